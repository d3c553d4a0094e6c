package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.simd.Gate;

/**
 * Products of matrices of floats, each an array of rows. This class is the plain twin of the kernel. Both twins round each product
 * and each sum in the same order, so what a fit learns from them is the same on every machine.
 */
class Matrix {
    static final Matrix PLAIN = new Matrix();

    /** The rows of a right factor have a multiple of this length, which is two of the widest vectors. */
    static final int PADDING = 32;

    /** So many rows of a left factor are multiplied together. */
    static final int BLOCK = 4;

    /** So many terms are summed by themselves before they join the rest. That keeps their rows in cache, and roundings few. */
    private static final int SLICE = 32;

    private static final Gate<Matrix> GATE = new Gate<>(Matrix::vector);

    static Matrix vector() {
        return new VectorMatrix();
    }

    /** Returns how often a product with so many terms rounds one of them at most. */
    static int roundings(int terms) {
        return SLICE + 1 + terms / SLICE;
    }

    /** Returns zeros that can be a right factor or a product. */
    static float[][] zeros(int height, int width) {
        return new float[height][(width + PADDING - 1) & -PADDING];
    }

    static float[][] transpose(float[][] rows, int width) {
        float[][] columns = zeros(width, rows.length);
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < width; column++) {
                columns[column][row] = rows[row][column];
            }
        }
        return columns;
    }

    static float[][] product(float[][] left, float[][] right) {
        float[][] product = new float[left.length][right[0].length];
        addProduct(left, left.length, right, 0, right.length, product, new float[right[0].length]);
        return product;
    }

    /** For the first so many rows of a left factor, adds the terms of the product that some rows of the right one give. It needs one row to work in. */
    static void addProduct(float[][] left, int count, float[][] right, int from, int to, float[][] sums, float[] work) {
        for (int start = from; start < to; start += SLICE) {
            int end = Math.min(to, start + SLICE);
            int row = 0;
            for (; row + BLOCK <= count; row += BLOCK) {
                long began = GATE.now();
                Matrix vector = GATE.choose();
                (vector != null ? vector : PLAIN).addBlock(left, row, right, start, end, sums, work);
                GATE.report(vector != null, began, (long) (end - start) * right[0].length);
            }
            for (; row < count; row++) {
                addRow(left[row], right, start, end, sums[row], work);
            }
        }
    }

    /** Does so for one block of rows. */
    void addBlock(float[][] left, int first, float[][] right, int from, int to, float[][] sums, float[] work) {
        for (int row = first; row < first + BLOCK; row++) {
            addRow(left[row], right, from, to, sums[row], work);
        }
    }

    private static void addRow(float[] left, float[][] right, int from, int to, float[] sums, float[] work) {
        Arrays.fill(work, 0, right[0].length, 0);
        int term = from;
        for (; term + 4 <= to; term += 4) {
            addFour(left, right, term, work);
        }
        for (; term < to; term++) {
            addOne(left[term], right[term], work, right[0].length);
        }
        addOne(1, work, sums, right[0].length);
    }

    private static void addFour(float[] left, float[][] right, int term, float[] sums) {
        float a = left[term];
        float b = left[term + 1];
        float c = left[term + 2];
        float e = left[term + 3];
        float[] first = right[term];
        float[] second = right[term + 1];
        float[] third = right[term + 2];
        float[] fourth = right[term + 3];
        for (int i = 0; i < first.length; i++) {
            sums[i] = sums[i] + a * first[i] + b * second[i] + c * third[i] + e * fourth[i];
        }
    }

    private static void addOne(float factor, float[] row, float[] sums, int length) {
        for (int i = 0; i < length; i++) {
            sums[i] += factor * row[i];
        }
    }
}
