package org.vornet.simd.scan;

import static org.vornet.simd.scan.Grid.bits;

import org.vornet.core.Points;
import org.vornet.simd.Gate;

/**
 * Each site once more, on all its own axes, in a byte for each. A site that its sketch has not ruled out is tried here before it is
 * measured in full, which reads an eighth of the memory that doubles take.
 *
 * <p>An int holds four axes, the lower three with 128 added. As in a {@link Tile}, the kernel shifts it and masks nothing: what a shifted word has
 * too much is taken off the next coefficient.
 *
 * <p><b>The bound.</b> Take a site S from the frame's origin, and the score's slope X there, so that score(S) - score(origin) is
 * w |S|^2 / 2 - X . S. They are rounded as S = h (c + e) and X = g (q + f). With g = |X| sqrt(d) / 2^23, the sizes of q add up to
 * less than 2^24, and none of c passes 127. So q . c modulo 2^32 is the true one, and by Cauchy and Schwarz X . S is at most
 * g h q . c + |X| |h e| + |g f| (|S| + |h e|). The same margin bounds it from below.
 *
 * <p>With v = 2^-24, a coordinate is rounded to a float three times on its way to c + e, which costs 3v |S| |X|. A square of e is
 * rounded three times before doubles sum it, and |h e| is at most |S|, so that costs 1.5v |S| |X|. Holding |S| as a float costs
 * 3v w |S|^2. With the squares that underflow and all that doubles round, this stays under {@link #ROUNDING} of |S| (|X| + w |S|). Each float is raised by
 * {@link #TINY}, so that none underflows.
 */
final class RowCodes {
    static final int MAX_AXES = Points.MAX_DIMENSION;

    /** After its codes, a site has h, |h e| and |S|, as floats that are rounded up. */
    private static final int TRAILER = 3;

    private static final double ROUNDING = 0x1p-21;
    private static final double TINY = 0x1p-100;

    /** Takes what {@link Grid#bits} has too much off four codes in a word, and adds the 128s. */
    private static final int TO_WORD = 0x80_8080 - 0x0101_0101 * Grid.bits(0);

    /** The vector kernel saves half, and takes a third of a second to compile. */
    private static final Gate<RowKernels> GATE = new Gate<>(RowKernels::vector, 1);

    private final int[] words;
    private final int length;

    /** The places of some sites. For each, its score less that of the origin is within a margin of an estimate. */
    static final class Run {
        static final int MAX_SIZE = 64;

        final int[] places = new int[MAX_SIZE];
        final int[] starts = new int[MAX_SIZE];
        final int[] products = new int[MAX_SIZE];
        final double[] estimates = new double[MAX_SIZE];
        final double[] margins = new double[MAX_SIZE];
        int size;

        /** Takes the sites with the first of a range of a tile's keys, and returns how many those are. */
        int fill(Tile tile, int[] keys, int from, int to) {
            size = Math.min(to - from, MAX_SIZE);
            for (int i = 0; i < size; i++) {
                places[i] = tile.first() + Found.site(keys[from + i]);
            }
            return size;
        }
    }

    /** A slope, rounded. */
    static final class Query {
        /** For each of a word's four bytes, the coefficient of each word. Zeros follow, as a vector may reach past a site's end. */
        final int[][] coefficients;

        /** What the 128s add to the sum. */
        private int surplus;

        private double grain;
        private double length;
        private double error;

        Query(int dimension) {
            coefficients = new int[4][(Grid.padded(dimension) / 4 + RowKernels.PADDING - 1) & -RowKernels.PADDING];
        }

