package org.vornet.simd.scan;

import static org.vornet.simd.scan.TileCoder.ROUNDER;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.Gate;

/**
 * A {@link Score} on the grid of one {@link Tile}. It gives each site a 16-bit <em>value</em>, and no site's score is less than
 * {@code base + unit * value}.
 *
 * <p><b>The bound.</b> Let a = anchor - centre, w the weight, h the step and Z = S - centre = h (c + e). Then
 * score(S) = score(centre) + w |Z|^2 / 2 - W . Z, where W = w a + pull, or 0 on an axis where the tile does not vary.
 *
 * <ol>
 *   <li>Choose a grain g, and round V = W h / g to whole numbers q, which leaves f. Then W . Z = g (q . c + V . e + f . c), and by
 *       Cauchy and Schwarz the last two are at most |V| |e| + |f| |c|. That is the margin.
 *   <li>The unit is g 2^shift. Each section's -q . c is shifted right, which can only lower it.
 *   <li>A bias is rounded down, and so is its coefficient, BIAS_UNIT w h^2 / g. Neither is negative.
 *   <li>In a section, |q . c| is at most (|V| + |f|) |c|, and no part of f passes 1/2. The grain is so large that this and the
 *       biases' term stay within 16 bits. So the sum modulo 2^16 is the true one, whatever overflows on the way.
 *   <li>With r = {@link Score#error}, doubles err by r (w |a|^2 + |pull| |a|) in the score of the centre and where W cancels.
 *       All else that they round is a share r of at most 2^16 units, which one more unit covers.
 * </ol>
 */
final class QueryCode {
    /** No value is so large. */
    static final short NEVER = Short.MAX_VALUE;

    private static final Gate<CodeKernels> SINGLE_GATE = new Gate<>(CodeKernels::vector);
    private static final Gate<CodeKernels> PAIR_GATE = new Gate<>(CodeKernels::vector);
    private static final Gate<CodeKernels> SELECT_GATE = new Gate<>(CodeKernels::vector);

    /** For each site, after {@link #evaluate}. */
    short[] values = {};

    /** The sites that {@link #select} found, counted from the tile's first. */
    int[] found = {};

    short[] coefficients = {};
    double base;
    double unit;

    private double[] slope = {};
    private short[] work = {};
    private short biasCoefficient;
    private double grain;
    private double offsetSquare;
    private double pulled;

    /** Prepares for a tile, and returns a number that no site's score is under. */
    double aim(Score score, Tile tile) {
        int axes = tile.centre().length;
        int section = Tile.section(axes);
        if (slope.length < axes) {
            slope = new double[axes];
            coefficients = new short[axes];
        }
        offsetSquare = 0;
        pulled = 0;
        double slopeSquare = 0;
        double sectionSquare = 0;
        for (int from = 0; from < axes; from += section) {
            double square = writeSlope(score, tile, from, Math.min(score.anchor.length, from + section));
            slopeSquare += square;
            sectionSquare = square > sectionSquare ? square : sectionSquare;
        }
        Arrays.fill(slope, score.anchor.length, axes, 0);
        chooseGrain(score.weight, length(sectionSquare), tile);
        double rounding = Score.error(axes) * (score.weight * offsetSquare + score.strength * length(offsetSquare));
        double steepness = length(slopeSquare) * tile.step();
        base = score.weight * (offsetSquare + tile.leastSquare()) / 2 + pulled - rounding - unit - Score.UNDERFLOW;
        base -= steepness * tile.maxError();
        return base - steepness * tile.maxLength();
    }

    /** Writes W for some axes, and returns its square there. */
    private double writeSlope(Score score, Tile tile, int from, int to) {
        double[] centre = tile.centre();
        double[] varies = tile.varies();
        double offsets = 0;
        double pulls = 0;
        double square = 0;
        for (int axis = from; axis < to; axis++) {
            double offset = score.anchor[axis] - centre[axis];
            double part = (score.weight * offset + score.pull[axis]) * varies[axis];
            offsets += offset * offset;
            pulls += offset * score.pull[axis];
            square += part * part;
            slope[axis] = part;
        }
        offsetSquare += offsets;
        pulled += pulls;
        return square;
    }

    /** Returns a root that is not too small, even if the square's terms underflowed. */
    private static double length(double square) {
        return Math.sqrt(square) + 0x1p-500;
    }

