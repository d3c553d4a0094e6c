package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.SIZE;

import java.util.Arrays;

/**
 * One block's codes, unpacked into the fastest cache, and what they are multiplied with. The vector kernel then runs at the processor's
 * full rate, provided that no load straddles two cache lines.
 */
final class Panel {
    /** So many queries go through the kernel in one call. */
    static final int GROUP = 32;

    /** From the {@link #origin} on, the memory has a block of values for each query of a group, and then these. */
    static final int BIASES = GROUP * SIZE;

    /** The biases stand once for each shift. An even axis has 256 times the next one's code added, as the coefficients expect. */
    static final int CODES = BIASES + Short.SIZE * SIZE;

    /** The codes of so many axes fit the fastest cache. */
    private static final int MAX_PASS = 96;

    /** So many shorts make a cache line. */
    private static final int LINE = 32;

    /** An array starts at a multiple of so many shorts. */
    private static final int ALIGNMENT = 4;

    /** The garbage collector may move the memory, so its alignment is found anew after so many times what that took. */
    private static final long PATIENCE = 100;

    /** Its sums are the memory. */
    final Values values;

    int origin;

    /** Each query that takes part has a <em>slot</em> in these. */
    final short[] coefficients;

    final short[] limits;
    final short[] biasShifts;
    final int stride;

    /** Those of a group that may have a value under their limits. */
    final int[] hits = new int[GROUP + 1];

    private final int axes;
    private final short[] firstSlots = new short[GROUP];
    private long alignedUntil = System.nanoTime();

    Panel(int axes, int slots) {
        this.axes = axes;
        stride = Grid.padded(axes);
        values = new Values(LINE + CODES + stride * SIZE);
        coefficients = new short[slots * stride];
        limits = new short[slots];
        biasShifts = new short[slots];
    }

    void set(int slot, QueryCode code, short limit) {
        System.arraycopy(code.coefficients, 0, coefficients, slot * stride, stride);
        limits[slot] = limit;
        biasShifts[slot] = (short) code.biasShift;
    }

    /** Java does not tell where an array lies, so this times the kernel at each origin. A wrong choice costs nothing but time. */
    void align(VectorCodeKernels kernels) {
        long now = System.nanoTime();
        if (now - alignedUntil < 0) {
            return;
        }
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 3 * LINE / ALIGNMENT; trial++) {
            origin = trial * ALIGNMENT % LINE;
            long start = System.nanoTime();
            kernels.multiply(
                    this, firstSlots, 0, 1 + 512 / (axes + 16), 0, Math.min(axes, MAX_PASS), true, values.sums);
            least = Math.min(least, (System.nanoTime() - start) * LINE + origin);
        }
        origin = (int) (least % LINE);
        alignedUntil = now + PATIENCE * (System.nanoTime() - now);
    }

    /** Computes the values for a group of listed slots, and returns the number of hits. */
    int multiply(Grid grid, short[] slots, int first, int count, VectorCodeKernels kernels) {
        if (grid.sections() > 1) {
            return multiplySections(grid, slots, first, count, kernels);
        }
        int pass = (axes - 1) / ((axes - 1) / MAX_PASS + 1) + 1;
        int found = 0;
        for (int axis = 0; axis < axes; axis += pass) {
            found = kernels.multiply(
                    this, slots, first, count, axis, Math.min(axes, axis + pass), axis == 0, values.sums);
        }
        return found;
    }

    /** Each query counts as a hit. */
    private int multiplySections(Grid grid, short[] slots, int first, int count, VectorCodeKernels kernels) {
        short[] sums = values.sums;
        for (int i = 0; i < count; i++) {
            System.arraycopy(
                    sums, origin + BIASES + biasShifts[slots[first + i]] * SIZE, sums, origin + i * SIZE, SIZE);
        }
        int[] bounds = grid.bounds();
        for (int section = 0; section < grid.sections(); section++) {
            Arrays.fill(values.work, origin, origin + count * SIZE, (short) 0);
            kernels.multiply(this, slots, first, count, bounds[section], bounds[section + 1], false, values.work);
            CodeKernels.addShifted(values.work, origin, origin + count * SIZE, Grid.shift(grid.sections()), sums, sums);
        }
        for (int i = 0; i < count; i++) {
            hits[i] = i;
        }
        return count;
    }
}
