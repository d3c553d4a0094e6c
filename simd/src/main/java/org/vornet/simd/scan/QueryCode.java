package org.vornet.simd.scan;

import org.vornet.runtime.Scratch;
import org.vornet.simd.Frame;

/**
 * A {@link Score} on one {@link Grid}. The {@link CodeKernels} give each site a 16-bit <em>value</em> from it, and {@link #limit}
 * tells beyond which value a site's score is above a bound.
 *
 * <p><b>The bound.</b> Let a = anchor - centre, w the weight, h the step and Z = S - centre = h (c + e). Then score(S) is
 * score(centre) + w |Z|^2 / 2 - W . Z, where W = w a + pull, or 0 on an axis where the grid does not vary. W is rounded to
 * g (q + f), where q is whole. The grain g is 2^t w h for the least t that makes q short enough, or if 15 is too little, any
 * greater number. Let k = w h / g, and let L and E be the greatest |c| and |e|.
 *
 * <ol>
 *   <li>A value is the bias shifted by t, less each section's q . c, plus a constant. Apart from that and the grid's shift, it is U = k |c|^2 / 2 - q . c,
 *       rounded down once for the bias and once for each section. (If 15 is too little, both k |c|^2 / 2 and the shifted bias round to 0.) Since
 *       2U = |c - q|^2 - |q|^2 - (1 - k) |c|^2 and k is at most 1, U is at least -(|q|^2 + (1 - k) L^2) / 2, and the constant puts that just
 *       above the least short. So a value that does not fit 16 bits is too large, and taking it modulo 2^16 only lowers it. Where there are
 *       several sections, their lengths make the sum of each fit.
 *   <li>The head's value leaves the other axes out of |c - q|^2, so it is above the least short too. What they add is a whole number and, with
 *       the query's half square rounded up and the site's down, no less than -1/2. So it is not negative.
 *   <li>If t = 0, then k = 1 and the query is <em>on</em> the grid. The score is a constant plus w h^2 |c + e - q - f|^2 / 2, and that
 *       length is within E + |f| of |c - q|. So the margin shrinks with the distance.
 *   <li>If also |q| + L + E is under {@link Grid#SPAN} and there is one section, no value wraps, and each tells |c - q|^2 / 2 to within a half.
 *       Where E + |f| is next to nothing, the code is <em>sharp</em>, and bounds a score from above too.
 *   <li>If t is not 0, score(S) - score(centre) is g h (k |c + e|^2 / 2 - (q + f) . (c + e)), which is at least
 *       g h (U - (k L + |q|) E - |f| (L + E)).
 *   <li>With r = {@link Score#error}, doubles err by r (w |a|^2 + |pull| |a|) in the score of the centre and where W cancels.
 *       All else that they round is a share r of at most 2^18 units, which one more unit covers.
 * </ol>
 */
final class QueryCode {
    /** A slack under this moves a value by less than 361 sqrt(2) times itself, which the spare unit covers too. */
    private static final double SHARP = 0x1p-20;

    /** Minus q, as the kernels need it. */
    final short[] coefficients;

    /** What the kernels add to each section's sum. */
    short[] surpluses = {};

    short constant;

    /** The share of that which belongs to the axes beyond the head: half their square, rounded up. */
    short tail;

    /** t. */
    int biasShift;

    /** Whether values tell the scores from both sides, and within a few units. They may for whole numbers. */
    boolean isSharp;

    /** No site's score is under this. */
    double least;

    /** The score of a value of 0, or for a query on the grid that of the query itself. It is too low by up to twice the margin. */
    private double base;

    private double margin;
    private double unit;
    private double perUnit;

    /** For a query on the grid, E + |f|, and what a value lacks to be |c - q|^2 / 2, in terms of values. */
    private double slack;

    private double offset;

    /** Sums that the loops leave: |a|^2, pull . a, |f|^2 and |q|^2. */
    private double offsetSquare;

    private double pulled;
    private double lostSquare;
    private double codeSquare;

    QueryCode(int axes) {
        coefficients = new short[Grid.padded(axes)];
    }

    /**
     * Becomes the code of a score.
     *
     * @param excess is taken off each score
     * @param slope is where W is kept meanwhile. It is as long as the coefficients, and zero beyond the score's axes.
     */
    void aim(Score score, Grid grid, double excess, double[] slope) {
        int sections = grid.sections();
        surpluses = Scratch.atLeast(surpluses, sections);
        offsetSquare = 0;
        pulled = 0;
        double square = 0;
        double longest = 0;
        for (int section = 0; section < sections; section++) {
            double part = writeSlope(score, grid, section, slope);
            square += part;
            longest = Math.max(longest, part);
        }
        double grain = chooseGrain(grid, score.weight * grid.step(), Score.length(longest));
        double factor = -1 / grain;
        lostSquare = 0;
        codeSquare = 0;
        for (int section = 0; section < sections; section++) {
            int from = Math.max(grid.head(), grid.bounds()[section]);
            surpluses[section] = round(slope, grid, from, grid.bounds()[section + 1], factor);
        }
        tail = (short) (((long) codeSquare + 1) / 2);
        surpluses[0] += round(slope, grid, 0, grid.head(), factor);
        setBase(score, grid, grain, Score.length(square), excess);
    }

