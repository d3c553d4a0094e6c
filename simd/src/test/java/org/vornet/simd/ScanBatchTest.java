package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;
import org.vornet.simd.scan.Scan;

/** Holds batches that are large enough to be sorted and to share blocks to a ranking that is offered every site. */
class ScanBatchTest {
    private static final int QUERIES = 80;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));

    @ParameterizedTest
    @CsvSource({
        "ORDINARY, 9000, 7",
        "WHOLE_NUMBERS, 9000, 9",
        "WHOLE_NUMBERS, 1500, 48",
        "FADING_AXES, 1500, 70",
        "ALL_ONE_WAY, 5000, 90",
        "OUTLYING_SITES, 1500, 40",
        "OTHER_UNITS, 1500, 40",
        "CLUSTERS, 600, 200"
    })
    void aBatchFindsTheMembers(DataShape shape, int n, int d) {
        Coordinates sites = shape.sites(n, d, true, random);
        double[] queries = shape.points(QUERIES, d, true, random);
        for (Measure measure : Measure.values()) {
            Engine scan = Scan.build(sites, DataShape.distinct(sites), measure, 1);
            double[] site = new double[d];
            scan.site(0, site);
            double none = Double.POSITIVE_INFINITY;
            ask(scan, queries, new Limit(measure, d, none), 1, null);
            ask(scan, queries, new Limit(measure, d, none), 7, place -> place % 3 > 0);
            ask(scan, queries, new Limit(measure, d, none), 150, null);
            ask(scan, queries, new Limit(measure, d, measure.between(queries, 0, site) * 0.7), Collector.ALL, null);
        }
    }

    private static void ask(Engine scan, double[] queries, Limit limit, int k, IntPredicate filter) {
        int[][] found = new int[QUERIES][];
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = Ranking.of(workspace, scan, limit, k);
            ranking.select(0, filter);
            Batch batch = new Batch(queries, 0, QUERIES, ranking, null) {
                @Override
                public void finish(int query) {
                    found[query] = members(ranking);
                }
            };
            // In a warm-up, the vector kernels and their twins take turns from the start.
            Gate.warmUp(() -> scan.search(batch), 0);
            for (int query = 0; query < QUERIES; query += 3) {
                ranking.start(queries, query * limit.dimension);
                IntStream.range(0, scan.order().length).forEach(ranking::offer);
                assertThat(found[query]).as("%s, k = %d", limit.measure, k).isEqualTo(members(ranking));
            }
        }
    }

    private static int[] members(Ranking ranking) {
        ranking.finish();
        int[] places = new int[ranking.size()];
        Arrays.setAll(places, ranking::id);
        Arrays.sort(places);
        return places;
    }
}
