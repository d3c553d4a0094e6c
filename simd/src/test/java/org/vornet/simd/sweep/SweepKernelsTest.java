package org.vornet.simd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compares both twins with the formula, on whole numbers, where no sum rounds. The build runs this at each width. */
class SweepKernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 11})
    void twinsCountTheSilentNeurons(int d) {
        for (int size : new int[] {Slice.PANEL, 2 * Slice.PANEL}) {
            float[][] cells = whole(d + 1, size);
            Slice slice = new Slice(size, d);
            for (int i = 0; i < size * (d + 1); i++) {
                slice.set(i % size, i / size, cells[i / size][i % size]);
            }
            float[] rival = whole(1, d + 1)[0];
            float[] queries = whole(1, Neurons.BLOCK * (d + 1))[0];
            if (d == 2) {
                // A block in the plane takes its greatest share and counts sign bits, so here all are equal and no sum
                // is 0.
                Arrays.fill(queries, d * Neurons.BLOCK, queries.length, 2.5f);
            }
            float[][] before = whole(Neurons.BLOCK, size);
            float[][] expected = copy(before);
            for (int query = 0; query < Neurons.BLOCK; query++) {
                for (int i = 0; i < size; i++) {
                    float sum = queries[d * Neurons.BLOCK + query] + rival[d] - cells[d][i];
                    for (int axis = 0; axis < d; axis++) {
                        sum += queries[axis * Neurons.BLOCK + query] * (cells[axis][i] - rival[axis]);
                    }
                    expected[query][i] += sum < 0 ? 1 : 0;
                }
            }
            for (Neurons neurons : new Neurons[] {Neurons.PLAIN, Neurons.vector()}) {
                float[][] silent = copy(before);
                neurons.countBlock(
                        slice, new float[][] {null, rival}, new int[] {1}, 1, queries, silent, new float[size]);
                assertThat(silent).isDeepEqualTo(expected);
                silent = copy(before);
                neurons.count(slice, rival, queries, silent, new float[size]);
                assertThat(silent[0]).isEqualTo(expected[0]);
            }
        }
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