    /** Writes a section of W, and returns its square. */
    private double writeSlope(Score score, Grid grid, int section, double[] slope) {
        double[] centre = grid.centre();
        double[] varies = grid.varies();
        int end = Math.min(grid.bounds()[section + 1], score.anchor.length);
        double offsets = 0;
        double pulls = 0;
        double square = 0;
        for (int axis = grid.bounds()[section]; axis < end; axis++) {
            double gap = score.anchor[axis] - centre[axis];
            double part = (score.weight * gap + score.pull[axis]) * varies[axis];
            offsets += gap * gap;
            pulls += gap * score.pull[axis];
            square += part * part;
            slope[axis] = part;
        }
        offsetSquare += offsets;
        pulled += pulls;
        return square;
    }

    private double chooseGrain(Grid grid, double finest, double longest) {
        if (longest <= finest * grid.nearLength()) {
            biasShift = 0;
            return finest;
        }
        double needed = longest / grid.farLength();
        biasShift = Math.max(1, Math.min(15, Math.getExponent(needed / finest) + 1));
        return Math.max(needed, finest * (1 << biasShift));
    }

    /**
     * Writes an even range of the coefficients, and returns their surplus. A row's entry is x = 256 hi + lo + 128, so {@code x >> 8} is hi,
     * and x can stand for lo if what it has too much is taken off: the 256 hi from the coefficient of hi, and the 128 as a surplus.
     */
    private short round(double[] slope, Grid grid, int from, int to, double factor) {
        int[] axes = grid.axes();
        int[] strides = grid.strides();
        double lost = 0;
        double square = 0;
        int sum = 0;
        for (int axis = from; axis < to; axis += 2) {
            double even = slope[axes[axis]] * factor;
            double odd = slope[axes[axis + 1]] * factor;
            double evenCode = Grid.round(even);
            double oddCode = Grid.round(odd);
            int low = Grid.whole(even) * strides[axis];
            coefficients[axis] = (short) low;
            coefficients[axis + 1] = (short) (Grid.whole(odd) * strides[axis + 1] - 256 * low);
            lost += (even - evenCode) * (even - evenCode) + (odd - oddCode) * (odd - oddCode);
            square += evenCode * evenCode + oddCode * oddCode;
            sum += low;
        }
        lostSquare += lost;
        codeSquare += square;
        return (short) (-128 * sum);
    }

    private void setBase(Score score, Grid grid, double grain, double steepness, double excess) {
        double w = score.weight;
        double shifted = 1 << Grid.shift(grid.sections());
        double error = grid.maxError();
        double length = grid.maxLength() + error;
        double codeLength = Math.sqrt(codeSquare);
        unit = grain * grid.step() * shifted;
        perUnit = 1 / unit;
        double rounding =
                Score.error(score.anchor.length) * (w * offsetSquare + score.strength * Score.length(offsetSquare));
        margin = rounding + excess + unit + Score.UNDERFLOW;
        double atCentre = w * offsetSquare / 2 + pulled - margin;
        double towards = Math.min(grid.step() * length, steepness / w);
        least = atCentre + towards * (w * towards / 2 - steepness);
        double k = w * grid.step() / grain;
        double depth = (codeSquare + (1 - k) * Frame.square(grid.maxLength())) / (2 * shifted);
        int whole = Grid.whole(depth) + grid.sections() + 2 + Short.MIN_VALUE;
        constant = (short) whole;
        if (biasShift == 0) {
            offset = depth - whole;
            base = atCentre - steepness * (steepness / w) / 2;
            slack = (error + Math.sqrt(lostSquare)) / Math.sqrt(2 * shifted);
        } else {
            double lost = (k * grid.maxLength() + codeLength) * error + Math.sqrt(lostSquare) * length;
            base = atCentre - unit * (lost / shifted + whole);
        }
        isSharp = biasShift == 0
                && slack < SHARP
                && margin < 2 * unit
                && grid.sections() == 1
                && codeLength + length < Grid.SPAN;
    }

    /** Returns a value beyond which a site's score is above a bound. */
    short limit(double bound) {
        double units = (bound - base) * perUnit;
        if (biasShift == 0) {
            double distance = Math.sqrt(Math.max(0, units)) + slack;
            units = distance * distance - offset;
        }
        return units < Short.MAX_VALUE ? (short) Math.max(Short.MIN_VALUE, (int) Math.floor(units)) : Short.MAX_VALUE;
    }

    /** If this code {@link #isSharp}, returns a number that the score of a site with a value is not under. */
    double lower(int value) {
        return base + unit * (value + offset);
    }

    /** Returns one that it does not pass. The bias may have lost a half. */
    double upper(int value) {
        return base + 2 * margin + unit * (value + offset + 0.5);
    }
}
