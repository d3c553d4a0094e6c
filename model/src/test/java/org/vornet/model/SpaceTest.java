package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The metric, the scale and the maximum distance. */
class SpaceTest {
    @ParameterizedTest
    @EnumSource
    void aSiteAtExactlyTheMaximumDistanceCounts(Strategy strategy) {
        VoronoiModel model = VoronoiModel.builder(new double[][] {{0, 0}, {50, 50}})
                .values(new double[] {7, 8})
                .strategy(strategy)
                .maxDistance(5)
                .fill(-1)
                .fit();
        double[] out = new double[3];
        model.predict(new double[] {3, 4, 3, Math.nextUp(4.0), 5, 1e-300}, out);
        assertThat(out).containsExactly(7, -1, -1);
        assertThat(model.members(5, 1e-300)).isEmpty();
        assertThat(model.nearestRow(5, 1e-300)).isEqualTo(-1);
        assertThat(model.predictLabel(5, 1e-300)).isNull();
    }

    @Test
    void theSphereClosesAtTheAntimeridian() {
        assertThat(sphere(0, 170, 0, -179).members(0, 179)).containsExactly(1);
        assertThat(sphere(10, 179, 10, -179).members(40, 180)).containsExactly(0, 1);
    }

    @Test
    void equalPlacesAreEqualSites() {
        assertThat(sphere(90, 0, 90, 77, 12, 180, 12, -180, -5, -10, -5, 350).distinctSites())
                .isEqualTo(3);
    }

    @Test
    void distancesOnTheSphereAreKilometres() {
        VoronoiModel model = sphere(0, 0);
        assertThat(model.distance(0, 90, 0)).isCloseTo(10_007.557, within(0.001));
        assertThat(model.distance(0, 0, 180)).isCloseTo(20_015.114, within(0.001));
        double degree = model.distance(0, 0, 1);
        assertThat(model.toBuilder().maxDistance(degree).fit().members(0, 1)).containsExactly(0);
        assertThat(model.toBuilder().maxDistance(111).fit().members(0, 1)).isEmpty();
    }

    @Test
    void aLatitudeBeyondAPoleIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sphere(0, 0, 120, 40))
                .withMessageContaining("site row 1, column 0 is 120.0");
    }

    @ParameterizedTest
    @EnumSource(names = {"RANGE", "STD"})
    void aScaleEvensOutUnitsAndLeavesAConstantAxis(Scale scale) {
        VoronoiModel plain =
                VoronoiModel.builder(new double[][] {{0, 0, 3}, {1, 1000, 3}}).fit();
        VoronoiModel scaled = plain.toBuilder().scale(scale).fit();
        assertThat(plain.nearestRow(1, 400, 5)).isZero();
        assertThat(scaled.nearestRow(1, 400, 5)).isEqualTo(1);
        assertThat(scaled.axisDivisor(1)).isEqualTo(scale == Scale.RANGE ? 1000 : 500);
        assertThat(scaled.site(1)).containsExactly(1, 1000, 3);
    }

    @Test
    void aZeroVectorIsInvalidUnderTheCosineAlone() {
        VoronoiModel.Builder builder = VoronoiModel.builder(new double[][] {{1, 2, 3}, {0, -0.0, 0}, {7, 14, 21}});
        assertThat(builder.metric(Metric.INNER_PRODUCT).fit().members(0, 0, 0)).containsExactly(0, 1, 2);
        assertThatIllegalArgumentException()
                .isThrownBy(builder.metric(Metric.COSINE)::fit)
                .withMessage("site row 1 is the zero vector, which has no direction and so no cosine");
        VoronoiModel model = builder.skipInvalidSites(true).fit();
        assertThat(model.isSkipped(1)).isTrue();
        assertThat(model.members(0.1, -5, 2)).containsExactly(0, 2);
        double[] queries = {1, 1, 1, 0, 0, 0};
        int[] rows = new int[2];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.nearestRows(queries, rows))
                .withMessage("query row 1 is the zero vector, which has no direction and so no cosine");
        model.toBuilder().skipInvalidQueries(true).fit().nearestRows(queries, rows);
        assertThat(rows).containsExactly(0, -1);
        assertThatIllegalArgumentException()
                .isThrownBy(builder.scale(Scale.STD)::fit)
                .withMessage("the cosine metric cannot be combined with a scale");
    }

    @Test
    void underTheInnerProductADistanceMayBeNegative() {
        VoronoiModel model = VoronoiModel.builder(new double[] {1, 2, 3}, 1)
                .metric(Metric.INNER_PRODUCT)
                .maxDistance(-2)
                .fit();
        assertThat(model.within(new double[] {1}, 0)).containsExactly(2, 1);
        assertThat(model.distance(2, 1)).isEqualTo(-3);
        int[] counts = new int[3];
        model.countOthersWithin(-3, counts);
        assertThat(counts).containsExactly(1, 1, 2);
    }

    private static VoronoiModel sphere(double... places) {
        return VoronoiModel.builder(places, 2).metric(Metric.SPHERE).fit();
    }
}
