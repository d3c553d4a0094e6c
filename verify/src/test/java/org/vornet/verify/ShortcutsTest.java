package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.vornet.model.Predictions;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Inputs aimed at the edge of each shortcut. The build runs this class once for each kind of kernel. */
class ShortcutsTest {
    private static final EnumSet<Strategy> FILTERED = EnumSet.of(Strategy.SWEEP, Strategy.SCAN, Strategy.TREE);

    /** Gaps from far under the doubles' rounding to over that of floats and of the high 32 bits. */
    @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
    void nearTiesAtEveryScaleOfGap(@ForAll @IntRange(min = 2, max = 12) int d, @ForAll long seed) {
        Random random = new Random(seed);
        double[][] sites = Shape.NEARLY_COSPHERICAL.points(150, d, random);
        double[][] queries = IntStream.range(10, 60)
                .mapToObj(power ->
                        random.doubles(d, -1, 1).map(x -> Math.scalb(x, -power)).toArray())
                .toArray(double[][]::new);
        verify(new Case("sphere " + d + ", " + seed, sites, queries));
    }

    /** Whole numbers whose squared distances differ by 1 or 0, on both sides of where doubles stop holding them. */
    @Example
    void wholeNumbersAroundTheLastExactSquare() {
        for (int power = 20; power < 34; power++) {
            for (double unit : new double[] {1, 0x1p-470, 0x1p-200, 0x1p420}) {
                double far = Math.scalb(1.0, power) + 1;
                double[][] sites = {{far, 1}, {far, 0}, {0, -far}, {-far, -2}, {1, far}};
                double[][] queries = {{0, 0}, {0, 0.5}, {0, 1}, {0, 0x1p-30}, {0x1p-60, 0}};
                verify(new Case("2^" + power + " units of " + unit, times(sites, unit), times(queries, unit)));
            }
        }
    }

    /** Distances that straddle a step of their high 32 bits, and are rounded into the wrong order. */
    @Property(tries = 40, seed = "2", shrinking = ShrinkingMode.OFF)
    void aLoneRivalInAnotherLeaf(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] sites = times(Shape.NEARLY_COSPHERICAL.points(100, 3, random), 3);
        double[][] pair = Shape.NEARLY_COSPHERICAL.points(2, 3, random);
        sites[7] = pair[0];
        sites[70] = pair[1];
        double[][] queries = IntStream.range(0, 40)
                .mapToObj(i -> random.doubles(3, -0x1p-53, 0x1p-53).toArray())
                .toArray(double[][]::new);
        verify(new Case("pair " + seed, sites, queries));
    }

    /** At the frame's origin, sites so close that their squares are subnormal floats. */
    @Example
    void squaresThatUnderflowInFloats() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double[][] sites = new double[15][];
            Arrays.setAll(sites, k -> new double[] {k < 10 ? k - 4.5 : random.nextDouble() * 0x1p-73});
            double[][] queries = new double[20][];
            Arrays.setAll(queries, i -> new double[] {random.nextDouble() * 0x1p-73});
            verify(new Case("underflow " + trial, sites, queries));
        }
    }

    /** Two leaves whose corners are sites at a squared distance of 1 but for rounding, where the high bits change. */
    @Example
    void aRivalAtTheCornerOfItsBox() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            double[] angles = random.doubles(2, 0.2, 1.3).toArray();
            double[][] sites = new double[32][];
            Arrays.setAll(sites, k -> {
                double radius = (k % 2 == 0 ? 1 : -1) * (1 + (k >> 1));
                return new double[] {radius * Math.cos(angles[k % 2]), radius * Math.sin(angles[k % 2])};
            });
            verify(new Case("corner " + trial, sites, new double[20][2]));
        }
    }

    /** Enough for a batch to be sorted, shared between threads, and to switch between flocks and walks. */
    @Example
    void largeBatchesGiveWhatSingleQueriesDo() {
        for (Shape shape : List.of(Shape.UNIFORM, Shape.CLUSTERED, Shape.INTEGER_GRID, Shape.LARGE_OFFSET)) {
            for (int d : new int[] {1, 2, 3, 6}) {
                Random random = new Random(d);
                int n = 120_000 / d;
                double[][] points = shape.points(n + 3000, d, random);
                double[][] queries = Arrays.copyOfRange(points, n, points.length);
                for (int i = 0; i < 600; i++) {
                    queries[i][0] += i < 300 ? 0.5 : i < 590 ? 30 * random.nextGaussian() : 0x1p-20;
                }
                compareBatches(new Case(shape + " in " + d, Arrays.copyOf(points, n), queries));
            }
        }
    }

    private static void compareBatches(Case data) {
        VoronoiModel tree = data.builder(Strategy.TREE).threads(3).fit();
        int[][] singly = Arrays.stream(data.queries).map(tree::members).toArray(int[][]::new);
        for (int threads : new int[] {1, 3}) {
            Predictions batch = tree.toBuilder().threads(threads).fit().evaluate(data.flatQueries());
            assertThat(IntStream.range(0, singly.length).filter(i -> !Arrays.equals(batch.members(i), singly[i])))
                    .as(data.toString())
                    .isEmpty();
        }
        VoronoiModel scan = data.builder(Strategy.SCAN).fit();
        for (int i = 0; i < singly.length; i += 100) {
            assertThat(singly[i]).as(data.toString()).isEqualTo(scan.members(data.queries[i]));
        }
    }

    private static void verify(Case data) {
        StrategiesTest.verify(data, FILTERED, data.members());
    }

    private static double[][] times(double[][] points, double factor) {
        return Arrays.stream(points)
                .map(x -> Arrays.stream(x).map(c -> c * factor).toArray())
                .toArray(double[][]::new);
    }
}
