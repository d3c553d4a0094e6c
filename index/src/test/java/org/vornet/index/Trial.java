package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

/** One question for some queries. The reference is a ranking that is offered every site, which has tests of its own. */
final class Trial {
    private final Engine engine;
    private final double[] queries;
    private final Limit limit;
    private final int k;
    private final IntPredicate filter;
    private final List<List<Integer>> expected;

    Trial(Engine engine, double[] queries, Limit limit, int k, IntPredicate filter) {
        this.engine = engine;
        this.queries = queries;
        this.limit = limit;
        this.k = k;
        this.filter = filter;
        expected =
                answers(collector -> IntStream.range(0, engine.order().length).forEach(collector::offer));
    }

    static Engine build(double[] sites, int d, Measure measure) {
        return KdTree.build(
                new Coordinates(sites, d), IntStream.range(0, sites.length / d).toArray(), measure, 1);
    }

    static Limit unlimited(int d) {
        return new Limit(Measure.EUCLIDEAN, d, Double.POSITIVE_INFINITY);
    }

    void verify(Consumer<Collector> search) {
        assertThat(answers(search)).isEqualTo(expected);
    }

    /** Verifies the shortcut for the nearest site, and returns the share of the queries that it answered. */
    double verifyShortcut(IntUnaryOperator nearestAtOffset) {
        Comparator<Integer> byIndex = Comparator.comparingInt(place -> engine.order()[place]);
        int answered = 0;
        for (int query = 0; query < expected.size(); query++) {
            int place = nearestAtOffset.applyAsInt(query * limit.dimension);
            if (place != Engine.OPEN) {
                assertThat(place).isEqualTo(Collections.min(expected.get(query), byIndex));
                answered++;
            }
        }
        return answered / (double) expected.size();
    }

    /** Verifies a batch that leaves out the first query, and returns the share that was answered by its winner alone. */
    double verifyBatch() {
        Map<Integer, List<Integer>> finished = new HashMap<>();
        int[] places = new int[expected.size() - 1];
        Arrays.fill(places, Engine.OPEN);
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = ranking(workspace);
            engine.search(new Batch(queries, 1, expected.size(), ranking, k == 1 && !limit.isFinite() ? places : null) {
                @Override
                public void finish(int query) {
                    assertThat(finished.put(query, list(ranking))).isNull();
                }
            });
        }
        assertThat(finished).doesNotContainKey(0);
        for (int query = 1; query < expected.size(); query++) {
            assertThat(finished.getOrDefault(query, List.of(places[query - 1]))).isEqualTo(expected.get(query));
        }
        return 1 - finished.size() / (double) places.length;
    }

    private Ranking ranking(Workspace workspace) {
        Ranking ranking = Ranking.of(workspace, engine, limit, k);
        ranking.select(0, filter);
        return ranking;
    }

    private List<List<Integer>> answers(Consumer<Collector> search) {
        List<List<Integer>> answers = new ArrayList<>();
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = ranking(workspace);
            for (int offset = 0; offset < queries.length; offset += limit.dimension) {
                ranking.start(queries, offset);
                search.accept(ranking);
                answers.add(list(ranking));
            }
        }
        return answers;
    }

    /** Returns the members by distance and then by place. */
    private static List<Integer> list(Ranking ranking) {
        ranking.finish();
        int[] tie = new int[ranking.size()];
        for (int rank = 1; rank < tie.length; rank++) {
            tie[rank] = ranking.tiesWithPrevious(rank) ? tie[rank - 1] : rank;
        }
        return IntStream.range(0, tie.length)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(rank -> tie[rank]).thenComparingInt(ranking::id))
                .map(ranking::id)
                .toList();
    }
}
