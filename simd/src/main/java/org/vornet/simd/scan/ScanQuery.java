package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Limit;
import org.vornet.simd.Frame;

/**
 * A query X in a {@link Frame}, as a {@link Score} that grows with the distance.
 *
 * <ul>
 *   <li>Ordinarily X is the anchor, with weight 1 and no pull. The score is half the squared distance, or 1 less the cosine.
 *   <li>If X is so far that squared distances would round alike, the anchor is the nearest point of the box around all sites, and
 *       the pull is X less that. This takes the same number off each score. The pull has the sign of t on each axis, so nothing
 *       cancels. Weight and pull are scaled down together where they might overflow.
 *   <li>For an inner product the anchor is the origin, the pull is X, and the weight is 0.
 * </ul>
 *
 * <p>So a rounded score errs by a share of itself, or for an inner product of |X| times the site's distance from the origin.
 */
final class ScanQuery {
    private static final double FAR_SQUARE = 0x1p40;
    private static final double MAX_PULL = 0x1p200;

    final Score score;
    final Shortlist shortlist = new Shortlist();
    final Backlog backlog = new Backlog();

    /** What the tiles are asked. That is the score itself, unless they hold sketches. */
    final Score coarse;

    /** Where the query lies among the tiles, or for an inner product where it points. */
    final double[] position;

    /** No member is farther from the position than the root of this, on the axes that the tree splits. */
    double gapLimit;

    /** By how much the coarse scores of measured sites have lately passed their floors. It only orders the work. */
    double slack;

    /** The coarse score that the site which was measured last would have, if sketches lost nothing. */
    double lastScore;

    private final double error;
    private double absoluteError;
    private double errorPerReach;
    private boolean isNear;

    /** A site's score is at most its key times 2^keyExponent, plus keyOffset. */
    private int keyExponent;

    private double keyOffset;

    /** Of the sketches: their drift, the length of the slope at the origin, and a lower bound on the origin's score. */
    private double drift;

    private double steepness;
    private double originScore;

    /** Takes the axes of the sketches, or 0. */
    ScanQuery(int dimension, int sketchAxes) {
        score = new Score(dimension);
        coarse = sketchAxes == 0 ? score : new Score(sketchAxes);
        position = new double[coarse.anchor.length];
        error = Score.error(dimension);
    }

    boolean fits(int dimension, int sketchAxes) {
        return score.anchor.length == dimension && (coarse == score ? 0 : position.length) == sketchAxes;
    }

    /** Becomes the query at an offset. */
    void set(Scan scan, double[] x, int offset) {
        Frame frame = scan.frame;
        double[] anchor = score.anchor;
        if (score.strength != 0) {
            Arrays.fill(score.pull, 0);
        }
        score.weight = 1;
        score.strength = 0;
        absoluteError = frame.unitError() + Score.UNDERFLOW;
        errorPerReach = 0;
        keyExponent = frame.measure == Measure.COSINE ? 0 : 2 * exponent(frame.scale) - 1;
        keyOffset = 0;
        drift = 0;
        steepness = 0;
        originScore = 0;
        double factor = frame.readQuery(x, offset, anchor);
        isNear = frame.measure != Measure.INNER_PRODUCT && squaredDistance(anchor, frame.origin) < FAR_SQUARE;
        if (frame.measure == Measure.INNER_PRODUCT) {
            pullFromOrigin(frame, factor);
        } else if (!isNear) {
            pullFromBox(scan.box());
        }
        if (coarse == score) {
            System.arraycopy(anchor, 0, position, 0, position.length);
            Frame.add(position, 1, score.pull);
        }
    }

    /** Returns whether doubles can hold this query in the frame. */
    boolean hasScore() {
        return score.strength < Double.POSITIVE_INFINITY;
    }

    private static double squaredDistance(double[] a, double[] b) {
        double sum = 0;
        for (int axis = 0; axis < a.length; axis++) {
            sum += (a[axis] - b[axis]) * (a[axis] - b[axis]);
        }
        return sum;
    }

    private void pullFromOrigin(Frame frame, double factor) {
        for (int axis = 0; axis < frame.dimension; axis++) {
            score.pull[axis] = score.anchor[axis];
            score.anchor[axis] = frame.origin[axis];
            double product = score.pull[axis] * frame.origin[axis];
            keyOffset += product + error * Math.abs(product) + Double.MIN_NORMAL * Math.abs(frame.origin[axis]);
        }
        score.weight = 0;
        score.strength = strength();
        errorPerReach = error * score.strength;
        keyExponent = exponent(factor) + exponent(frame.scale);
    }

