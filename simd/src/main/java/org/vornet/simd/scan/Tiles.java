package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.runtime.Parallel;

/** The sites' sketches, sorted so that neighbours share a tile. A site's place in that order is its position. */
final class Tiles {
    /** A large array starts four floats into a cache line, so the tiles start on the next one. */
    private static final int START = 12;

    /** A site is an outlier if its squared norm is so many times that of most sites. */
    private static final double OUTLYING = 256;

    final Points sites;
    final Sketcher sketcher;
    final int count;

    /** The row at each position. */
    final int[] rows;

    /** The tiles. The last is padded with infinite biases. */
    final float[] floats;

    final BoxTree boxes;

    /** The fine sketches, in the order in which the rows were given, and that order's index at each position. */
    final float[] fineSketches;

    private final int[] fineIndices;

    Tiles(Points sites, int[] given, Sketcher sketcher, double bulk, int threads) {
        this.sites = sites;
        this.sketcher = sketcher;
        int n = given.length;
        int length = sketcher.terms + 1;
        if ((n + (long) TILE) * Math.max(length, sketcher.fineLength) > Integer.MAX_VALUE - 2 * START) {
            throw new IllegalArgumentException(n + " sites are too many for the scan: use the tree");
        }
        count = (n + TILE - 1) / TILE;
        float[] sketches = new float[n * length];
        double[] squaredNorms = new double[n];
        fineSketches = new float[START + n * sketcher.fineLength];
        int grain = 1 + 65_536 / sites.dimension();
        Parallel.ranges(n, threads, grain, (from, to) -> sketch(given, from, to, squaredNorms, sketches));
        int axes = Math.min(sketcher.coordinates, !sketcher.rotates() ? 16 : count < 128 ? 6 : count < 1024 ? 8 : 12);
        int[] order = TileOrder.of(sketches, n, length, axes, OUTLYING * bulk / 2, threads);
        fineIndices = sketcher.fineLength == 0 ? new int[0] : order;
        rows = new int[n];
        floats = new float[start(count)];
        boxes = new BoxTree(count, axes);
        Parallel.ranges(count, threads, 1 + grain / TILE, (from, to) -> {
            for (int tile = from; tile < to; tile++) {
                fill(tile, given, order, sketches, squaredNorms);
            }
        });
        boxes.enclose();
    }

    /** Returns where a tile starts. */
    int start(int tile) {
        return START + tile * TILE * (sketcher.terms + 1);
    }

    float bias(int position) {
        return floats[start(position / TILE) + position % TILE];
    }

    /** Returns where the fine sketch of the site at a position starts. */
    int fineStart(int position) {
        return START + fineIndices[position] * sketcher.fineLength;
    }

    /** Returns the number of sites in a tile. */
    int size(int tile) {
        return Math.min(TILE, rows.length - tile * TILE);
    }

    /** Copies a sketch into a tile, given where its bias goes. */
    static void place(float[] sketches, int sketch, int terms, float[] tiles, int at) {
        tiles[at] = sketches[sketch];
        for (int term = 1; term <= terms; term++) {
            tiles[at + term * TILE] = -sketches[sketch + term];
        }
    }

    private void sketch(int[] given, int from, int to, double[] squaredNorms, float[] sketches) {
        Sketcher.Work work = new Sketcher.Work();
        double[] site = new double[sites.dimension()];
        for (int first = from; first < to; first += Sketcher.RUN) {
            int run = Math.min(Sketcher.RUN, to - first);
            sketcher.start(run, work);
            for (int i = 0; i < run; i++) {
                sites.get(given[first + i], site);
                squaredNorms[first + i] = sketcher.set(i, site, 0, work);
            }
            sketcher.rotate(run, work);
            for (int i = 0; i < run; i++) {
                sketcher.write(i, work, sketches, (first + i) * (sketcher.terms + 1));
                sketcher.writeFine(i, work, fineSketches, START + (first + i) * sketcher.fineLength);
            }
        }
    }

    private void fill(int tile, int[] given, int[] order, float[] sketches, double[] squaredNorms) {
        int at = start(tile);
        int size = size(tile);
        double greatest = 0;
        for (int i = 0; i < size; i++) {
            int index = order[tile * TILE + i];
            rows[tile * TILE + i] = given[index];
            greatest = Math.max(greatest, squaredNorms[index]);
            place(sketches, index * (sketcher.terms + 1), sketcher.terms, floats, at + i);
        }
        Arrays.fill(floats, at + size, at + TILE, Float.POSITIVE_INFINITY);
        boxes.fit(tile, floats, at, size, sketcher.drift * Math.sqrt(greatest));
    }
}
