package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.simd.Frame;

/**
 * The sites that one query's codes have not ruled out, but that are unlikely to be members. Measuring them would wait for memory and
 * gain no better bound, so they are put off until the bound is final, which by then rules most of them out.
 */
final class Backlog {
    private static final int CAPACITY = 512;
    private static final int LINE = 64;

    int size;
    int[] places = {};

    /** For each site, a number that its coarse score is not under, and the reach of its tile. */
    double[] floors = {};

    double[] reaches = {};

    /** Keeps the compiler from dropping the reads of {@link #fetch}. */
    long fetched;

    /** Adds a site, or returns false if too many are within a bound. */
    boolean add(int place, double floor, double reach, double bound) {
        if (size == places.length && !makeRoom(bound)) {
            return false;
        }
        places[size] = place;
        floors[size] = floor;
        reaches[size++] = reach;
        return true;
    }

    private boolean makeRoom(double bound) {
        prune(bound);
        if (2 * size >= places.length) {
            if (places.length == CAPACITY) {
                return false;
            }
            places = Arrays.copyOf(places, Math.max(8, 2 * places.length));
            floors = Arrays.copyOf(floors, places.length);
            reaches = Arrays.copyOf(reaches, places.length);
        }
        return true;
    }

    /**
     * Reads a number from each cache line of some of the sites. No read waits for another, so the processor fetches many at once, which
     * it cannot do while it computes scores.
     */
    void fetch(Frame frame, int from, int to) {
        int stride = frame.sites.floats != null ? LINE / Float.BYTES : LINE / Double.BYTES;
        long bits = 0;
        for (int axis = 0; axis < frame.dimension; axis += stride) {
            for (int i = from; i < to; i++) {
                bits ^= Double.doubleToRawLongBits(frame.sites.get(frame.indices[places[i]] * frame.dimension + axis));
            }
        }
        fetched ^= bits;
    }

    /** Drops the sites that are beyond a bound. */
    void prune(double bound) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            places[kept] = places[i];
            floors[kept] = floors[i];
            reaches[kept] = reaches[i];
            kept += floors[i] > bound ? 0 : 1;
        }
        size = kept;
    }
}
