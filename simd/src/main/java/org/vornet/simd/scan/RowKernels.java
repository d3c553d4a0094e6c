package org.vornet.simd.scan;

/** The loop over some sites' {@link RowCodes}, whose arithmetic is modulo 2^32. This class is the plain twin. */
class RowKernels {
    static final RowKernels PLAIN = new RowKernels();

    /** The most ints in a vector. */
    static final int PADDING = 16;

    static RowKernels vector() {
        return new VectorRowKernels();
    }

    /** Writes a run's products: the sum, over so many words from a site's first on, of each shifted by 0 to 3 bytes times its coefficient for that. */
    void multiply(int[] words, int length, int[][] coefficients, RowCodes.Run run) {
        for (int i = 0; i < run.size; i++) {
            run.products[i] = sum(words, run.starts[i], length, coefficients);
        }
    }

    private static int sum(int[] words, int at, int length, int[][] coefficients) {
        int[] first = coefficients[0];
        int[] second = coefficients[1];
        int[] third = coefficients[2];
        int[] fourth = coefficients[3];
        int sum = 0;
        for (int i = 0; i < length; i++) {
            int word = words[at + i];
            sum += word * first[i] + (word >> 8) * second[i] + (word >> 16) * third[i] + (word >> 24) * fourth[i];
        }
        return sum;
    }
}
