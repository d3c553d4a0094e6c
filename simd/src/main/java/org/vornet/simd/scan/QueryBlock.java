package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.BLOCK;
import static org.vornet.simd.scan.ScanKernels.GROUP;
import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.vornet.runtime.Scratch;

/** One thread's memory for the queries that are searched together. It grows with the largest block that the thread meets. */
final class QueryBlock {
    /** As a limit, lets no site pass: the query is put off, to be searched alone. */
    static final int PUT_OFF = -1;

    private static final double[] NO_QUERIES = {};

    /** The twin that serves this block from start to end, so that each box measures the same in each pass. */
    ScanKernels kernels = new ScalarScanKernels();

    double[] x = NO_QUERIES;
    int offset;
    int count;

    /** How many sites each query wants, or 0 for all within its bound. */
    int k;

    final Sketcher.Work sketching = new Sketcher.Work();

    /** Each query's sketch has an array of its own, which the kernels address most cheaply. */
    float[][] sketches = {};

    float[] fineSketches = {};
    double[] squaredNorms = {};

    /** Each query's {@link org.vornet.simd.Frame#shared} part. */
    double[] shared = {};

    Shortlist[] shortlists = {};

    /** For each query, the bits that no member's bound passes. */
    int[] limits = {};

    /** For each query, the range of bits of the squared distances to the boxes that this pass visits. */
    int[] above = {};

    int[] upTo = {};
    int[] aboveNothing = {};

    /** Lists of queries: the whole block's first, and from list 16 on, one for each box of a group at each level. */
    int[] lists = {};

    int listLength;
    int[] listEnds = {};
    int[] masks = {};

    float[] bounds = {};
    final int[] least = new int[1];
    double[] site = {};

    /** The sites that give a query its first bound, as their bounds' bits over their positions. */
    long[] keys = {};

    final Refiner.Work refining = new Refiner.Work();
    final DoubleCollector.Work collecting = new DoubleCollector.Work();
    final PlainTiles.Work plain = new PlainTiles.Work();
    final FarSearch.Work far = new FarSearch.Work();

    /** How many sites have been measured on all axes, for all queries together. */
    long measured;

    /** What the sites that passed the tile at hand have cost, in the units of {@link Pilot}. */
    double cost;

    /** Takes in so many queries from {@code offset} on, and sketches them. */
    void start(Tiles tiles, ScanKernels kernels, double[] x, int offset, int count) {
        this.kernels = kernels;
        this.x = x;
        this.offset = offset;
        this.count = count;
        Sketcher sketcher = tiles.sketcher;
        int d = tiles.sites.dimension();
        if (count > limits.length) {
            grow();
        }
        plain.sketched.clear();
        refining.clear();
        fineSketches = Scratch.atLeast(fineSketches, count * sketcher.fineLength);
        listLength = count + BLOCK;
        listEnds = Scratch.atLeast(listEnds, (tiles.boxes.height() + 1) * GROUP);
        lists = Scratch.atLeast(lists, (tiles.boxes.height() + 1) * GROUP * listLength);
        site = Scratch.atLeast(site, d);
        for (int first = 0; first < count; first += Sketcher.RUN) {
            int run = Math.min(Sketcher.RUN, count - first);
            sketcher.start(run, sketching);
            for (int query = first; query < first + run; query++) {
                squaredNorms[query] = sketcher.set(query - first, x, offset + query * d, sketching);
                shared[query] = sketcher.frame.shared(x, offset + query * d);
            }
            sketcher.rotate(run, sketching);
            for (int query = first; query < first + run; query++) {
                sketches[query] = Scratch.atLeast(sketches[query], sketcher.terms + 1);
                sketcher.write(query - first, sketching, sketches[query], 0);
                sketcher.writeFine(query - first, sketching, fineSketches, query * sketcher.fineLength);
            }
        }
    }

    /** Lets go of the caller's array. */
    void release() {
        x = NO_QUERIES;
    }

    private void grow() {
        squaredNorms = new double[count];
        shared = new double[count];
        limits = new int[count];
        above = new int[count];
        upTo = new int[count];
        masks = new int[count];
        aboveNothing = new int[count];
        Arrays.fill(aboveNothing, -1);
        bounds = new float[(count == 1 ? 1 : BLOCK) * TILE];
        int old = shortlists.length;
        shortlists = Arrays.copyOf(shortlists, count);
        sketches = Arrays.copyOf(sketches, count);
        for (int query = old; query < count; query++) {
            shortlists[query] = new Shortlist();
            sketches[query] = new float[0];
        }
    }
}