    /** An axis on which all sites agree gets no pull, as t is 0 there, but for what may have underflowed in the frame. */
    private void pullFromBox(double[][] box) {
        double shared = 0;
        double lost = 0;
        for (int axis = 0; axis < score.anchor.length; axis++) {
            double x = score.anchor[axis];
            score.anchor[axis] = Math.max(box[0][axis], Math.min(box[1][axis], x));
            double pull = x - score.anchor[axis];
            shared += pull * pull;
            score.pull[axis] = box[0][axis] == box[1][axis] && !Double.isNaN(pull) ? 0 : pull;
            lost += score.pull[axis] == 0 ? Math.abs(pull) * (2 * Double.MIN_VALUE) : 0;
        }
        score.weight = Math.min(1, MAX_PULL * Frame.unit(score.pull));
        Frame.multiply(score.pull, score.weight);
        absoluteError += score.weight * lost;
        score.strength = strength();
        keyExponent += exponent(score.weight);
        keyOffset = -score.weight * Math.min(shared, Double.MAX_VALUE) * (1 - error) / 2;
    }

    private double strength() {
        return Math.sqrt(Frame.dot(score.pull, score.pull)) + 0x1p-500;
    }

    /** Returns the exponent of a power of two, which may be subnormal. */
    private static int exponent(double power) {
        return power >= 1 ? Math.getExponent(power) : Math.getExponent(power * 0x1p100) - 100;
    }

    /** Writes the slope of the score at the frame's origin, which is what a sketch is made of. */
    void writeSlope(Frame frame, double[] slope) {
        double offsetSquare = 0;
        double pulled = 0;
        for (int axis = 0; axis < slope.length; axis++) {
            double offset = score.anchor[axis] - frame.origin[axis];
            slope[axis] = score.weight * offset + score.pull[axis];
            offsetSquare += offset * offset;
            pulled += offset * score.pull[axis];
        }
        double magnitude = score.weight * offsetSquare + score.strength * (Math.sqrt(offsetSquare) + 0x1p-500);
        originScore = score.weight * offsetSquare / 2 + pulled - error * magnitude;
    }

    /** Takes the sketch of that slope, which has been written to the position. */
    void setSketch(double drift) {
        this.drift = drift;
        System.arraycopy(position, 0, coarse.pull, 0, position.length);
        steepness = Math.sqrt(Frame.dot(position, position)) + 0x1p-500;
        coarse.weight = score.weight;
        coarse.strength = steepness;
    }

    /**
     * Starts the shortlist.
     *
     * @param bound a key that no member passes. The limit's reach may say more, where squares overflow or vanish.
     */
    void start(Frame frame, Limit limit, double bound, int k, int capacity) {
        double scaled = Math.scalb(bound, keyExponent);
        if (frame.measure == Measure.EUCLIDEAN) {
            double reach = limit.reach * frame.scale;
            scaled = Math.min(scaled, score.weight * (reach * reach) / 2);
        }
        double highest = scaled + error * Math.abs(scaled) + keyOffset + Score.UNDERFLOW;
        shortlist.start(
                Double.isFinite(keyOffset) && !Double.isNaN(highest) ? highest : Double.POSITIVE_INFINITY, k, capacity);
        backlog.size = 0;
        slack = 0;
        limitGaps();
    }

    /** Measures an admitted site in full. */
    void measure(Frame frame, int place, double reach) {
        double rounded = score.of(frame, place);
        double margin = error * Math.abs(rounded) + errorPerReach * reach + absoluteError;
        lastScore = rounded - originScore;
        if (shortlist.add(place, rounded - margin, rounded + margin)) {
            limitGaps();
        }
    }

    /** Returns a coarse score that no member passes, but for the margin of its tile. */
    double coarseBound() {
        double bound = shortlist.bound;
        return bound == Double.NEGATIVE_INFINITY
                ? bound
                : bound + error * Math.abs(bound) - originScore + absoluteError;
    }

    /** Returns by how much a coarse score may be too high in a tile, as {@link Basis} derives. */
    double margin(Tile tile) {
        double reach = tile.reach() + Basis.UNDERFLOW;
        return 3 * drift * reach * (steepness + score.weight * reach);
    }

    /**
     * A gap is at most the distance, or between sketches that and a share {@code drift} of both points' lengths. A sum of squared
     * gaps errs by 4 u of itself for each axis or level of the tree, which 2^-30 covers.
     */
    private void limitGaps() {
        double distance = Math.sqrt(2 * Math.max(0, shortlist.bound + absoluteError));
        double gap = distance + (drift == 0 ? 0 : drift * (distance + 3 * steepness + Basis.UNDERFLOW));
        gapLimit = isNear ? gap * gap * (1 + 0x1p-30) + Score.UNDERFLOW : Double.POSITIVE_INFINITY;
    }
}
