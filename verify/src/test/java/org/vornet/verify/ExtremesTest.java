package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.Points;
import org.vornet.model.Metric;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Inputs at the edges of the doubles and of the documented limits, with their answers. */
class ExtremesTest {
    @ParameterizedTest
    @EnumSource
    void aFarQueryTellsApartWhatUnderflowsBesideTheOtherSites(Strategy strategy) {
        double[][] sites = {{0, 0}, {1, 1e-300}, {1e30, 0}, {2e30, 0}, {-1e30, 0}, {-2e30, 0}};
        assertThat(VoronoiModel.builder(sites).strategy(strategy).fit().members(0, 1e308))
                .containsExactly(1);
    }

    @ParameterizedTest
    @EnumSource
    void productsWhosePartialSumsOverflowAreWithinARadius(Strategy strategy) {
        double[][] sites = new double[3][];
        Arrays.setAll(sites, row -> new double[] {-1e308, -1e308, 1e308, 1e308, row + 1});
        VoronoiModel model = VoronoiModel.builder(sites)
                .metric(Metric.INNER_PRODUCT)
                .strategy(strategy)
                .fit();
        assertThat(model.within(new double[] {1, 1, 1, 1, 1}, 0)).containsExactly(2, 1, 0);
    }

    @Test
    void theTreeTakesProductsOnTheMostAxes() {
        int d = Points.MAX_DIMENSION;
        double[] sites = IntStream.range(0, 32 * d)
                .map(at -> 1 + at / d)
                .asDoubleStream()
                .toArray();
        double[] x = new double[d];
        x[0] = -1;
        VoronoiModel model = VoronoiModel.builder(sites, d)
                .metric(Metric.INNER_PRODUCT)
                .strategy(Strategy.TREE)
                .fit();
        assertThat(model.members(x)).containsExactly(0);
    }

    /** The first segment is large and flat enough for sketches, and the second is not. */
    @Test
    void aBatchGoesThroughSegmentsThatAreScannedDifferently() {
        int d = 64;
        Random random = new Random(1);
        double[] basis = random.doubles(8L * d, -1, 1).toArray();
        double[] points = new double[9100 * d];
        for (int at = 0; at < points.length; at += d) {
            for (int direction = 0; direction < 8; direction++) {
                double weight = random.nextGaussian();
                for (int axis = 0; axis < d; axis++) {
                    points[at + axis] += weight * basis[direction * d + axis];
                }
            }
        }
        VoronoiModel model = VoronoiModel.fit(Arrays.copyOf(points, 9000 * d), d, new double[9000])
                .withAdded(Arrays.copyOfRange(points, 9000 * d, points.length), new double[100]);
        int[] rows = new int[200];
        model.nearestRows(Arrays.copyOfRange(points, 8900 * d, points.length), rows);
        assertThat(rows).isEqualTo(IntStream.range(8900, 9100).toArray());
    }
}
