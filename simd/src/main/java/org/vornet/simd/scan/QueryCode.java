package org.vornet.simd.scan;

import org.vornet.runtime.Scratch;

/**
 * A {@link Score} on one {@link Grid}. The {@link CodeKernels} give each site a 16-bit <em>value</em> from it, and {@link #limit}
 * tells from which value on a site's score is above a bound.
 *
 * <p><b>The bound.</b> Let a = anchor - centre, w the weight, h the step and Z = S - centre = h (c + e). Then score(S) is
 * score(centre) + w |Z|^2 / 2 - W . Z, where W = w a + pull, or 0 on an axis where the grid does not vary. W is rounded to
 * g (q + f), where q is whole. The grain g is 2^t w h for the least t that makes q short enough, or if 15 is too little, any
 * greater number. Let k = w h / g, let M be {@link Grid#maxSquare}, and let L and E be the greatest |c| and |e|.
 *
 * <ol>
 *   <li>A value is the bias shifted by t, less each section's q . c. No bias is positive and k is at most 2^-t, so before the grid's
 *       shift a value is at most U = k (|c|^2 - M) / 2 - q . c. By Cauchy and Schwarz, a section's sum does not pass the product of the
 *       two greatest lengths, nor U that for each section: U is least where c lies along q, and there the bias gives back what a shorter
 *       c spares, as a query may be longer than a site. So a sum modulo 2^16 is the true one, whatever overflows on the way.
 *   <li>If t = 0, the query is <em>on</em> the grid, and 2U = |c - q|^2 - |q|^2 - M. The score is a constant plus
 *       w h^2 |c + e - q - f|^2 / 2, and that length is at least |c - q| - E - |f|. So the margin shrinks with the distance.
 *   <li>Otherwise score(S) - score(centre) is g h (k |c + e|^2 / 2 - (q + f) . (c + e)), which is at least
 *       g h (U + k M / 2 - (k L + |q|) E - |f| (L + E)).
 *   <li>With r = {@link Score#error}, doubles err by r (w |a|^2 + |pull| |a|) in the score of the centre and where W cancels.
 *       All else that they round is a share r of at most 2^17 units, which one more unit covers.
 * </ol>
 */
final class QueryCode {
    /** No value is so large, and none is under that. */
    static final short NEVER = Short.MAX_VALUE;

    static final short NONE = Short.MIN_VALUE;

    /** Minus q, as the kernels need it. */
    final short[] coefficients;

    /** What the kernels add to each section's sum. */
    short[] surpluses = {};

    /** t. */
    int biasShift;

    /** No site's score is under this. */
    private double least;

    /** The score of a value of 0, or for a query on the grid that of the query itself. */
    private double base;

    private double unit;

    /** For a query on the grid, E + |f| and (|q|^2 + M) / 2, in terms of values. */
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
     * @param margin is taken off each score
     * @param slope is where W is kept meanwhile. It is as long as the coefficients, and zero beyond the score's axes.
     */
    void aim(Score score, Grid grid, double margin, double[] slope) {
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
        double grain = chooseGrain(score.weight * grid.step(), Score.length(longest));
        lostSquare = 0;
        codeSquare = 0;
        for (int section = 0; section < sections; section++) {
            surpluses[section] = round(slope, grid.bounds()[section], grid.bounds()[section + 1], -1 / grain);
        }
        setBase(score, grid, grain, Score.length(square), margin);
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

    private double chooseGrain(double finest, double longest) {
        double needed = longest / (Grid.QUERY_LENGTH - Grid.GROWTH);
        biasShift = Math.max(0, Math.min(15, Math.getExponent(needed / finest) + 1));
        return Math.max(needed, finest * (1 << biasShift));
    }

    /**
     * Writes the coefficients of a section, and returns its surplus. A row's entry is x = 256 hi + lo + 128, so {@code x >> 8} is hi,
     * and x can stand for lo if what it has too much is taken off: the 256 hi from the coefficient of hi, and the 128 as a surplus.
     */
    private short round(double[] slope, int from, int to, double factor) {
        double lost = 0;
        double square = 0;
        int sum = 0;
        for (int axis = from; axis < to; axis += 2) {
            double even = slope[axis] * factor;
            double odd = slope[axis + 1] * factor;
            double evenCode = Grid.round(even);
            double oddCode = Grid.round(odd);
            int low = Grid.whole(even);
            coefficients[axis] = (short) low;
            coefficients[axis + 1] = (short) (Grid.whole(odd) - 256 * low);
            lost += (even - evenCode) * (even - evenCode) + (odd - oddCode) * (odd - oddCode);
            square += evenCode * evenCode + oddCode * oddCode;
            sum += low;
        }
        lostSquare += lost;
        codeSquare += square;
        return (short) (-128 * sum);
    }

    private void setBase(Score score, Grid grid, double grain, double steepness, double margin) {
        double w = score.weight;
        double shifted = 1 << Grid.shift(grid.sections());
        double maxSquare = (double) Grid.maxSquare(grid.sections());
        double error = grid.maxError();
        double length = grid.maxLength() + error;
        unit = grain * grid.step() * shifted;
        double rounding =
                Score.error(score.anchor.length) * (w * offsetSquare + score.strength * Score.length(offsetSquare));
        double atCentre = w * offsetSquare / 2 + pulled - rounding - margin - unit - Score.UNDERFLOW;
        double towards = Math.min(grid.step() * length, steepness / w);
        least = atCentre + towards * (w * towards / 2 - steepness);
        if (biasShift == 0) {
            base = atCentre - steepness * (steepness / w) / 2;
            slack = (error + Math.sqrt(lostSquare)) / Math.sqrt(2 * shifted);
            offset = (codeSquare + maxSquare) / (2 * shifted);
        } else {
            double k = w * grid.step() / grain;
            double lost = (k * grid.maxLength() + Math.sqrt(codeSquare)) * error + Math.sqrt(lostSquare) * length;
            base = atCentre + unit / shifted * (k * maxSquare / 2 - lost);
        }
    }

    /** Returns a value from which on a site's score is above a bound, or {@link #NONE} if all are. */
    short limit(double bound) {
        if (bound < least) {
            return NONE;
        }
        double units = (bound - base) / unit;
        if (biasShift == 0) {
            double distance = Math.sqrt(Math.max(0, units)) + slack;
            units = distance * distance - offset;
        }
        return units < NEVER - 1 ? (short) Math.max(NONE, (int) Math.floor(units) + 1) : NEVER;
    }
}
