package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Cache;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

class KdTreeTest {
    private static final int[] K = {1, 2, 9, 40, 130, Collector.ALL};

    private final Random random = new Random(1);

    /** The engine's own searches run on the vector kernels, and the plain walk is asked beside them, from any leaf. */
    @ParameterizedTest
    @EnumSource
    void everyTraversalAnswersEveryQuestion(Shape shape) {
        for (int d = 1; d <= 6; d++) {
            double[] sites = shape.sites(random.nextInt(150, 700), d, random);
            double[] queries = shape.queries(20, d, random);
            Engine engine = Trial.build(sites, d, Measure.EUCLIDEAN);
            Nodes nodes = KdTree.nodes(new Coordinates(sites, d), indices(sites.length / d), 1);
            for (int k : K) {
                double[] site = Arrays.copyOf(sites, d);
                boolean hasRadius = k == Collector.ALL || random.nextInt(3) == 0;
                double radius = hasRadius ? Measure.EUCLIDEAN.between(queries, d, site) / 2 : Double.POSITIVE_INFINITY;
                IntPredicate filter = random.nextInt(3) == 0 ? place -> place % 5 < 2 : null;
                Trial trial = new Trial(engine, queries, new Limit(Measure.EUCLIDEAN, d, radius), k, filter);
                trial.verify(engine::search);
                trial.verifyBatch();
                if (d > 1) {
                    trial.verify(collector -> Walk.search(nodes, null, collector));
                    trial.verify(collector -> Walk.climb(nodes, nodes.nodeOf(random.nextInt(nodes.size)), collector));
                }
            }
            new Trial(engine, queries, Trial.unlimited(d), 1, null).verifyShortcut(at -> engine.nearest(queries, at));
        }
    }

    /** The last leaf, the two depths of leaves and the top group all change with the size. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 15, 16, 17, 32, 33, 48, 80, 255, 256, 257, 513, 4096, 4097})
    void treesOfEverySizeAreWhole(int size) {
        double[] queries = Shape.UNIFORM.queries(40, 2, random);
        Engine engine = Trial.build(Shape.UNIFORM.sites(size, 2, random), 2, Measure.EUCLIDEAN);
        for (int k : new int[] {1, 3, Collector.ALL}) {
            Trial trial = new Trial(engine, k < 4 ? queries : Arrays.copyOf(queries, 6), Trial.unlimited(2), k, null);
            trial.verify(engine::search);
            trial.verifyBatch();
        }
    }

    /** The tree is too large for a table to be built, so only packets and the walk in floats name winners. */
    @ParameterizedTest
    @CsvSource({"UNIFORM,2", "UNIFORM,3", "UNIFORM,4", "UNIFORM,5", "MAP_OFFSET,3"})
    void floatsDecideNearlyAllOrdinaryQueries(Shape shape, int d) {
        double[] queries = shape.queries(300, d, random);
        Engine engine = Trial.build(shape.sites(3000, d, random), d, Measure.EUCLIDEAN);
        Trial trial = new Trial(engine, queries, Trial.unlimited(d), 1, null);
        assertThat(trial.verifyBatch()).isGreaterThan(0.95);
        assertThat(trial.verifyShortcut(at -> engine.nearest(queries, at))).isGreaterThan(0.95);
    }

    /** Their packets start from the lanes' own leaves. */
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "GRID", "OUTLIERS"})
    void fewQueriesAmongManySitesAreAnswered(Shape shape) {
        double[] queries = shape.queries(60, 3, random);
        Engine engine = Trial.build(shape.sites(5000, 3, random), 3, Measure.EUCLIDEAN);
        for (int k : new int[] {1, 20}) {
            new Trial(engine, queries, Trial.unlimited(3), k, null).verifyBatch();
        }
    }

    /** Such queries are not sorted, and each follows the hints of the one before. */
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "GRID"})
    void theRowsOfARasterAreAnsweredAsTheyStand(Shape shape) {
        double width = shape == Shape.GRID ? 50 : 1;
        double[] queries = IntStream.range(0, 800)
                .mapToDouble(i -> i % 2 == 0 ? i % 400 * width / 400 : (i < 400 ? 0.25 : 1.5) * width)
                .toArray();
        Engine engine = Trial.build(shape.sites(2000, 2, random), 2, Measure.EUCLIDEAN);
        for (int k : new int[] {1, 4, 30}) {
            Trial trial = new Trial(engine, queries, Trial.unlimited(2), k, k == 4 ? place -> place % 2 == 0 : null);
            trial.verify(engine::search);
            trial.verifyBatch();
        }
    }

    /** A filter sees each site that is offered. Without the exact walk, those would be thousands. */
    @ParameterizedTest
    @EnumSource(
            names = {"FILL_VALUES", "DAYS", "CONSTANT_AXIS", "SQUARES_OVERFLOW", "SQUARES_VANISH", "TIGHT_CLUSTERS"})
    void awkwardDataIsStillPruned(Shape shape) {
        double[] queries = shape.queries(50, 3, random);
        Engine engine = Trial.build(shape.sites(20_000, 3, random), 3, Measure.EUCLIDEAN);
        AtomicInteger offered = new AtomicInteger();
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = Ranking.of(workspace, engine, Trial.unlimited(3), 1);
            ranking.select(0, place -> offered.incrementAndGet() > 0);
            for (int offset = 0; offset < queries.length; offset += 3) {
                ranking.start(queries, offset);
                engine.search(ranking);
            }
        }
        assertThat(offered.get() / 50).isBetween(1, 200);
    }

    @Test
    void theOrderIsTheSameOnAnyThreadsAndRestoresTheTree() {
        Coordinates sites = new Coordinates(Shape.UNIFORM.sites(70_000, 2, random), 2);
        int[] indices = indices(sites.size);
        Engine tree = KdTree.build(sites, indices, Measure.EUCLIDEAN, 1);
        assertThat(KdTree.build(sites, indices, Measure.EUCLIDEAN, 3).order()).isEqualTo(tree.order());
        Engine restored = KdTree.restore(sites, indices, Measure.EUCLIDEAN, tree.cache(), 1);
        assertThat(restored.order()).isEqualTo(tree.order());
        new Trial(restored, Shape.UNIFORM.queries(5, 2, random), Trial.unlimited(2), 3, null).verify(restored::search);

        int[] repeated = tree.order().clone();
        repeated[1] = repeated[0];
        for (int[] order : List.of(indices, repeated, Arrays.copyOf(tree.order(), 100))) {
            Cache cache = new Cache(List.of(order), List.of(), List.of());
            assertThat(KdTree.restore(sites, indices, Measure.EUCLIDEAN, cache, 1))
                    .isNull();
        }
    }

    @Test
    void thePlannerTakesTheTreeForFewAxesAndForSurfaces() {
        double[] solid = Shape.UNIFORM.sites(3000, 12, random);
        double[] surface = IntStream.range(0, solid.length)
                .mapToDouble(at -> Math.sin(at % 12 + solid[at - at % 12]) * solid[at - at % 12 + 1])
                .toArray();
        assertThat(KdTree.suits(new Coordinates(solid, 4), indices(9000), Measure.EUCLIDEAN))
                .isTrue();
        assertThat(KdTree.suits(new Coordinates(solid, 12), indices(3000), Measure.EUCLIDEAN))
                .isFalse();
        assertThat(KdTree.suits(new Coordinates(surface, 12), indices(3000), Measure.EUCLIDEAN))
                .isTrue();
    }

    private static int[] indices(int size) {
        return IntStream.range(0, size).toArray();
    }
}
