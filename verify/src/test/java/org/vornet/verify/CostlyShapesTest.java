package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.Strategy;
import org.vornet.model.search.Adapter;
import org.vornet.model.search.Lookup;
import org.vornet.simd.Engine;

/** Data that would cost far more than its size gets exact answers, and gets them by the path that was made for it. */
class CostlyShapesTest {
    private final Random random = new Random(1);

    /** Without the relative walk, each of these queries would visit every leaf. */
    @ParameterizedTest
    @CsvSource({"2,9.969209968386869e36", "3,-1.7976931348623157e308", "4,1e18", "6,1e200"})
    void queriesWithAFillValue(int d, double fill) {
        // A coarse first axis makes a whole face of the cube equally near, and a grid on the others makes ties.
        double[][] sites = distinct(points(3000, d, x -> Arrays.setAll(x, i -> Math.rint(x[i] * (i == 0 ? 5 : 512)))));
        double[][] queries = points(8, d, x -> {
            Arrays.setAll(x, i -> Math.rint(x[i] * 1024) / 2);
            Arrays.fill(x, 0, random.nextInt(3) == 0 ? d : 1, fill);
        });
        KdTree tree = tree(sites);
        verify(tree, sites, queries);
        assertThat(steps(tree, queries)).isLessThan(d <= 4 ? 60 : 150);
    }

    @ParameterizedTest
    @CsvSource({"2,1,0", "3,1e-70,0", "4,1e70,0", "2,1,1e6"})
    void sitesOnASlantingLine(int d, double unit, double offset) {
        double[][] sites = distinct(points(5000, d, x -> Arrays.fill(x, offset + Math.rint(x[0] * 0x1p14) * unit)));
        // Whole coordinates give ties between neighbours on the line, which the next double undoes.
        double[][] queries = points(8, d, x -> {
            Arrays.setAll(x, i -> offset + Math.rint(x[i] * 0x1p14) * unit);
            x[0] += random.nextInt(-1, 2) * Math.ulp(x[0]);
        });
        KdTree tree = tree(sites);
        double before = steps(tree, queries);
        steps(tree, points(1200, d, x -> Arrays.setAll(x, i -> offset + x[i] * 0x1p14 * unit)));
        assertThat(steps(tree, queries)).isLessThan(before / 2);
        verify(tree, sites, queries);
    }

    /** Near noon, the other axes decide which day is nearer. One day has too few sites to fill a ranking. */
    @ParameterizedTest
    @CsvSource({"TREE,2,1000", "TREE,3,86400000", "SCAN,9,1000", "SWEEP,3,1e17"})
    void daysBesideUnitAxes(Strategy strategy, int d, double day) {
        double[][] sites = points(300, d, x -> x[1] = day * Math.floor(5 * x[1]));
        sites[0][1] = 5 * day;
        double[][] queries = points(80, d, x -> {
            x[0] = 6 * x[0] - 3;
            double offset = Math.scalb(random.nextGaussian() / day, random.nextInt(-4, 24));
            x[1] = random.nextInt(-1, 6) * day + (random.nextInt(4) == 0 ? x[1] * day : day / 2 + offset);
        });
        queries[0][0] = 1e9;
        verify(adapted(strategy, sites, "SnappedAxis"), sites, queries);
    }

    /** With so many sites a day, each day gets a tree. The grid makes ties within a day. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void manySitesEachDay(int d) {
        double[][] sites = distinct(points(1500, d, x -> {
            Arrays.setAll(x, i -> Math.rint(x[i] * (i == 0 ? 2 : d == 2 ? 1024 : 32)));
            x[0] *= 1e9;
        }));
        double[][] queries = points(60, d, x -> {
            Arrays.setAll(x, i -> Math.rint(x[i] * (i == 0 ? 8 : 64)) / 2);
            x[0] *= 5e8;
        });
        Engine engine = adapted(Strategy.TREE, sites, "SnappedAxis");
        engine.warmUp();
        assertThat(engine).extracting("trees").isNotNull();
        verify(engine, sites, queries);
    }

    /** The gaps to two levels differ by 0.002, and are rounded to differ by 256. The farther level has the nearer sites. */
    @Test
    void gapsToTwoLevelsThatRoundApart() {
        double[][] sites = new double[40][];
        Arrays.setAll(sites, row -> row < 20 ? new double[] {-0x1p60, 3e8 + row} : new double[] {0x1p60 + 256, row});
        verify(adapted(Strategy.TREE, sites, "SnappedAxis"), sites, new double[][] {{127.999, 0}});
    }

