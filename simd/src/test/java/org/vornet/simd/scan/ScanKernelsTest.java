package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.simd.DataShape;
import org.vornet.simd.Frame;
import org.vornet.simd.scan.ScanBoundsTest.Coded;

/** Compares each vector kernel with its twin. The build runs this at each width. */
class ScanKernelsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @ValueSource(ints = {16, 17, 31, 32, 33, 63, 65, 127, 128, 129, 300})
    void rowsAndPanelsGiveTheSameValues(int size) {
        VectorCodeKernels kernels = new VectorCodeKernels();
        for (int d : new int[] {1, 4, 7, 101, 127, 258}) {
            Coded coded =
                    Coded.of((d == 101 ? DataShape.FADING_AXES : DataShape.ORDINARY).points(size, d, false, random), d);
            assertThat(coded.tile().grid().head()).isGreaterThanOrEqualTo(d == 101 ? 2 : 0);
            QueryCode[] codes = {
                coded.code(ScanBoundsTest.score(d, 0, 1, random)),
                coded.code(nearCentre(coded.tile().grid(), d)),
                coded.code(beyondLongest(coded, d))
            };
            int[][] plain = new int[codes.length][];
            Panel panel = new Panel(d, codes.length);
            panel.align(kernels);
            for (int slot = 0; slot < codes.length; slot++) {
                plain[slot] = coded.values(codes[slot], CodeKernels.PLAIN);
                assertThat(coded.values(codes[slot], kernels)).isEqualTo(plain[slot]);
                panel.set(slot, codes[slot], coded.tile().grid());
                panel.limits[slot] = (short) Arrays.stream(plain[slot]).min().orElseThrow();
            }
            for (int block = 0; block < coded.tile().blocks().count(); block++) {
                assertPanelGives(plain, coded.tile(), block, panel, kernels);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"FADING_AXES, 101, true", "ORDINARY, 101, false", "FADING_AXES, 7, false", "FADING_AXES, 258, false"})
    void onlyFadingAxesOfOneSectionGetAHead(DataShape shape, int d, boolean hasHead) {
        Grid grid = Coded.of(shape.points(2000, d, false, random), d).tile().grid();
        assertThat(grid.head() > 0).isEqualTo(hasHead);
    }

    /** Queries of every length, on the grid and off it. Those that lie beyond the head alone have the lowest values there. */
    @ParameterizedTest
    @ValueSource(ints = {40, 190})
    void headsRuleOutNoLeastValue(int d) {
        VectorCodeKernels kernels = new VectorCodeKernels();
        double[] points = DataShape.ORDINARY.points(Blocks.SIZE, d, false, random);
        Arrays.setAll(points, i -> points[i] * (i % d < d / 2 ? 3 : 1) * (i / d == 7 && i % d >= d / 2 ? 3 : 1));
        Coded coded = Coded.of(points, d);
        assertThat(coded.tile().grid().head()).isPositive();
        Panel panel = new Panel(d, 3);
        panel.align(kernels);
        for (int round = 0; round < 24; round++) {
            int power = round / 4;
            int[][] plain = new int[3][];
            for (int slot = 0; slot < 3; slot++) {
                Score score = new Score(d);
                score.weight = slot == 0 ? 0 : 1;
                for (int axis = round % 2 * d / 2; axis < d; axis++) {
                    score.pull[axis] = points[(7 + round / 2 % 2) * d + axis] * Math.pow(1 + slot, power) / 2;
                }
                score.strength = Math.sqrt(Frame.dot(score.pull, score.pull));
                QueryCode code = coded.code(score);
                plain[slot] = coded.values(code, CodeKernels.PLAIN);
                panel.set(slot, code, coded.tile().grid());
                panel.limits[slot] = (short) Arrays.stream(plain[slot]).min().orElseThrow();
            }
            assertPanelGives(plain, coded.tile(), 0, panel, kernels);
        }
    }

    /** This query is off the grid, and the axes after the head lower the value of its nearest site. */
    private Score beyondLongest(Coded coded, int d) {
        Grid grid = coded.tile().grid();
        short[] biases = coded.tile().biases();
        int site = IntStream.range(0, coded.tile().size())
                .reduce((a, b) -> biases[a] > biases[b] ? a : b)
                .orElseThrow();
        Score score = new Score(d);
        score.weight = 1;
        for (int i = 0; i < d; i++) {
            int code = Tile.code(coded.tile().rows(), i, site) * grid.strides()[i];
            score.anchor[grid.axes()[i]] = grid.centre()[grid.axes()[i]] + 2 * code * grid.step();
        }
        return score;
    }

    private Score nearCentre(Grid grid, int d) {
        Score score = ScanBoundsTest.score(d, 1, 0, random);
        Arrays.setAll(score.anchor, axis -> grid.centre()[axis] + score.anchor[axis] * grid.step() * 40 / Math.sqrt(d));
        return score;
    }

    /** Each slot's limit leaves only its least value, and the block of that must be a hit. Only hits have all their axes summed. */
    private static void assertPanelGives(
            int[][] expected, Tile tile, int block, Panel panel, VectorCodeKernels kernels) {
        short[] slots = {0, 2, 0, 1};
        panel.load(tile, block, 0xFFFF, kernels);
        int hits = panel.multiply(tile.grid(), slots, 1, 3, kernels);
        for (int i = 0; i < 3; i++) {
            int[] values = Arrays.copyOfRange(expected[slots[1 + i]], block * Blocks.SIZE, tile.end(block));
            int from = panel.origin + i * Blocks.SIZE;
            if ((hits >> i & 1) == 1) {
                assertThat(IntStream.range(from, from + values.length)
                                .map(at -> panel.values.sums[at])
                                .toArray())
                        .isEqualTo(values);
            } else {
                assertThat(Arrays.stream(values).min().orElseThrow()).isGreaterThan(panel.limits[slots[1 + i]]);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 8, 9, 16, 31, 33, 64, 65, 127, 128, 129, 300})
    void selectionFindsTheValuesWithinALimit(int size) {
        Values values = new Values(4 + size + CodeKernels.WORD);
        values.surplus = (short) random.nextInt();
        values.offset = 1000;
        for (int i = 0; i < values.sums.length; i++) {
            values.sums[i] = (short) ((i % 9 == 0 ? Short.MAX_VALUE + i % 2 : random.nextInt()) - values.surplus);
        }
        for (short limit : new short[] {
            Short.MIN_VALUE, -31_000, -1, 0, (short) Found.value(values.key(4)), 20_000, Short.MAX_VALUE
        }) {
            int[] expected = IntStream.range(4, 4 + size)
                    .filter(i -> Found.value(values.key(i)) <= limit)
                    .map(values::key)
                    .toArray();
            for (CodeKernels kernels : new CodeKernels[] {CodeKernels.PLAIN, CodeKernels.vector()}) {
                Found found = new Found(values.sums.length);
                kernels.select(values, 4, 4 + size, limit, found);
                assertThat(Arrays.copyOf(found.keys, found.to)).containsExactlyInAnyOrder(expected);
            }
        }
    }

    /** The plain twin takes whole groups, so it reaches at least as much while no sum passes 16 bits. */
    @ParameterizedTest
    @ValueSource(ints = {2, 5, 33, 64})
    void boxesAreReachedByTheirGaps(int count) {
        int d = 3;
        Blocks blocks = Coded.of(DataShape.ORDINARY.points(count * Blocks.SIZE - 1, d, false, random), d)
                .tile()
                .blocks();
        for (int round = 0; round < 50; round++) {
            short[] point = {
                (short) random.nextInt(-30, 30), (short) random.nextInt(-30, 30), (short) random.nextInt(-30, 30)
            };
            int limit = random.nextInt(1, 1500);
            long expected = 0;
            for (int block = 0; block < count; block++) {
                int square = 0;
                for (int axis = 0; axis < d; axis++) {
                    int at = Blocks.face(block, axis);
                    int gap = Math.min(Math.max(point[axis], blocks.faces()[at]), blocks.faces()[at + Blocks.MAX_COUNT])
                            - point[axis];
                    square += gap * gap;
                }
                expected |= square < limit ? 1L << block : 0;
            }
            assertThat(CodeKernels.vector().reach(blocks, point, limit)).isEqualTo(expected);
            assertThat(CodeKernels.PLAIN.reach(blocks, point, limit) & expected).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 7, 8, 9, 15, 16, 17, 31, 32, 33, 99})
    void rowsGiveTheSameSums(int length) {
        int[] words = random.ints(9 + length + RowKernels.PADDING).toArray();
        int[][] coefficients = new RowCodes.Query(4 * length).coefficients;
        for (int[] row : coefficients) {
            System.arraycopy(random.ints(length).toArray(), 0, row, 0, length);
        }
        RowCodes.Run run = new RowCodes.Run();
        run.size = 1 + length % 4;
        Arrays.setAll(run.starts, i -> 3 * i % 10);
        RowKernels.PLAIN.multiply(words, length, coefficients, run);
        int[] expected = Arrays.copyOf(run.products, run.size);
        Arrays.fill(run.products, 0);
        RowKernels.vector().multiply(words, length, coefficients, run);
        assertThat(run.products).startsWith(expected);
    }

    /** Small whole numbers round nowhere. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5, 31, 32})
    void projectionsGiveTheSameCoordinates(int axes) {
        for (int m : new int[] {1, 32, 33}) {
            Projection projection = new Projection(wholeNumbers(1, m * (axes + 1))[0], axes + 1);
            Projection.Buffer plain = new Projection.Buffer(projection);
            Projection.Buffer vector = new Projection.Buffer(projection);
            for (int i = 0; i < Projection.Buffer.SIZE; i++) {
                plain.vectors[i] = wholeNumbers(1, axes + 1)[0];
                vector.vectors[i] = plain.vectors[i];
            }
            for (int from = 0; from < 2; from++) {
                Projection.Kernel.PLAIN.add(projection, plain, 2 * Projection.BLOCK, from, axes + 1);
                Projection.vector().add(projection, vector, 2 * Projection.BLOCK, from, axes + 1);
                assertThat(vector.coordinates).isDeepEqualTo(plain.coordinates);
            }
        }
    }

    /** A run may end within a block, and a vector within a slice. */
    @ParameterizedTest
    @ValueSource(ints = {1, 4, 7, Projection.Buffer.SIZE})
    void projectionsAddAllSlices(int count) {
        int d = 2 * Projection.SLICE + 3;
        int m = 17;
        float[] directions = wholeNumbers(1, m * d)[0];
        Projection projection = new Projection(directions, d);
        Projection.Buffer run = new Projection.Buffer(projection);
        for (int round = 0; round < 2; round++) {
            Arrays.setAll(run.vectors, i -> wholeNumbers(1, d)[0]);
            projection.apply(run, count);
            for (int i = 0; i < count * m; i++) {
                float[] vector = run.vectors[i / m];
                int first = i % m * d;
                double expected = IntStream.range(0, d)
                        .mapToDouble(axis -> vector[axis] * directions[first + axis])
                        .sum();
                assertThat((double) run.coordinates[i / m][i % m]).isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 32, 71})
    void halfAGramMatrixGivesAllOfIt(int height) {
        float[][] rows = wholeNumbers(height, 19);
        assertThat(Matrix.gram(rows)).isDeepEqualTo(Matrix.product(Matrix.transpose(rows, 19), rows));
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
