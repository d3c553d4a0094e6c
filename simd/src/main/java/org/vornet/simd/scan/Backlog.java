package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.simd.Frame;

/** Sites that a query has put off measuring, each with a lower bound on its coarse score. A later bound may yet rule them out. */
final class Backlog {
    /** So many sites are fetched from memory together. */
    static final int FETCHED = 8;

    private static final int CAPACITY = 1024;

    int[] places = {};
    double[] lowerBounds = {};
    int size;

    /** A distance from the frame's origin that none of them passes. */
    double reach;

    /** What was fetched, which is kept so that the compiler does not drop the loads. */
    @SuppressWarnings("unused")
    private int fetched;

    private final int[] starts = new int[FETCHED];

    /** Drops the sites that are beyond a bound. */
    void prune(double bound) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            places[kept] = places[i];
            lowerBounds[kept] = lowerBounds[i];
            kept += lowerBounds[i] <= bound ? 1 : 0;
        }
        size = kept;
    }

    /** Touches each cache line of the next few sites in turn, so that they do not wait for memory one after another. */
    void prefetch(Frame frame, int from) {
        int count = Math.min(FETCHED, size - from);
        for (int i = 0; i < count; i++) {
            starts[i] = frame.indices[places[from + i]] * frame.dimension;
        }
        float[] floats = frame.sites.floats;
        int bits = 0;
        for (int axis = 0; axis < frame.dimension; axis += floats != null ? 16 : 8) {
            for (int i = 0; i < count; i++) {
                bits ^= floats != null
                        ? Float.floatToRawIntBits(floats[starts[i] + axis])
                        : (int) Double.doubleToRawLongBits(frame.sites.get(starts[i] + axis));
            }
        }
        fetched = bits;
    }

    void clear() {
        size = 0;
        reach = 0;
    }

    /** Adds a site of a tile, and returns whether the backlog is now full. */
    boolean add(Tile tile, int site, double lowerBound) {
        if (size == places.length) {
            places = Arrays.copyOf(places, Math.max(64, 2 * size));
            lowerBounds = Arrays.copyOf(lowerBounds, places.length);
        }
        places[size] = tile.first() + site;
        lowerBounds[size++] = lowerBound;
        if (tile.reach() > reach) {
            reach = tile.reach();
        }
        return size == CAPACITY;
    }
}
