package org.vornet.simd.scan;

/**
 * Products of matrices of floats, each an array of rows, in loops that C2 turns into vector code by itself. Each product and each sum
 * is rounded in one fixed order, so what a fit learns from them is the same on every machine.
 */
final class Matrix {
    /** So many terms are taken at a time, which keeps their rows in cache. */
    private static final int SLICE = 32;

    private Matrix() {}

    /** Returns a multiple of a row, as floats. */
    static float[] narrow(double factor, double[] row) {
        float[] floats = new float[row.length];
        for (int i = 0; i < row.length; i++) {
            floats[i] = (float) (factor * row[i]);
        }
        return floats;
    }

    static double[] widen(float[] row) {
        double[] doubles = new double[row.length];
        for (int i = 0; i < row.length; i++) {
            doubles[i] = row[i];
        }
        return doubles;
    }

    static float[][] transpose(float[][] rows, int width) {
        float[][] columns = new float[width][rows.length];
        for (int first = 0; first < rows.length; first += SLICE) {
            for (int column = 0; column < width; column++) {
                copyColumn(rows, first, column, columns[column]);
            }
        }
        return columns;
    }

    private static void copyColumn(float[][] rows, int first, int column, float[] into) {
        for (int row = first; row < Math.min(rows.length, first + SLICE); row++) {
            into[row] = rows[row][column];
        }
    }

    static float[][] product(float[][] left, float[][] right) {
        float[][] product = new float[left.length][right[0].length];
        addProduct(left, right, product);
        return product;
    }

    /** Returns the product of a matrix's transpose with the matrix. It is symmetric, so little more than half of it is summed. */
    static float[][] gram(float[][] rows) {
        int width = rows[0].length;
        float[][] half = new float[width][];
        for (int row = 0; row < width; row++) {
            half[row] = new float[row + 1];
        }
        float[] column = new float[rows.length];
        for (int first = 0; first < rows.length; first += SLICE) {
            for (int row = 0; row < width; row++) {
                copyColumn(rows, first, row, column);
                addTerms(column, rows, first, Math.min(rows.length, first + SLICE), half[row]);
            }
        }
        float[][] gram = new float[width][width];
        for (int row = 0; row < width; row++) {
            mirror(half[row], row, gram);
        }
        return gram;
    }

    private static void mirror(float[] sums, int row, float[][] into) {
        for (int column = 0; column <= row; column++) {
            into[row][column] = sums[column];
            into[column][row] = sums[column];
        }
    }

    static void addProduct(float[][] left, float[][] right, float[][] sums) {
        for (int start = 0; start < right.length; start += SLICE) {
            for (int row = 0; row < left.length; row++) {
                addTerms(left[row], right, start, Math.min(right.length, start + SLICE), sums[row]);
            }
        }
    }

    /** Adds the terms of one row of a product that some rows of the right factor give, to as many columns as the sums have. */
    static void addTerms(float[] left, float[][] right, int from, int to, float[] sums) {
        int term = from;
        for (; term + 4 <= to; term += 4) {
            Loops.addTerms(left, right, term, sums);
        }
        for (; term < to; term++) {
            addOne(left[term], right[term], sums);
        }
    }

    static void addOne(float factor, float[] row, float[] sums) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += factor * row[i];
        }
    }
}
