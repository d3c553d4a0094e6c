package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.vornet.core.CompactNetwork;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.model.Predictions;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Every strategy gives the oracle's k nearest, in its order. The build runs this class once for each kind of kernel. */
class RanksTest {
    @Provide
    Arbitrary<Case> small() {
        return StrategiesTest.cases(Arbitraries.integers().between(1, 70), Arbitraries.of(1, 2, 2, 3, 4, 7, 17, 33));
    }

    @Provide
    Arbitrary<Case> large() {
        return StrategiesTest.cases(Arbitraries.of(257, 600, 1100), Arbitraries.of(1, 2, 3, 6));
    }

    @Property(tries = 36, seed = "1", shrinking = ShrinkingMode.OFF)
    void allStrategiesGiveTheOraclesOrder(@ForAll("small") Case data, @ForAll long seed) {
        verify(data, EnumSet.complementOf(EnumSet.of(Strategy.AUTO)), new Random(seed));
    }

    @Property(tries = 4, seed = "2", shrinking = ShrinkingMode.OFF)
    void theFastOnesDoOnManySites(@ForAll("large") Case data, @ForAll long seed) {
        verify(data, EnumSet.of(Strategy.SCAN, Strategy.TREE), new Random(seed));
    }

    /** Half the time there is a maximum distance, which is some pair's rounded distance, and so at the very edge. */
    static void verify(Case data, Set<Strategy> strategies, Random random) {
        int n = data.sites.length;
        int k = 2 + random.nextInt(random.nextInt(4) == 0 ? Math.min(n + 2, 120) : 6);
        double radius = random.nextBoolean()
                ? Double.POSITIVE_INFINITY
                : Distances.between(
                        data.queries[random.nextInt(data.queries.length)], 0, data.sites[random.nextInt(n)]);
        RankOracle[] oracles = oracles(data, radius);
        int[] first = Arrays.stream(oracles)
                .flatMapToInt(oracle -> Arrays.stream(oracle.padded(k)))
                .toArray();
        double[] distances = IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] < 0
                        ? Double.POSITIVE_INFINITY
                        : Distances.between(data.queries[i / k], 0, data.sites[first[i]]))
                .toArray();
        if (strategies.contains(Strategy.NETWORK) && Double.isInfinite(radius)) {
            CompactNetwork compact = CompactNetwork.of(Points.of(data.sites)).withOrder(k);
            assertThat(compact.members(data.queries[0])).as("%s", data).isEqualTo(oracles[0].members(k));
        }
        for (Strategy strategy : strategies) {
            String label = strategy + " with k = " + k + " within " + radius + " on " + data;
            VoronoiModel model = data.builder(strategy).k(k).maxDistance(radius).fit();
            int[] rows = new int[first.length];
            double[] measured = new double[first.length];
            model.nearest(data.flatQueries(), k, rows, measured);
            assertThat(rows).as(label).isEqualTo(first);
            assertThat(measured).as(label).isEqualTo(distances);
            if (strategy != Strategy.NETWORK) {
                verifyOtherCalls(model, data, oracles, label);
            }
        }
    }

    private static void verifyOtherCalls(VoronoiModel model, Case data, RankOracle[] oracles, String label) {
        int k = model.k();
        Predictions batch = model.evaluate(data.flatQueries());
        List<List<Integer>> within = new ArrayList<>();
        Arrays.stream(oracles).forEach(oracle -> within.add(new ArrayList<>()));
        model.within(
                data.flatQueries(),
                Double.POSITIVE_INFINITY,
                VoronoiModel.ALL,
                (query, rank, row, distance) -> within.get(query).add(rank - 1, row));
        int[] nearest = new int[oracles.length];
        model.nearestRows(data.flatQueries(), nearest);
        for (int query = 0; query < oracles.length; query++) {
            RankOracle oracle = oracles[query];
            int[] rows = new int[k];
            model.nearest(data.queries[query], k, rows, null);
            assertThat(new int[][] {
                        rows,
                        model.members(data.queries[query]),
                        within.get(query).stream().mapToInt(row -> row).toArray(),
                        {nearest[query], model.nearestRow(data.queries[query]), batch.row(query)}
                    })
                    .as(label)
                    .isDeepEqualTo(new int[][] {
                        oracle.padded(k),
                        oracle.members(k),
                        oracle.order,
                        IntStream.generate(() -> oracle.padded(1)[0]).limit(3).toArray()
                    });
            assertThat(batch.isTied(query)).as(label).isEqualTo(oracle.members(k).length > k);
        }
    }

    /** The radius is measured in the oracle's unit as one more site's distance from one more query. */
    private static RankOracle[] oracles(Case data, double radius) {
        int n = data.sites.length;
        int m = data.queries.length;
        double[][] sites = Arrays.copyOf(data.sites, n + 1);
        double[][] queries = Arrays.copyOf(data.queries, m + 1);
        sites[n] = new double[data.dimension()];
        queries[m] = new double[data.dimension()];
        sites[n][0] = Double.isFinite(radius) ? radius : 0;
        BigDecimal[][] squares = Oracle.squaredDistances(sites, queries);
        return Arrays.stream(squares, 0, m)
                .map(own -> new RankOracle(
                        own, row -> row < n && (Double.isInfinite(radius) || own[row].compareTo(squares[m][n]) <= 0)))
                .toArray(RankOracle[]::new);
    }
}
