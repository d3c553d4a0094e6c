package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.Scatter;

/** Puts the coded sites of a tile in the order of {@link Blocks}. Each fork sorts its sites by the axis on which a sample varies most. */
final class BlockSorter {
    private static final int SAMPLES = 32;

    /** For each index, that which its site had before. */
    final int[] order;

    private final short[][] rows;
    private final int[] strides;
    private final int[] spare;
    private final int[] starts = new int[257];

    /** Takes the rows of so many sites. It only reads them. */
    BlockSorter(short[][] rows, int[] strides, int size) {
        this.rows = rows;
        this.strides = strides;
        order = new int[size];
        spare = new int[size];
        for (int i = 0; i < size; i++) {
            order[i] = i;
        }
    }

    /** Finds the order, with boxes on some of the first so many axes. */
    Blocks sort(int splitAxes) {
        int count = (order.length - 1) / Blocks.SIZE + 1;
        int[] axes = count > 1 ? widestAxes(splitAxes) : new int[0];
        short[] faces = new short[2 * axes.length * Blocks.MAX_COUNT];
        Blocks blocks =
                new Blocks(count, axes, faces, new GroupBoxes(count, axes.length), new int[count], new int[count]);
        split(blocks, 0, count);
        return blocks;
    }

    private int[] widestAxes(int splitAxes) {
        long[] ranked = new long[splitAxes];
        for (int axis = 0; axis < splitAxes; axis++) {
            ranked[axis] = (long) -variance(axis, 0, order.length) << 32 | axis;
        }
        Arrays.sort(ranked);
        int[] axes = new int[Math.min(splitAxes, Blocks.MAX_AXES)];
        for (int i = 0; i < axes.length; i++) {
            axes[i] = (int) ranked[i];
        }
        return axes;
    }

    /** Returns a fixed multiple of a sample's variance. */
    private int variance(int axis, int from, int to) {
        int sum = 0;
        int squares = 0;
        for (int i = 0; i < SAMPLES; i++) {
            int code = Tile.code(rows, axis, order[from + Scatter.index(i, to - from)]);
            sum += code;
            squares += code * code;
        }
        return (SAMPLES * squares - sum * sum) * strides[axis] * strides[axis];
    }

    private void split(Blocks blocks, int from, int to) {
        int first = from * Blocks.SIZE;
        int end = Math.min(order.length, to * Blocks.SIZE);
        if (to - from == 1) {
            for (int i = 0; i < blocks.axes().length; i++) {
                measure(blocks, from, i, first, end);
            }
            return;
        }
        int middle = Blocks.middle(from, to);
        int widest = widest(blocks.axes(), first, end);
        sortBy(blocks.axes()[widest], first, end);
        int code = Tile.code(rows, blocks.axes()[widest], order[middle * Blocks.SIZE]);
        // Where the cut parts equal codes, a point among them goes to the side that has more.
        boolean isMostlyLeft = starts[code + 127] + starts[code + 128] < 2 * (middle - from) * Blocks.SIZE;
        blocks.forkAxes()[middle] = widest;
        blocks.splits()[middle] = code * strides[blocks.axes()[widest]] + (isMostlyLeft ? 1 : 0);
        split(blocks, from, middle);
        split(blocks, middle, to);
    }

    private int widest(int[] axes, int from, int to) {
        long most = 0;
        for (int i = 0; i < axes.length; i++) {
            most = Math.max(most, (long) variance(axes[i], from, to) << 32 | i);
        }
        return (int) most;
    }

    /** A counting sort. It leaves in {@link #starts} where each code, plus 128, ends. */
    private void sortBy(int axis, int from, int to) {
        Arrays.fill(starts, 0);
        for (int i = from; i < to; i++) {
            int key = Tile.code(rows, axis, order[i]) + 128;
            spare[i] = order[i] << 8 | key;
            starts[key + 1]++;
        }
        for (int key = 1; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int i = from; i < to; i++) {
            order[from + starts[spare[i] & 0xFF]++] = spare[i] >> 8;
        }
    }

    /** Finds a block's faces on one of the boxes' axes. */
    private void measure(Blocks blocks, int block, int i, int from, int to) {
        int axis = blocks.axes()[i];
        int low = Byte.MAX_VALUE;
        int high = Byte.MIN_VALUE;
        for (int at = from; at < to; at++) {
            int code = Tile.code(rows, axis, order[at]);
            low = Math.min(low, code);
            high = Math.max(high, code);
        }
        low = (low - 1) * strides[axis];
        high = (high + 1) * strides[axis];
        blocks.faces()[Blocks.face(block, i)] = (short) low;
        blocks.faces()[Blocks.face(block, i) + Blocks.MAX_COUNT] = (short) high;
        blocks.groups().takeIn(block, i, low, high);
    }
}