        /** Becomes a padded vector with a square, times a factor. */
        void set(double[] vector, double square, double factor) {
            double step = Score.length(square) * Math.sqrt(vector.length) / (1 << 23);
            double perStep = 1 / step;
            int sum = 0;
            for (int word = 0; word < vector.length / 4; word++) {
                int a = Grid.whole(vector[4 * word] * perStep);
                int b = Grid.whole(vector[4 * word + 1] * perStep);
                int c = Grid.whole(vector[4 * word + 2] * perStep);
                int e = Grid.whole(vector[4 * word + 3] * perStep);
                coefficients[0][word] = a;
                coefficients[1][word] = b - 256 * a;
                coefficients[2][word] = c - 256 * b;
                coefficients[3][word] = e - 256 * c;
                sum += a + b + c;
            }
            surplus = 128 * sum;
            grain = step * factor;
            length = Score.length(square) * factor;
            error = grain * Math.sqrt(vector.length) / 2;
        }
    }

    RowCodes(int size, int dimension) {
        length = Grid.padded(dimension) / 4;
        words = new int[Math.toIntExact((long) size * (length + TRAILER) + RowKernels.PADDING)];
    }

    /** Codes a site from its offset from the origin, {@linkplain Grid#padded padded} with zeros, with the length and the largest coordinate of that. */
    void set(int number, float[] vector, double reach, double largest) {
        float step = Math.nextUp((float) (largest / Byte.MAX_VALUE + TINY));
        float perStep = 1 / step;
        int at = number * (length + TRAILER);
        double lost = 0;
        for (int word = 0; word < length; word++) {
            float a = vector[4 * word] * perStep;
            float b = vector[4 * word + 1] * perStep;
            float c = vector[4 * word + 2] * perStep;
            float e = vector[4 * word + 3] * perStep;
            words[at + word] = bits(a) + (bits(b) << 8) + (bits(c) << 16) + (bits(e) << 24) + TO_WORD;
            lost += (lostSquare(a) + lostSquare(b)) + (lostSquare(c) + lostSquare(e));
        }
        words[at + length] = Float.floatToRawIntBits(step);
        words[at + length + 1] = Float.floatToRawIntBits(Math.nextUp((float) (Math.sqrt(lost) * step + TINY)));
        words[at + length + 2] = Float.floatToRawIntBits(Math.nextUp((float) (reach + TINY)));
    }

    private static float lostSquare(float x) {
        float lost = x - (x + Grid.FLOAT_ROUNDER - Grid.FLOAT_ROUNDER);
        return lost * lost;
    }

    /** Moves the site with each of some numbers to that number's place, cycle by cycle, and returns these codes. */
    RowCodes reorder(int[] numbers) {
        int stride = length + TRAILER;
        int[] spare = new int[stride];
        boolean[] isMoved = new boolean[numbers.length];
        for (int start = 0; start < numbers.length; start++) {
            if (!isMoved[start]) {
                System.arraycopy(words, start * stride, spare, 0, stride);
                int place = start;
                for (; numbers[place] != start; place = numbers[place]) {
                    System.arraycopy(words, numbers[place] * stride, words, place * stride, stride);
                    isMoved[numbers[place]] = true;
                }
                System.arraycopy(spare, 0, words, place * stride, stride);
            }
        }
        return this;
    }

    /** Estimates the scores of a run of sites. */
    void estimate(Run run, Query query, double weight) {
        for (int i = 0; i < run.size; i++) {
            run.starts[i] = run.places[i] * (length + TRAILER);
        }
        long start = GATE.now();
        RowKernels vector = GATE.choose();
        (vector != null ? vector : RowKernels.PLAIN).multiply(words, length, query.coefficients, run);
        GATE.report(vector != null, start, (long) length * run.size);
        for (int i = 0; i < run.size; i++) {
            int at = run.starts[i];
            int product = run.products[i] - query.surplus;
            double step = Float.intBitsToFloat(words[at + length]);
            double error = Float.intBitsToFloat(words[at + length + 1]);
            double reach = Float.intBitsToFloat(words[at + length + 2]);
            run.estimates[i] = weight * reach * reach / 2 - query.grain * step * product;
            run.margins[i] = query.length * error
                    + query.error * (reach + error)
                    + ROUNDING * reach * (query.length + weight * reach)
                    + weight * reach * TINY;
        }
    }
}
