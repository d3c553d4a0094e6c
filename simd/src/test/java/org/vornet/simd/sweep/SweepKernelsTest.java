package org.vornet.simd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares both twins with the formula, on whole numbers, where no sum rounds. The build runs this at each width. */
class SweepKernelsTest {
    private static final int[] PLACES = {3, 1, 2};

    private final SplittableRandom random = new SplittableRandom(1);

    /** A block in the plane may take its greatest share for all queries, which only lets more neurons fire. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 11})
    void twinsCountTheSilentNeurons(int d) {
        for (int size : new int[] {Slice.PANEL, 2 * Slice.PANEL, 3 * Slice.PANEL, 4 * Slice.PANEL}) {
            float[][] cells = whole(d + 1, size);
            Slice slice = new Slice(size, d);
            for (int i = 0; i < size * (d + 1); i++) {
                slice.set(i % size, i / size, cells[i / size][i % size]);
            }
            float[][] rivals = whole(1 + PLACES.length, d + 1);
            float[] queries = whole(1, Neurons.BLOCK * (d + 1))[0];
            // Each query has the greatest share in turn.
            for (int query = 0; query < Neurons.BLOCK; query++) {
                queries[d * Neurons.BLOCK + query] = (query + size / Slice.PANEL) % Neurons.BLOCK;
            }
            float[] shared = queries.clone();
            Arrays.fill(shared, d * Neurons.BLOCK, shared.length, Neurons.BLOCK - 1);
            float[][] before = whole(Neurons.BLOCK, size);
            for (Neurons neurons : new Neurons[] {Neurons.PLAIN, Neurons.vector()}) {
                float[][] silent = copy(before);
                neurons.countBlock(slice, rivals, PLACES, PLACES.length, queries, silent, new float[size]);
                float[][] expected = before;
                for (int place : PLACES) {
                    expected = count(
                            cells, rivals[place], d == 2 && neurons != Neurons.PLAIN ? shared : queries, expected);
                }
                assertThat(silent).isDeepEqualTo(expected);
                silent = copy(before);
                neurons.count(slice, rivals[0], queries, silent, new float[size]);
                assertThat(silent[0]).isEqualTo(count(cells, rivals[0], queries, before)[0]);
            }
        }
    }

    /** Returns some counts with one rival's silent neurons added. */
    private static float[][] count(float[][] cells, float[] rival, float[] queries, float[][] before) {
        int d = rival.length - 1;
        float[][] counts = copy(before);
        for (int query = 0; query < Neurons.BLOCK; query++) {
            for (int i = 0; i < cells[0].length; i++) {
                float sum = queries[d * Neurons.BLOCK + query] + rival[d] - cells[d][i];
                for (int axis = 0; axis < d; axis++) {
                    sum += queries[axis * Neurons.BLOCK + query] * (cells[axis][i] - rival[axis]);
                }
                counts[query][i] += sum < 0 ? 1 : 0;
            }
        }
        return counts;
    }

    private static float[][] copy(float[][] rows) {
        return Arrays.stream(rows).map(float[]::clone).toArray(float[][]::new);
    }

    private float[][] whole(int height, int width) {
        float[][] rows = new float[height][width];
        for (float[] row : rows) {
            for (int i = 0; i < width; i++) {
                row[i] = random.nextInt(-4, 5);
            }
        }
        return rows;
    }
}
