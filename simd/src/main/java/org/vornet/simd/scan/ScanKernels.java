package org.vornet.simd.scan;

import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.vornet.simd.Twins;

/**
 * The scan's inner loops. Floats are compared by their bits as ints, which every vector unit does quickly: negative floats
 * are negative ints, and the others keep their order. A negative bound counts as 0.
 *
 * <p>A <em>sketch</em> is a bias followed by some terms, as {@link Sketcher} writes it. A tile stores the biases of its
 * sites, then their negated terms, term by term.
 */
abstract class ScanKernels implements Twins.Family {
    /** The sites in a tile. Four queries by three vectors of sites just fill 16 registers. */
    static final int TILE = 48;

    /** The queries that pass over a tile together, and the rows that are multiplied together. */
    static final int BLOCK = 4;

    /** The boxes in a group. For each axis, a group stores its low sides and then its high sides. */
    static final int GROUP = 16;

    /** The columns in a panel of a {@link Matrix}, which stores them row by row. */
    static final int PANEL = 32;

    /** What the length of a run in {@link #dots} is a multiple of. */
    static final int DOT_STEP = 32;

    static final Twins<ScanKernels> TWINS = new Twins<>(new ScalarScanKernels(), () -> new VectorScanKernels());

    /**
     * Writes the bound for each site of the tile at {@code at} to the start of {@code bounds}: the sum of both biases and
     * of the terms' products.
     *
     * @return the least of the bounds' bits
     */
    abstract int bounds(float[] tiles, int at, int terms, float[] sketch, float[] bounds);

    /**
     * Does the same for the block of queries that is listed from {@code from} on, and writes one's bounds after another's.
     *
     * @return a bit for each of the queries that has a bound within its limit
     */
    abstract int boundsOfBlock(float[] tiles, int at, int terms, float[][] sketches, int from, QueryBlock block);

    /**
     * Returns a bit for each of the tile's bounds from {@code at} on whose bits are at most the limit.
     *
     * @param least gets as its first entry which of the bounds is the least, or nearly so
     */
    abstract long atMost(float[] bounds, int at, int limit, int[] least);

    /**
     * Measures the squared distance from the first terms of some listed queries to each box of the group at {@code at}. It
     * is never less for a box than for one around it. Each query's mask gets a bit for each box whose distance has bits in
     * ({@code above}, {@code upTo}], or without that range for one box that is the nearest or nearly so.
     */
    abstract void boxes(
            float[] groups, int at, int axes, QueryBlock block, int @Nullable [] above, int from, int count);

    /**
     * Writes the sums of products of some pairs of runs of floats.
     *
     * @param out has room for {@link #GROUP} floats for each pair
     */
    abstract void dots(float[] a, int[] aStarts, float[] b, int[] bStarts, int count, int length, float[] out);

    /** Returns the squared distance from a query to the site at the start of an array. */
    abstract double square(double[] site, double[] x, int offset, int d);

    /**
     * Adds to a block of rows of c the product of a block of rows of a and {@code inner} rows of a panel. Each product is
     * rounded, the products are summed from 0 in their order, and the sum is added to c. So the twins agree to the bit at
     * every width, and with them all that is fitted to the sites.
     *
     * @param columns how many of the panel's columns are needed. The others hold zeros, and may be left out
     */
    abstract void multiply(
            float[] a,
            int aAt,
            int aStride,
            float[] panel,
            int at,
            int inner,
            int columns,
            float[] c,
            int cAt,
            int cStride);

    @Override
    public final void exercise(int round) {
        Exercise.run(this, round);
    }

    /** Made-up input, which is made only when it is needed. */
    private static final class Exercise {
        private static final int MOST = 128;
        private static final float[] FLOATS = new float[(MOST + 1) * TILE];
        private static final double[] DOUBLES = new double[2 * MOST];
        private static final float[] OUT = new float[BLOCK * TILE];
        private static final int[] LIST = {0, 1, 2, 3, 3, 2, 1, 0};
        private static final int[] INTS = new int[LIST.length];
        private static final QueryBlock QUERIES = new QueryBlock();

        static {
            Random random = new Random(1);
            for (int i = 0; i < FLOATS.length; i++) {
                FLOATS[i] = random.nextFloat() - 0.25f;
            }
            QUERIES.sketches = new float[][] {FLOATS, FLOATS, FLOATS, FLOATS};
            QUERIES.lists = LIST;
            QUERIES.masks = INTS;
            QUERIES.bounds = OUT;
            QUERIES.limits = new int[] {-1, 0, 1 << 29, 1 << 30};
            QUERIES.upTo = QUERIES.limits;
        }

        private Exercise() {}

        static void run(ScanKernels kernels, int round) {
            int terms = 1 + (round % 8 == 0 ? round / 8 % MOST : round % 37);
            int axes = 1 + round % 16;
            kernels.bounds(FLOATS, 0, terms, FLOATS, OUT);
            kernels.boundsOfBlock(FLOATS, 0, terms, QUERIES.sketches, round % BLOCK, QUERIES);
            kernels.atMost(OUT, round % BLOCK * TILE, 1 << 29, INTS);
            kernels.boxes(FLOATS, 0, axes, QUERIES, round % 3 == 0 ? null : LIST, 0, round % 7);
            kernels.dots(FLOATS, LIST, FLOATS, LIST, round % 5, (1 + round % 8) * DOT_STEP, OUT);
            kernels.square(DOUBLES, DOUBLES, MOST, 1 + round % MOST);
            kernels.multiply(FLOATS, 0, MOST, FLOATS, 0, terms, PANEL - round % PANEL, OUT, 0, TILE);
        }
    }
}
