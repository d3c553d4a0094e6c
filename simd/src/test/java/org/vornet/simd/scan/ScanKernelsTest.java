package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.simd.DataShape;
import org.vornet.simd.scan.ScanBoundsTest.Coded;

/** Compares each vector kernel with its twin. The build runs this at each width. */
class ScanKernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 31, 32, 33, 63, 65, 127, 128, 129})
    void codesGiveTheSameValues(int size) {
        for (int d : new int[] {1, 4, 7, 258}) {
            Coded coded = Coded.of(DataShape.ORDINARY.points(size, d, false, random), d);
            QueryCode near = coded.code(ScanBoundsTest.score(d, 1, 0, random));
            QueryCode far = coded.code(ScanBoundsTest.score(d, 0, 1, random));
            Values[] values = new Values[6];
            Arrays.setAll(values, i -> new Values());
            values[0].compute(coded.grid(), coded.tile(), near, values[1], far, CodeKernels.PLAIN);
            values[2].compute(coded.grid(), coded.tile(), near, values[3], far, CodeKernels.vector());
            values[4].compute(coded.grid(), coded.tile(), near, values[4], null, CodeKernels.PLAIN);
            values[5].compute(coded.grid(), coded.tile(), far, values[5], null, CodeKernels.vector());
            int[][] taken = Arrays.stream(values)
                    .map(each -> IntStream.range(0, size).map(each::take).toArray())
                    .toArray(int[][]::new);
            for (int i = 2; i < taken.length; i++) {
                assertThat(taken[i]).isEqualTo(taken[i % 2]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 16, 31, 33, 64, 65, 127, 128, 129, 300})
    void selectionFindsTheLesserValues(int size) {
        short surplus = (short) random.nextInt();
        short[] values = new short[size + CodeKernels.PADDING];
        short[] sums = new short[values.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) (i % 9 == 0 ? Short.MAX_VALUE + i % 2 : random.nextInt());
            sums[i] = (short) (values[i] - surplus);
        }
        for (short limit : new short[] {Short.MIN_VALUE, -31_000, -1, 0, values[size / 2], 20_000, Short.MAX_VALUE}) {
            int[] expected =
                    IntStream.range(0, size).filter(i -> values[i] < limit).toArray();
            int from = random.nextInt(size + 1);
            int next =
                    Arrays.stream(expected).filter(i -> i >= from).findFirst().orElse(size);
            for (CodeKernels kernels : new CodeKernels[] {CodeKernels.PLAIN, CodeKernels.vector()}) {
                int[] found = new int[size];
                int count = kernels.select(sums, size, surplus, limit, new short[size], found);
                assertThat(Arrays.copyOf(found, count)).isEqualTo(expected);
                assertThat(kernels.next(sums, from, size, surplus, limit)).isEqualTo(next);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 99})
    void rowsGiveTheSameSums(int length) {
        int[] words = random.ints(3 + length + RowKernels.PADDING).toArray();
        int[][] coefficients = new RowCodes.Query(4 * length).coefficients;
        for (int[] row : coefficients) {
            System.arraycopy(random.ints(length).toArray(), 0, row, 0, length);
        }
        assertThat(RowKernels.vector().sum(words, 3, length, coefficients))
                .isEqualTo(RowKernels.PLAIN.sum(words, 3, length, coefficients));
    }

    /** Small whole numbers round nowhere. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 31, 32})
    void projectionsGiveTheSameCoordinates(int axes) {
        for (int m : new int[] {1, 32, 33}) {
            Projection projection = new Projection(wholeNumbers(1, m * (axes + 1))[0], axes + 1);
            int width = projection.rows[0].length;
            float[][] vectors = wholeNumbers(Projection.BLOCK + 1, axes + 1);
            float[][] plain = wholeNumbers(vectors.length, width);
            float[][] vector = Arrays.stream(plain).map(float[]::clone).toArray(float[][]::new);
            Projection.Kernel.PLAIN.add(projection, vectors, 1, 1, axes + 1, plain, new float[width]);
            Projection.vector().add(projection, vectors, 1, 1, axes + 1, vector, new float[width]);
            assertThat(vector).isDeepEqualTo(plain);
        }
    }

    private float[][] wholeNumbers(int height, int width) {
        float[][] rows = new float[height][width];
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = random.nextInt(-100, 100);
            }
        }
        return rows;
    }
}
