package org.vornet.index;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;

class UnitTreeTest {
    private final Random random = new Random(1);

    @ParameterizedTest
    @EnumSource
    void cosinesAndProductsAreExactOnEveryShape(Shape shape) {
        for (Measure measure : new Measure[] {Measure.COSINE, Measure.INNER_PRODUCT}) {
            int d = random.nextInt(1, 5);
            double[] sites = withoutZeros(shape.sites(150, d, random), d);
            double[] queries = shape.queries(8, d, random);
            queries = measure == Measure.COSINE ? withoutZeros(queries, d) : Arrays.copyOf(queries, 9 * d);
            Engine engine = Trial.build(sites, d, measure);
            double radius = measure.between(sites, sites.length - d, Arrays.copyOf(sites, d));
            new Trial(engine, queries, new Limit(measure, d, Double.POSITIVE_INFINITY), 3, null).verify(engine::search);
            new Trial(engine, queries, new Limit(measure, d, radius), Collector.ALL, null).verify(engine::search);
        }
    }

    /** One long site makes all others nearly the same unit vector, so that only the bound's margin keeps the members. */
    @ParameterizedTest
    @CsvSource({"1e8", "1e15", "1e17"})
    void productsFarBelowTheLongestSitesAreNotLost(double longest) {
        double[] sites = Shape.UNIFORM.sites(400, 3, random);
        sites[0] = -longest;
        Engine engine = Trial.build(sites, 3, Measure.INNER_PRODUCT);
        Limit unlimited = new Limit(Measure.INNER_PRODUCT, 3, Double.POSITIVE_INFINITY);
        new Trial(engine, Shape.UNIFORM.queries(100, 3, random), unlimited, 2, null).verify(engine::search);
    }

    private static double[] withoutZeros(double[] points, int d) {
        return IntStream.range(0, points.length / d)
                .mapToObj(i -> Arrays.copyOfRange(points, i * d, (i + 1) * d))
                .filter(point -> Arrays.stream(point).anyMatch(coordinate -> coordinate != 0))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
