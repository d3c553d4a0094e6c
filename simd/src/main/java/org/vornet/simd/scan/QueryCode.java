package org.vornet.simd.scan;

import static org.vornet.simd.scan.TileCoder.ROUNDER;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.Gate;
import org.vornet.simd.scan.Tile.Section;

/**
 * A {@link Score} on the grid of one {@link Tile}. It gives each site a 16-bit <em>value</em>, and no site's score is less than
 * {@code base + unit * value}.
 *
 * <p><b>The bound.</b> Let a = anchor - centre, w the weight and Z = S - centre. Then score(S) = score(centre) + w |Z|^2 / 2 - W . Z,
 * where W = w a + pull, or 0 on an axis where the tile does not vary.
 *
 * <ol>
 *   <li>In a section with the step h, Z = h (c + e). Its grain g is the unit over 2^shift. Round V = W h / g to whole numbers q,
 *       which leaves f. Then W . Z = g (q . c + V . e + f . c), and by Cauchy and Schwarz the last two are at most
 *       |V| |e| + |f| |c|. That is the margin. The sum -q . c is shifted right, which can only lower it.
 *   <li>A bias is rounded down, and so is its coefficient, w biasStep / unit. Neither is negative.
 *   <li>|q . c| is at most |V| |c| + |f| |c|. The unit and the shifts are chosen so that the first part stays within some room, in
 *       each section and in the total with the biases. No part of f passes 1/2, so the second is under 1,000 in a section. A shift
 *       is within a factor 2 of the most that the room allows, but for the first, so those add up to under 3,000. The room leaves
 *       that much of 2^15. So a sum modulo 2^16 is the true one, whatever overflows on the way.
 *   <li>With r = {@link Score#error}, doubles err by r (w |a|^2 + |pull| |a|) in the score of the centre and where W cancels.
 *       All else that they round is a share r of at most 2^24 units, which one more unit covers.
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

    /** W. */
    private double[] slope = {};

    /** For each section, the most that W . Z can be there, and its shift. */
    private double[] spans = {};

    private int[] shifts = {};
    private short[] work = {};
    private short biasCoefficient;
    private double offsetSquare;
    private double pulled;

    /** Prepares for a tile, and returns a number that no site's score is under. */
    double aim(Score score, Tile tile) {
        Section[] sections = tile.sections();
        reserve(tile);
        offsetSquare = 0;
        pulled = 0;
        double span = 0;
        double margin = 0;
        for (int i = 0; i < sections.length; i++) {
            Section section = sections[i];
            double steepness = length(writeSlope(score, tile, section)) * section.step();
            spans[i] = steepness * (section.maxLength() + 1);
            span += spans[i];
            margin += steepness * section.maxError();
        }
        double curvature = score.weight * tile.biasStep();
        unit = (span + curvature * tile.maxBias()) / room(tile);
        biasCoefficient = (short) (curvature / unit);
        if (biasCoefficient > 0) {
            unit = curvature / biasCoefficient;
        }
        double rounding = Score.error(score.anchor.length)
                * (score.weight * offsetSquare + score.strength * length(offsetSquare));
        base = score.weight * (offsetSquare + tile.leastSquare()) / 2
                + pulled
                - margin
                - rounding
                - unit
                - Score.UNDERFLOW;
        return base - span;
    }

    private static double room(Tile tile) {
        return NEVER - 2 * tile.sections().length - 1000 * Math.min(3, tile.sections().length);
    }

    private void reserve(Tile tile) {
        if (slope.length < tile.centre().length) {
            slope = new double[tile.centre().length];
            coefficients = new short[slope.length];
            spans = new double[slope.length];
            shifts = new int[slope.length];
        }
        if (values.length < tile.biases().length + CodeKernels.PADDING) {
            values = new short[2 * tile.biases().length];
            work = new short[values.length];
            found = new int[values.length];
        }
    }

    /** Writes a section of W, and returns its square. */
    private double writeSlope(Score score, Tile tile, Section section) {
        double[] centre = tile.centre();
        double[] varies = tile.varies();
        int end = Math.min(section.to(), score.anchor.length);
        double offsets = 0;
        double pulls = 0;
        double square = 0;
        for (int axis = section.from(); axis < end; axis++) {
            double offset = score.anchor[axis] - centre[axis];
            double part = (score.weight * offset + score.pull[axis]) * varies[axis];
            offsets += offset * offset;
            pulls += offset * score.pull[axis];
            square += part * part;
            slope[axis] = part;
        }
        Arrays.fill(slope, end, section.to(), 0);
        offsetSquare += offsets;
        pulled += pulls;
        return square;
    }

    /** Returns a root that is not too small, even if the square's terms underflowed. */
    private static double length(double square) {
        return Math.sqrt(square) + 0x1p-500;
    }

    /** Rounds the query, which completes the base. The first section has no shift, and is summed with the biases. */
    void round(Tile tile) {
        for (int i = 0; i < tile.sections().length; i++) {
            Section section = tile.sections()[i];
            shifts[i] = i == 0 ? 0 : Math.max(0, Math.min(15, Math.getExponent(unit * room(tile) / spans[i])));
            double grain = unit / (1 << shifts[i]);
            base -= grain * Math.sqrt(round(section, -section.step() / grain)) * section.maxLength();
        }
    }

    /**
     * Writes the coefficients of a section, and returns |f|^2. A row's entry is x = 256 hi + lo + 128, so {@code x >> 8} is hi, and
     * x can stand for lo if what it has too much is taken off: the 256 hi from the coefficient of hi, and the 128 as a surplus.
     */
    private double round(Section section, double factor) {
        double lost = 0;
        for (int axis = section.from(); axis < section.to(); axis += 2) {
            double even = slope[axis] * factor;
            double odd = slope[axis + 1] * factor;
            double evenLost = even - (even + ROUNDER - ROUNDER);
            double oddLost = odd - (odd + ROUNDER - ROUNDER);
            long low = Double.doubleToRawLongBits(even + ROUNDER);
            coefficients[axis] = (short) low;
            coefficients[axis + 1] = (short) (Double.doubleToRawLongBits(odd + ROUNDER) - 256 * low);
            lost += evenLost * evenLost + oddLost * oddLost;
        }
        return lost;
    }

    short surplus(Section section) {
        int sum = 0;
        for (int axis = section.from(); axis < section.to(); axis += 2) {
            sum += coefficients[axis];
        }
        return (short) (-128 * sum);
    }

    short[] sums(Section section) {
        return section.from() == 0 ? values : work;
    }

    short biasCoefficient(Section section) {
        return section.from() == 0 ? biasCoefficient : 0;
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
        for (int i = 0; i < tile.sections().length; i++) {
            if (other == null) {
                kernels.add(tile, tile.sections()[i], this);
            } else {
                kernels.add(tile, tile.sections()[i], this, other);
                other.endSection(tile, i);
            }
            endSection(tile, i);
        }
    }

    private void endSection(Tile tile, int i) {
        if (i > 0) {
            CodeKernels.addShifted(work, tile.size(), shifts[i], values);
        }
    }

    /** Returns a number that a site's score is not under. */
    double floor(int site) {
        return Math.nextDown(base + unit * values[site]);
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
        SELECT_GATE.report(vector != null, start, tile.size());
        return count;
    }

    /** Returns the first site from one on whose value is under a limit, or the tile's size. */
    int next(Tile tile, int from, short limit) {
        CodeKernels vector = SELECT_GATE.isOpen() ? SELECT_GATE.choose() : null;
        return (vector != null ? vector : CodeKernels.PLAIN).next(values, from, tile.size(), limit);
    }
}
