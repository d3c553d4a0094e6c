package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.BLOCK;
import static org.vornet.simd.scan.ScanKernels.PANEL;

import java.util.Arrays;

/** A matrix of floats, laid out in panels to be the right factor of products. */
final class Matrix {
    /** How many products are summed before the sum is added to the result. It keeps errors small and panels in cache. */
    private static final int RUN = 64;

    final int height;

    /** The number of columns, padded with zeros to whole panels. It is the length of a product's rows. */
    final int width;

    private final int columns;
    private final float[] panels;

    /** Copies a matrix whose entry (row, column) stands at {@code row * rowStride + column * columnStride}. */
    Matrix(float[] entries, int rows, int rowStride, int columns, int columnStride) {
        height = rows;
        this.columns = columns;
        width = pad(columns, PANEL);
        panels = new float[height * width];
        for (int first = 0; first < columns; first += PANEL) {
            int count = Math.min(PANEL, columns - first);
            for (int row = 0; row < rows; row++) {
                int from = row * rowStride + first * columnStride;
                int to = first * height + row * PANEL;
                for (int i = 0; i < count; i++) {
                    panels[to + i] = entries[from + i * columnStride];
                }
            }
        }
    }

    /** Rounds a count up to a multiple of a step. */
    static int pad(int count, int step) {
        return (count + step - 1) / step * step;
    }

    /** Returns how often a term of a product is rounded at most. */
    int roundings() {
        return Math.min(height, RUN) + (height + RUN - 1) / RUN;
    }

    /** Writes the product of some rows and this matrix. Both arrays must have room for whole blocks of rows. */
    void multiply(float[] left, int stride, int rows, float[] product) {
        Arrays.fill(product, 0, pad(rows, BLOCK) * width, 0);
        addProduct(left, stride, rows, 0, height, product);
    }

    /** Adds the part of that product that this matrix's rows in [from, to) give. */
    void addProduct(float[] left, int stride, int rows, int from, int to, float[] product) {
        ScanKernels kernels = ScanKernels.TWINS.get();
        for (int column = 0; column < width; column += PANEL) {
            int needed = Math.min(PANEL, columns - column);
            for (int inner = from; inner < to; inner += RUN) {
                int at = column * height + inner * PANEL;
                int run = Math.min(RUN, to - inner);
                for (int row = 0; row < rows; row += BLOCK) {
                    kernels.multiply(
                            left,
                            row * stride + inner,
                            stride,
                            panels,
                            at,
                            run,
                            needed,
                            product,
                            row * width + column,
                            width);
                }
            }
        }
    }
}