    private void chooseGrain(double weight, double steepest, Tile tile) {
        int axes = tile.centre().length;
        double curvature = Tile.BIAS_UNIT * weight * tile.step() * tile.step();
        double room = NEVER - 2 - Tile.sections(axes) - Math.sqrt(Tile.section(axes)) / 2 * tile.maxSection();
        grain = (steepest * tile.step() * (tile.maxSection() + 1) + curvature * tile.maxBias()) / room;
        biasCoefficient = (short) (curvature / grain);
        if (biasCoefficient > 0) {
            grain = curvature / biasCoefficient;
        }
        unit = grain * (1 << Tile.shift(axes));
    }

    /**
     * Rounds the query, which completes the base. A row's entry is x = 256 hi + lo + 128, so {@code x >> 8} is hi. The surplus
     * that x brings is taken off the coefficient of hi, and off the sum's start.
     */
    void round(Tile tile) {
        int axes = tile.centre().length;
        if (values.length < tile.size() + 4 * CodeKernels.PADDING) {
            values = new short[2 * tile.size() + 4 * CodeKernels.PADDING];
            work = new short[values.length];
            found = new int[values.length];
        }
        double factor = -tile.step() / grain;
        double lost = 0;
        for (int axis = 0; axis < axes; axis += 2) {
            double even = slope[axis] * factor;
            double odd = slope[axis + 1] * factor;
            double evenLost = even - (even + ROUNDER - ROUNDER);
            double oddLost = odd - (odd + ROUNDER - ROUNDER);
            coefficients[axis] = (short) Double.doubleToRawLongBits(even + ROUNDER);
            coefficients[axis + 1] = (short) (Double.doubleToRawLongBits(odd + ROUNDER) - 256 * coefficients[axis]);
            lost += evenLost * evenLost + oddLost * oddLost;
        }
        base -= grain * Math.sqrt(lost) * tile.maxLength();
    }

    short surplus(int fromRow, int toRow) {
        int sum = 0;
        for (int row = fromRow; row < toRow; row++) {
            sum += coefficients[2 * row];
        }
        return (short) (-128 * sum);
    }

    /** Computes the values of this rounded query, and of another with it if there is one. */
    void evaluate(Tile tile, @Nullable QueryCode other) {
        Gate<CodeKernels> gate = other == null ? SINGLE_GATE : PAIR_GATE;
        long start = gate.now();
        CodeKernels vector = gate.choose();
        evaluate(tile, other, vector != null ? vector : CodeKernels.PLAIN);
        gate.report(vector != null, start, (long) tile.rows().length * tile.biases().length);
    }

    void evaluate(Tile tile, @Nullable QueryCode other, CodeKernels kernels) {
        int rows = tile.rows().length;
        for (int from = 0, to; from < rows; from = to) {
            to = Math.min(rows, from + Tile.section(2 * rows) / 2);
            if (other == null) {
                kernels.add(tile, from, to, this);
            } else {
                kernels.add(tile, from, to, this, other);
                other.endSection(tile, from);
            }
            endSection(tile, from);
        }
    }

    /** Returns where a section is summed. An only one needs no shift, and goes straight to the values, with the biases. */
    short[] sums(Tile tile) {
        return tile.hasOneSection() ? values : work;
    }

    short biasCoefficient(Tile tile) {
        return tile.hasOneSection() ? biasCoefficient : 0;
    }

    private void endSection(Tile tile, int from) {
        if (!tile.hasOneSection()) {
            if (from == 0) {
                CodeKernels.start(tile.biases(), biasCoefficient, (short) 0, values);
            }
            CodeKernels.addShifted(work, tile.size(), Tile.shift(tile.centre().length), values);
        }
    }

    /** Returns a value from which on a site's score is above a bound. */
    short limit(double bound) {
        double units = (bound - base) / unit;
        return units >= NEVER ? NEVER : units < Short.MIN_VALUE ? Short.MIN_VALUE : (short) (Math.floor(units) + 1);
    }

    /** Finds the sites whose values are under a limit, and returns how many they are. */
    int select(Tile tile, short limit) {
        long start = SELECT_GATE.now();
        CodeKernels vector = SELECT_GATE.choose();
        int count = (vector != null ? vector : CodeKernels.PLAIN).select(values, tile.size(), limit, work, found);
        SELECT_GATE.report(vector != null, start, tile.size() + 64L * count);
        return count;
    }
}
