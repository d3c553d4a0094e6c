package org.vornet.verify;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Every strategy answers every question as the oracle does, under every metric. The build runs this once for each kind of kernel. */
class MetricsTest {
    private static final Set<Strategy> ALL = EnumSet.complementOf(EnumSet.of(Strategy.AUTO));
    private static final Set<Strategy> FAST = EnumSet.of(Strategy.SCAN, Strategy.TREE);

    /** The oracle's numbers have thousands of digits on these. */
    private static final Set<Shape> EXTREME =
            EnumSet.of(Shape.SUBNORMAL, Shape.SQUARES_UNDERFLOW, Shape.NEAR_OVERFLOW, Shape.MIXED_SCALES);

    private final Random random = new Random(1);

    @Example
    void onFewSitesOfEveryShape() {
        for (Shape shape : Shape.values()) {
            for (Metric metric : EnumSet.complementOf(EnumSet.of(Metric.SPHERE))) {
                int d = EXTREME.contains(shape) ? pick(2, 3) : pick(1, 2, 3, 4, 9, 33);
                verify(
                        Case.of(
                                shape,
                                random.nextInt(2, d > 4 || EXTREME.contains(shape) ? 10 : 18),
                                d,
                                random.nextLong()),
                        metric,
                        ALL,
                        false);
            }
        }
    }

    @Example
    void onManySitesAsFloatsAndAsDoubles() {
        for (Shape shape : EnumSet.of(Shape.UNIFORM, Shape.CLUSTERED, Shape.INTEGER_GRID)) {
            for (Metric metric : EnumSet.complementOf(EnumSet.of(Metric.SPHERE))) {
                verify(Case.of(shape, 200, pick(2, 3, 6, 20), random.nextLong()), metric, FAST, random.nextBoolean());
            }
        }
    }

    @Example
    void onTheSphere() {
        for (int n : new int[] {3, 12, 25, 200}) {
            verify(new Case(n + " places", places(n), places(20)), Metric.SPHERE, n < 100 ? ALL : FAST, n == 12);
        }
    }

    private double[][] places(int count) {
        return Stream.generate(() -> new double[] {9 * random.nextInt(11), 15 * random.nextInt(13)})
                .limit(count)
                .toArray(double[][]::new);
    }

    private int pick(int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private void verify(Case data, Metric metric, Set<Strategy> strategies, boolean asFloats) {
        int d = data.dimension();
        float[] floats = new float[data.sites.length * d];
        for (int i = 0; asFloats && i < floats.length; i++) {
            floats[i] = (float) data.sites[i / d][i % d];
            data.sites[i / d][i % d] = floats[i];
        }
        data.sites[0][0] += isValid(data.sites[0], metric) ? 0 : 1;
        floats[0] = (float) data.sites[0][0];
        VoronoiModel.Builder builder = (asFloats
                        ? VoronoiModel.builder(PointBuffer.of(floats), d)
                        : VoronoiModel.builder(data.sites))
                .metric(metric)
                .skipInvalidSites(true)
                .k(pick(1, 1, 2, 5, 40));
        Questions questions = new Questions(
                builder.fit(),
                Arrays.stream(data.sites)
                        .map(site -> isValid(site, metric) ? site : null)
                        .toList(),
                row -> true,
                Arrays.stream(data.queries)
                        .filter(x -> isValid(x, metric))
                        .filter(x -> data.sites.length > 100 || x == data.queries[1] || random.nextInt(4) == 0)
                        .toArray(double[][]::new),
                random);
        for (Strategy strategy : strategies) {
            VoronoiModel model = builder.strategy(strategy).fit();
            questions.ask(model, model + " on " + data);
            questions.askOfSamples(model, model + " on " + data);
        }
    }

    static boolean isValid(double[] x, Metric metric) {
        return metric != Metric.COSINE || Arrays.stream(x).anyMatch(coordinate -> coordinate != 0);
    }
}
