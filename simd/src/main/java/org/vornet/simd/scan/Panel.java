package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.SIZE;
import static org.vornet.simd.scan.CodeKernels.ZEROS;

import java.util.Arrays;

/**
 * One block's codes, unpacked into the fastest cache, and what they are multiplied with. The vector kernel then runs at the processor's
 * full rate, provided that no load straddles two cache lines.
 */
final class Panel {
    /** So many queries go through the kernel in one call. */
    static final int GROUP = Integer.SIZE;

    /** From the {@link #origin} on, the memory has a block of values for each query of a group, and then these. */
    static final int BIASES = GROUP * SIZE;

    /** The biases stand once for each shift. An even axis has 256 times the next one's code added, as the coefficients expect. */
    static final int CODES = BIASES + Short.SIZE * SIZE;

    /** Its sums are the memory. */
    final Values values;

    int origin;

    /** The tails stand after so many axes of the codes, as one more. */
    final int axes;

    /** Each query has a <em>slot</em> in these. */
    final short[] coefficients;

    final short[] biasShifts;
    final short[] limits;
    final int stride;

    /** A query's constant, in the part that the head adds and the rest. */
    private final short[] constants;

    private final short[] tailConstants;

    private final short[] firstSlots = new short[GROUP];

    Panel(int axes, int slots) {
        this.axes = axes;
        stride = axes + 1;
        values = new Values(Alignment.LINE + CODES + Grid.padded(stride) * SIZE);
        coefficients = new short[slots * stride];
        biasShifts = new short[slots];
        constants = new short[slots];
        tailConstants = new short[slots];
        limits = new short[slots];
    }

    void set(int slot, QueryCode code, Grid grid) {
        tailConstants[slot] = grid.head() > 0 ? code.tail : code.constant;
        constants[slot] = (short) (code.constant - tailConstants[slot]);
        System.arraycopy(code.coefficients, 0, coefficients, slot * stride, axes);
        coefficients[slot * stride + axes] = 1;
        biasShifts[slot] = (short) code.biasShift;
    }

    /** Takes a tile's block, for queries whose shifts of the biases have a bit. */
    void load(Tile tile, int block, int shifts, VectorCodeKernels kernels) {
        kernels.unpack(tile, block * SIZE, this);
        kernels.unpackBiases(tile, block * SIZE, shifts, this);
    }

    /** Moves the origin to the start of a cache line. */
    void align(VectorCodeKernels kernels) {
        Alignment alignment = values.alignment;
        int group = firstOf(1 + 512 / (axes + 16));
        while (alignment.needsTrial()) {
            origin = alignment.origin;
            kernels.multiply(
                    this, firstSlots, 0, group, 0, Math.min(axes, Grid.PASS), true, ZEROS, limits, values.sums);
        }
        origin = alignment.origin;
    }

    /** Returns a bit for each of the first so many of a group. */
    private static int firstOf(int count) {
        return -1 >>> -count;
    }

    /** Computes the values for a group of listed slots, and returns a bit for each that may have a value within its limit. */
    int multiply(Grid grid, short[] slots, int first, int count, VectorCodeKernels kernels) {
        int group = firstOf(count);
        if (grid.sections() > 1) {
            return multiplySections(grid, slots, first, count, kernels);
        }
        int head = grid.head();
        if (head > 0) {
            group = multiply(slots, first, group, 0, head, constants, kernels);
        }
        return multiply(slots, first, group, head, head > 0 ? axes + 1 : axes, tailConstants, kernels);
    }

    /** Adds a range of axes, in as few passes as fit the cache, and each slot's constant for it. */
    private int multiply(
            short[] slots, int first, int group, int from, int end, short[] added, VectorCodeKernels kernels) {
        int hits = 0;
        for (int passes = (end - from - 1) / Grid.PASS + 1, to; passes > 0 && group != 0; passes--, from = to) {
            to = from + (end - from) / passes;
            hits = kernels.multiply(
                    this, slots, first, group, from, to, from == 0, passes == 1 ? added : ZEROS, limits, values.sums);
        }
        return hits;
    }

    /** With no axes, the kernel only starts the values, or only tests them. */
    private int multiplySections(Grid grid, short[] slots, int first, int count, VectorCodeKernels kernels) {
        int group = firstOf(count);
        short[] sums = values.sums;
        kernels.multiply(this, slots, first, group, 0, 0, true, tailConstants, limits, sums);
        int[] bounds = grid.bounds();
        for (int section = 0; section < grid.sections(); section++) {
            Arrays.fill(values.work, origin, origin + count * SIZE, (short) 0);
            kernels.multiply(
                    this,
                    slots,
                    first,
                    group,
                    bounds[section],
                    Math.min(axes, bounds[section + 1]),
                    false,
                    ZEROS,
                    limits,
                    values.work);
            CodeKernels.addShifted(values.work, origin, origin + count * SIZE, Grid.shift(grid.sections()), sums, sums);
        }
        return kernels.multiply(this, slots, first, group, 0, 0, false, ZEROS, limits, sums);
    }
}
