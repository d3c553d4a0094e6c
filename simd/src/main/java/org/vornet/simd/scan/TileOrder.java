package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.GROUP;
import static org.vornet.simd.scan.ScanKernels.TILE;

import org.vornet.runtime.Parallel;

/**
 * Sorts sketches as a k-d tree does: each range is halved along the axis on which it varies most. Cuts fall between tiles,
 * and between the largest groups of tiles that the range holds, so every node of the {@link BoxTree} is compact.
 */
final class TileOrder {
    private static final int SAMPLES = 32;
    private static final int GRAIN = 16_384;

    private final float[] sketches;
    private final int length;
    private final int axes;
    private final long[] keys;

    private TileOrder(float[] sketches, int n, int length, int axes) {
        this.sketches = sketches;
        this.length = length;
        this.axes = axes;
        keys = new long[n];
    }

    /**
     * Returns the index of the sketch at each position, going by the first few terms. Those with a bias above a limit come
     * last, as one of them would blow up the box of any other tile.
     */
    static int[] of(float[] sketches, int n, int length, int axes, double outlying, int threads) {
        TileOrder sorter = new TileOrder(sketches, n, length, axes);
        int inliers = 0;
        for (int i = 0, last = n; i < n; i++) {
            sorter.keys[sketches[i * length] > outlying ? --last : inliers++] = i;
        }
        sorter.sort(0, inliers, threads);
        sorter.sort(Matrix.pad(inliers, TILE), n, threads);
        int[] order = new int[n];
        for (int i = 0; i < n; i++) {
            order[i] = (int) sorter.keys[i];
        }
        return order;
    }

    private void sort(int from, int to, int threads) {
        if (to - from <= TILE) {
            return;
        }
        long unit = TILE;
        while (unit * GROUP < to - from) {
            unit *= GROUP;
        }
        int middle = from + (int) ((to - from + unit - 1) / unit / 2 * unit);
        setKeys(from, to, widestTerm(from, to));
        Keys.select(keys, from, to, middle);
        if (threads > 1 && to - from > GRAIN) {
            Parallel.both(() -> sort(from, middle, threads / 2), () -> sort(middle, to, threads - threads / 2));
        } else {
            sort(from, middle, 1);
            sort(middle, to, 1);
        }
    }

    private void setKeys(int from, int to, int term) {
        for (int i = from; i < to; i++) {
            int index = (int) keys[i];
            keys[i] = Keys.of(sketches[index * length + term], index);
        }
    }

    private int widestTerm(int from, int to) {
        int samples = Math.min(8 * SAMPLES, SAMPLES + (to - from) / 64);
        int step = (to - from) / samples;
        int widest = 1;
        double greatest = 0;
        for (int term = 1; term <= axes; term++) {
            double first = sketches[(int) keys[from] * length + term];
            double sum = 0;
            double squares = 0;
            for (int i = 1; i < samples; i++) {
                double offset = sketches[(int) keys[from + i * step] * length + term] - first;
                sum += offset;
                squares += offset * offset;
            }
            double variance = squares - sum * sum / samples;
            if (variance > greatest) {
                greatest = variance;
                widest = term;
            }
        }
        return widest;
    }
}
