package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.core.Measure.EUCLIDEAN;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;

class SharedBallTest {
    private final Random random = new Random(1);

    /** On the grid, many sites are at just the radius. Too small a radius, or too large, leaves all queries to themselves. */
    @ParameterizedTest
    @CsvSource({"UNIFORM,0.05,true", "GRID,2.5,true", "UNIFORM,0.0001,false", "UNIFORM,0.5,false"})
    void neighboursShareABallWhereItIsSmall(Shape shape, double radius, boolean isShared) {
        double[] sites = shape.sites(2000, 2, random);
        double step = shape == Shape.GRID ? 0.5 : 0.005;
        double[] queries = IntStream.range(0, 120)
                .mapToDouble(i -> (i % 2 == 0 ? i / 2 : 40) * step)
                .toArray();
        Nodes nodes = KdTree.nodes(
                new Coordinates(sites, 2), IntStream.range(0, sites.length / 2).toArray(), 1);
        Sharing engine = new Sharing(nodes);
        new Trial(engine, queries, new Limit(EUCLIDEAN, 2, radius), Collector.ALL, null).verifyBatch();
        assertThat(engine.shared > 0).isEqualTo(isShared);
    }

    /** The middle, the query and the site are in line, so the site is on the very edge of the ball. */
    @Test
    void theBallTakesInASiteThatRoundingPutsBeyondIt() {
        int beyond = 0;
        for (int trial = 0; trial < 10_000; trial++) {
            double near = random.nextInt(1, 1 << 30);
            double far = near + random.nextInt(1, 1 << 30);
            double[] middle = new double[2];
            double[] query = {near, 2 * near};
            double[] site = {far, 2 * far};
            double bound = EUCLIDEAN.key(query, 0, site);
            double key = EUCLIDEAN.key(middle, 0, query);
            assertThat(EUCLIDEAN.key(middle, 0, site)).isLessThanOrEqualTo(SharedBall.enlarge(bound, key, 2));
            beyond += EUCLIDEAN.key(middle, 0, site) > Math.pow(Math.sqrt(bound) + Math.sqrt(key), 2) ? 1 : 0;
        }
        assertThat(beyond).isPositive();
    }

    /** Takes a batch as a tree does in plain code, whatever kernels the JVM has. */
    private static final class Sharing implements Engine {
        private final Nodes nodes;
        private int shared;

        Sharing(Nodes nodes) {
            this.nodes = nodes;
        }

        @Override
        public int[] order() {
            return nodes.order;
        }

        @Override
        public void site(int place, double[] into) {
            nodes.site(place, into);
        }

        @Override
        public void search(Collector collector) {
            Walk.climb(nodes, nodes.locate(collector.query, 0), collector);
        }

        @Override
        public void search(Batch batch) {
            QueryOrder order = new QueryOrder();
            int count = batch.to - batch.from;
            order.sort(nodes, batch.queries, batch.from, count);
            for (int from = 0; from < count; from += SharedBall.QUERIES) {
                int to = Math.min(count, from + SharedBall.QUERIES);
                if (batch.collector.workspace.get(SharedBall.OWN).answer(nodes, batch, order, from, to)) {
                    shared++;
                    continue;
                }
                for (int i = from; i < to; i++) {
                    batch.start(order.numbers[i]);
                    search(batch.collector);
                    batch.finish(order.numbers[i]);
                }
            }
        }
    }
}
