package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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

    /** The coarse score on the grid at hand, and the value beyond which a site is out there. */
    final QueryCode code;

    short limit;

    /** The slope at the origin, which is used only beside sketches. */
    final RowCodes.Query rowCode;

    /** The first place of the tile that the query met first. */
    int ownTile;

    /** How many sites have been measured in full. */
    int measured;

    /** What the tiles are asked. That is the score itself, unless they hold sketches. */
    final Score coarse;

    /** Where the query lies among the tiles, or for an inner product where it points. */
    final double[] position;

    /** No member is farther from the position than the root of this, on the axes that the tree splits. */
    double gapLimit;

    private final double[] site;
    private final double[] slope;
    private final double error;
    private @Nullable Grid aimedAt;
    private double absoluteError;
    private double errorPerReach;
    private boolean isNear;

    /** From the frame's origin to the anchor. */
    private double offsetSquare;

    /** A site's score is at most its key times 2^keyExponent, plus keyOffset. */
    private int keyExponent;

    private double keyOffset;

    /** Of the sketches: their drift, the length of the slope at the origin, and the origin's score with its error. */
    private double drift;

    private double steepness;
    private double originScore;
    private double originError;

    /** Takes what the queries of a thread share: arrays for a site and for a {@link QueryCode}'s slope, and a zero for each axis of the sketches. */
    ScanQuery(double[] site, double[] slope, double[] zeroSketch) {
        this.slope = slope;
        this.site = site;
        int dimension = site.length;
        score = new Score(dimension);
        position = new double[zeroSketch.length == 0 ? dimension : zeroSketch.length];
        coarse = zeroSketch.length == 0 ? score : new Score(zeroSketch, position);
        code = new QueryCode(position.length);
        rowCode = new RowCodes.Query(zeroSketch.length == 0 ? 0 : dimension);
        error = Score.error(dimension);
    }

    /**
     * Becomes the query at an offset, and returns whether it {@link #hasScore}.
     *
     * @param bound a key that no member passes. The limit's reach may say more, where squares overflow or vanish.
     */
    boolean start(Scan scan, double[] x, int offset, Limit within, double bound, int k, int capacity) {
        setScore(scan, x, offset);
        shortlist.start(highestScore(scan.frame, within, bound), k, capacity);
        measured = 0;
        aimedAt = null;
        ownTile = -1;
        limitGaps();
        return hasScore();
    }

    private void setScore(Scan scan, double[] x, int offset) {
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
        originError = 0;
        double factor = frame.readQuery(x, offset, anchor);
        offsetSquare = frame.measure == Measure.INNER_PRODUCT ? 0 : Frame.squaredDistance(anchor, frame.origin);
        isNear = frame.measure != Measure.INNER_PRODUCT && offsetSquare < FAR_SQUARE;
        if (frame.measure == Measure.INNER_PRODUCT) {
            pullFromOrigin(frame, factor);
        } else if (!isNear) {
            pullFromBox(scan.box());
            offsetSquare = Frame.squaredDistance(anchor, frame.origin);
        }
        if (coarse == score) {
            System.arraycopy(anchor, 0, position, 0, position.length);
        }
        if (coarse == score && !isNear) {
            Frame.add(position, 1, score.pull);
        }
    }

    /** Returns whether doubles can hold this query in the frame. */
    boolean hasScore() {
        return score.strength < Double.POSITIVE_INFINITY;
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
        return Score.length(Frame.dot(score.pull, score.pull));
    }

    /** Returns the exponent of a power of two, which may be subnormal. */
    private static int exponent(double power) {
        return power >= 1 ? Math.getExponent(power) : Math.getExponent(power * 0x1p100) - 100;
    }

    /**
     * Writes the slope of the score at the frame's origin, which is what a sketch is made of, and returns about the greatest length that it
     * can have. Where its two parts cancel, it errs by a rounding of the offset, which the error of the origin's score and the margins of
     * both kinds of code cover between them.
     */
    double writeSlope(Frame frame, double[] slope) {
        double[] anchor = score.anchor;
        double[] origin = frame.origin;
        for (int axis = 0; axis < slope.length; axis++) {
            slope[axis] = anchor[axis] - origin[axis];
        }
        double pulled = 0;
        if (!isNear) {
            pulled = Frame.dot(slope, score.pull);
            Frame.multiply(slope, score.weight);
            Frame.add(slope, 1, score.pull);
        }
        double magnitude = score.weight * offsetSquare + score.strength * Score.length(offsetSquare);
        originScore = score.weight * offsetSquare / 2 + pulled;
        originError = error * magnitude;
        return score.weight * Score.length(offsetSquare) + score.strength;
    }

    /** Takes the sketch of that slope, which has been written to the position, and the {@link Sketches#stretch}. */
    void setSketch(double drift, double stretch) {
        this.drift = drift;
        steepness = Score.length(Frame.dot(position, position));
        position[0] /= stretch;
        coarse.weight = score.weight;
        coarse.strength = steepness;
        limitGaps();
    }

    private double highestScore(Frame frame, Limit within, double bound) {
        if (bound == Double.POSITIVE_INFINITY && !within.isFinite()) {
            return bound;
        }
        double scaled = Math.scalb(bound, keyExponent);
        if (frame.measure == Measure.EUCLIDEAN) {
            double reach = within.reach * frame.scale;
            scaled = Math.min(scaled, score.weight * (reach * reach) / 2);
        }
        double highest = scaled + error * Math.abs(scaled) + keyOffset + Score.UNDERFLOW;
        return Double.isFinite(keyOffset) && !Double.isNaN(highest) ? highest : Double.POSITIVE_INFINITY;
    }

    @SuppressWarnings("ReferenceEquality") // Each grid is made once.
    boolean isAimedAt(Grid grid) {
        return grid == aimedAt;
    }

    /** Codes this query for a grid, and returns whether that may hold a member. */
    boolean aimAt(Grid grid) {
        if (!isAimedAt(grid)) {
            aimedAt = grid;
            code.aim(coarse, grid, margin(grid.reach()), slope);
            limit = code.limit(coarseBound());
        }
        return !(coarseBound() < code.least);
    }

    /**
     * Measures a run of admitted sites by their row codes, and returns whether the bound may have fallen. Those that they leave are
     * measured in full only once they are many.
     */
    boolean measure(Frame frame, RowCodes rowCodes, RowCodes.Run run, double reach) {
        rowCodes.estimate(run, rowCode, score.weight);
        boolean hasFallen = false;
        for (int i = 0; i < run.size; i++) {
            double estimate = originScore + run.estimates[i];
            double margin = error * Math.abs(estimate) + originError + run.margins[i] + absoluteError;
            if (!(estimate - margin > shortlist.bound)) {
                hasFallen |= (shortlist.isShort() && margin < Double.POSITIVE_INFINITY)
                        ? take(run.places[i], estimate - margin, estimate + margin)
                        : takeInFull(frame, run.places[i], reach);
            }
        }
        return tightenIf(hasFallen);
    }

    /** Does the same for one site in full, given a distance from the frame's origin that it does not pass. */
    boolean measure(Frame frame, int place, double reach) {
        return tightenIf(takeInFull(frame, place, reach));
    }

    /** Returns whether the values on the grid at hand tell the scores themselves. */
    boolean isSharp() {
        return coarse == score && code.isSharp;
    }

    /** Measures some of a tile's sites by such values. */
    boolean measure(Tile tile, Found found) {
        boolean hasFallen = false;
        for (int i = found.from; i < found.to; i++) {
            int value = Found.value(found.keys[i]);
            hasFallen |= take(
                    tile.first() + Found.site(found.keys[i]),
                    code.lower(value) - absoluteError,
                    code.upper(value) + absoluteError);
        }
        return tightenIf(hasFallen);
    }

    private boolean takeInFull(Frame frame, int place, double reach) {
        frame.sites.site(frame.indices[place], site);
        double rounded = score.of(frame.factor(place), site);
        double margin = error * Math.abs(rounded) + errorPerReach * reach + absoluteError;
        return take(place, rounded - margin, rounded + margin);
    }

    private boolean take(int place, double lower, double upper) {
        measured++;
        return shortlist.add(place, lower, upper);
    }

    /** Brings the limits up to date if the bound may have fallen, and returns whether it may. */
    private boolean tightenIf(boolean hasFallen) {
        if (hasFallen) {
            limitGaps();
            limit = code.limit(coarseBound());
        }
        return hasFallen;
    }

    /** Returns a coarse score that no member passes, but for the margin of its grid. */
    double coarseBound() {
        double bound = shortlist.bound;
        return bound == Double.NEGATIVE_INFINITY
                ? bound
                : bound + error * Math.abs(bound) - (originScore - originError) + absoluteError;
    }

    /** Returns by how much a coarse score may be too high within a distance from the origin, as {@link Basis} derives. */
    double margin(double distance) {
        double reach = distance + Basis.TINY;
        return 3 * drift * reach * (steepness + score.weight * reach);
    }

    /**
     * A gap is at most the distance, or between sketches that and a share {@code drift} of both points' lengths. Those are the
     * slope's and at most that plus the distance, and a third slope covers its rounding. A sum of squared
     * gaps errs by 4 u of itself for each axis or level of the tree, which 2^-30 covers.
     */
    private void limitGaps() {
        double distance = Math.sqrt(2 * Math.max(0, shortlist.bound + absoluteError));
        double gap = distance + (drift == 0 ? 0 : drift * (distance + 3 * steepness + Basis.TINY));
        gapLimit = isNear ? gap * gap * (1 + 0x1p-30) + Score.UNDERFLOW : Double.POSITIVE_INFINITY;
    }
}
