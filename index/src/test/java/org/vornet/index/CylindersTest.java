package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Measure;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;

class CylindersTest {
    private static final int SIZE = 4500;

    private final Random random = new Random(1);

    /** Whole coordinates give ties between neighbours on the line, which the next double undoes. */
    @ParameterizedTest
    @CsvSource({"2,1,0", "3,1e-70,0", "4,1e70,0", "2,1,1e6", "2,1e-200,0", "3,1e200,0"})
    void sitesOnASlantingLineGetExactAnswers(int d, double unit, double offset) {
        double[] sites = IntStream.range(0, SIZE * d)
                .mapToDouble(at -> offset + Math.floorDiv(at, d) * unit)
                .toArray();
        double[] queries = random.ints(30L * d, 0, SIZE)
                .mapToDouble(step -> offset + step * unit)
                .map(x -> x + random.nextInt(-1, 2) * Math.ulp(x))
                .toArray();
        Engine engine = Trial.build(sites, d, Measure.EUCLIDEAN);
        for (int k : new int[] {1, 5}) {
            Trial trial = new Trial(engine, queries, Trial.unlimited(d), k, null);
            trial.verify(engine::search);
            trial.verifyBatch();
        }
    }

    @Test
    void fromAfarFewLeavesOfACurveAreWithinTheBound() {
        Nodes nodes = nodes(curve(0.01));
        double[] x = {4.1, -1.35};
        double least = IntStream.range(0, SIZE)
                .mapToDouble(place -> nodes.kernels.key(nodes.sites, place, x, 0))
                .min()
                .orElseThrow();
        int[] leaves = IntStream.range(nodes.leaves, 2 * nodes.leaves).toArray();
        assertThat(Arrays.stream(leaves).filter(leaf -> nodes.key(leaf, x) <= 4 * least))
                .hasSizeBetween(1, 3);
        assertThat(Arrays.stream(leaves).filter(leaf -> nodes.kernels.box(nodes.boxes, leaf, x) <= 4 * least))
                .hasSizeGreaterThan(15);
        assertThat(Cylinders.of(nodes(Shape.UNIFORM.sites(SIZE, 2, random)))).isNull();
    }

    /** Beside a site, the errors of a long cylinder are as large as the distance, so with no margin its key would be above it. */
    @Test
    void aCylinderIsNoFartherThanItsSites() {
        Nodes nodes = nodes(curve(0));
        for (int node = 1; node < 2 * nodes.leaves; node++) {
            for (int place = nodes.first(node); place < nodes.end(node); place++) {
                double[] x = Arrays.copyOfRange(nodes.sites, 2 * place, 2 * place + 2);
                x[1] += random.nextInt(-3, 4) * Math.ulp(x[1]);
                double bound = Measure.EUCLIDEAN.widen(nodes.kernels.key(nodes.sites, place, x, 0), 2);
                assertThat(nodes.key(node, x) <= 4 * bound).isTrue();
            }
        }
    }

    private double[] curve(double bend) {
        return random.doubles(SIZE)
                .flatMap(t -> Arrays.stream(new double[] {1 + t, 1.3 * t + bend * t * t}))
                .toArray();
    }

    private static Nodes nodes(double[] sites) {
        return KdTree.nodes(
                new Coordinates(sites, 2), IntStream.range(0, sites.length / 2).toArray(), 1);
    }
}