    @ParameterizedTest
    @CsvSource({"TREE,3", "SCAN,24"})
    void zeroQueriesOnUnitVectors(Strategy strategy, int d) {
        double[][] sites = Shape.NEARLY_COSPHERICAL.points(400, d, random);
        for (int row = 1; row < sites.length; row += 2) {
            sites[row] = Arrays.stream(sites[row - 1]).map(c -> -c).toArray();
        }
        double[][] queries = points(30, d, x -> Arrays.fill(x, 0, random.nextBoolean() ? d : d - 1, -0.0));
        verify(adapted(strategy, sites, "ShortestSites"), sites, queries);
    }

    /** Some queries cannot be scaled exactly. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e200, 1e305})
    void sitesAtAnExtremeScale(double unit) {
        double[][] sites = points(60, 2, x -> Arrays.setAll(x, i -> x[i] * unit));
        double[][] queries = points(20, 2, x -> Arrays.setAll(x, i -> x[i] < 0.2 ? 1 / unit : x[i] * unit));
        verify(adapted(Strategy.TREE, sites, "Rescaled"), sites, queries);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e200, -1e300})
    void aConstantAxisScalesNothing(double constant) {
        double[][] sites = points(100, 3, x -> x[2] = constant);
        Engine engine = lookup(Strategy.TREE, sites).engine;
        assertThat(engine).isInstanceOf(KdTree.class);
        verify(engine, sites, points(10, 3, x -> x[2] = x[2] < 0.5 ? constant : 0));
    }

    private double[][] points(int count, int d, Consumer<double[]> shape) {
        double[][] points = new double[count][];
        Arrays.setAll(points, i -> random.doubles(d).toArray());
        Arrays.stream(points).forEach(shape);
        return points;
    }

    private static double[][] distinct(double[][] points) {
        return Arrays.stream(points)
                .map(x -> Arrays.stream(x).boxed().toList())
                .distinct()
                .map(x -> x.stream().mapToDouble(c -> c).toArray())
                .toArray(double[][]::new);
    }

    private static Lookup lookup(Strategy strategy, double[][] sites) {
        return Lookup.build(Points.of(sites), new BitSet(), strategy, 1);
    }

    private static Engine adapted(Strategy strategy, double[][] sites, String adapter) {
        Engine engine = lookup(strategy, sites).engine;
        assertThat(engine).isInstanceOf(Adapter.class);
        assertThat(engine.getClass().getSimpleName()).isEqualTo(adapter);
        return engine;
    }

    private static KdTree tree(double[][] sites) {
        return KdTree.build(Points.of(sites), IntStream.range(0, sites.length).toArray(), 1);
    }

    private static double steps(KdTree tree, double[][] queries) {
        return Arrays.stream(queries).mapToLong(tree::steps).average().orElseThrow();
    }

    private static void verify(Engine engine, double[][] sites, double[][] queries) {
        int d = engine.dimension();
        double[] batch = Points.flatten("query", queries, d);
        BigDecimal[][] squares = Oracle.squaredDistances(sites, queries);
        List<RankOracle> oracles = Arrays.stream(squares)
                .map(row -> new RankOracle(row, r -> true))
                .toList();
        int[] nearest = new int[queries.length];
        engine.nearest(batch, 0, queries.length, nearest);
        for (int i = 0; i < queries.length; i++) {
            int[] members = oracles.get(i).members(1);
            assertThat(engine.members(batch, i * d)).isEqualTo(members);
            assertThat(engine.nearest(batch, i * d))
                    .isEqualTo(nearest[i])
                    .isEqualTo(members.length == 1 ? members[0] : ~members[0]);
        }
        for (int k : new int[] {3, 24}) {
            int[] rows = new int[queries.length * k];
            double[] distances = new double[rows.length];
            engine.rank(batch, 0, queries.length, k, Double.POSITIVE_INFINITY, rows, distances, 0);
            for (int at = 0; at < rows.length; at++) {
                int[] order = oracles.get(at / k).order;
                int row = order[at % k];
                boolean ties = at % k > 0 && squares[at / k][row].compareTo(squares[at / k][order[at % k - 1]]) == 0;
                assertThat(rows[at]).isEqualTo(ties ? ~row : row);
                assertThat(distances[at]).isEqualTo(Distances.between(batch, at / k * d, sites[row]));
            }
        }
    }
}
