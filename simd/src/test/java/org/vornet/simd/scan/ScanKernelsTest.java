package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.simd.DataShape;

/** Compares each vector kernel with its twin. The build runs this at each width. */
class ScanKernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 31, 32, 33, 63, 65, 127, 128, 129})
    void codesGiveTheSameValues(int size) {
        for (int d : new int[] {1, 4, 7, 258}) {
            Tile tile = ScanBoundsTest.tiles(
                            DataShape.ALL_ONE_WAY.points(size, d, false, random), d, ScanBoundsTest.upTo(size))
                    .get(0);
            Score[] scores = {ScanBoundsTest.score(d, 1, 0, random), ScanBoundsTest.score(d, 0, 1, random)};
            QueryCode[] codes = new QueryCode[6];
            for (int i = 0; i < codes.length; i++) {
                codes[i] = new QueryCode();
                codes[i].aim(scores[i % 2], tile);
                codes[i].round(tile);
            }
            codes[0].evaluate(tile, codes[1], CodeKernels.PLAIN);
            codes[2].evaluate(tile, codes[3], CodeKernels.vector());
            codes[4].evaluate(tile, null, CodeKernels.PLAIN);
            codes[5].evaluate(tile, null, CodeKernels.vector());
            for (int i = 2; i < codes.length; i++) {
                assertThat(Arrays.copyOf(codes[i].values, tile.size()))
                        .isEqualTo(Arrays.copyOf(codes[i % 2].values, tile.size()));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 16, 31, 33, 64, 65, 127, 128, 129, 300})
    void selectionFindsTheLesserValues(int size) {
        short[] values = new short[size + CodeKernels.PADDING];
        for (int i = 0; i < values.length; i++) {
            values[i] = (short) (i % 9 == 0 ? Short.MAX_VALUE + i % 2 : random.nextInt());
        }
        for (short limit : new short[] {Short.MIN_VALUE, -31_000, -1, 0, values[size / 2], 20_000, Short.MAX_VALUE}) {
            int[] expected =
                    IntStream.range(0, size).filter(i -> values[i] < limit).toArray();
            int from = random.nextInt(size + 1);
            int next =
                    Arrays.stream(expected).filter(i -> i >= from).findFirst().orElse(size);
            for (CodeKernels kernels : new CodeKernels[] {CodeKernels.PLAIN, CodeKernels.vector()}) {
                int[] found = new int[size];
                int count = kernels.select(values, size, limit, new short[size], found);
                assertThat(Arrays.copyOf(found, count)).isEqualTo(expected);
                assertThat(kernels.next(values, from, size, limit)).isEqualTo(next);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 15, 16, 17, 31, 32, 33, 64, 99})
    void scoresAgreeWithinTheirBound(int d) {
        Score score = ScanBoundsTest.score(d, 0.5, 1, random);
        float[] floats = new float[d + 3];
        double[] doubles = new double[d + 3];
        double sizes = 0;
        for (int axis = 0; axis < d; axis++) {
            floats[3 + axis] = (float) random.nextGaussian();
            doubles[3 + axis] = floats[3 + axis];
            double gap = score.anchor[axis] - 2 * doubles[3 + axis];
            sizes += gap * gap / 4 + Math.abs(gap * score.pull[axis]);
        }
        double expected = ScoreKernels.PLAIN.score(score, 2, doubles, 3);
        assertThat(ScoreKernels.PLAIN.score(score, 2, floats, 3)).isEqualTo(expected);
        assertThat(ScoreKernels.vector().score(score, 2, doubles, 3))
                .isCloseTo(expected, within(Score.error(d) * sizes));
        assertThat(ScoreKernels.vector().score(score, 2, floats, 3))
                .isCloseTo(expected, within(Score.error(d) * sizes));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 31, 32})
    void productsHaveTheSameBits(int terms) {
        for (int width : new int[] {1, 32, 33}) {
            float[][] left = filled(Matrix.BLOCK + 1, terms + 1);
            float[][] right = filled(terms + 1, width);
            float[][] plain = filled(left.length, width);
            float[][] vector = Arrays.stream(plain).map(float[]::clone).toArray(float[][]::new);
            Matrix.PLAIN.addBlock(left, 1, right, 1, terms + 1, plain, new float[right[0].length]);
            Matrix.vector().addBlock(left, 1, right, 1, terms + 1, vector, new float[right[0].length]);
            assertThat(vector).isDeepEqualTo(plain);
        }
    }

    private float[][] filled(int height, int width) {
        float[][] rows = Matrix.zeros(height, width);
        for (float[] row : rows) {
            for (int i = 0; i < row.length; i++) {
                row[i] = (float) random.nextGaussian();
            }
        }
        return rows;
    }
}
