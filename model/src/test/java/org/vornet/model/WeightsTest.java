package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.TieRule;

/** Inverse distances, and the shares of a vote. */
class WeightsTest {
    private static VoronoiModel.Builder builder(double[] sites, double... values) {
        return VoronoiModel.builder(sites, 1).values(values).k(sites.length).inverseDistance(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.MIN_VALUE, 0x1p-600, 1, 0x1p1020})
    void aMemberWeighsItsDistanceToAPowerInAnyUnit(double unit) {
        VoronoiModel.Builder builder = builder(new double[] {unit, -3 * unit}, 8, 16);
        assertThat(builder.fit().predict(0)).isCloseTo(10, withinPercentage(1e-12));
        assertThat(builder.inverseDistance(2).fit().predict(0)).isCloseTo(8.8, withinPercentage(1e-12));
        assertThat(builder.inverseDistance(3).fit().predict(0)).isCloseTo(232 / 28.0, withinPercentage(1e-12));
        assertThat(builder.inverseDistance(1e6).fit().predict(0)).isEqualTo(8);
    }

    @Test
    void nothingOverflowsOrVanishes() {
        double max = Double.MAX_VALUE;
        assertThat(builder(new double[] {1, 3, 7, 11}, max, max, max, max).fit().predict(0))
                .isEqualTo(max);
        assertThat(builder(new double[] {max, max / 2}, 1, 3).fit().predict(-max))
                .isBetween(1.0, 3.0);
        VoronoiModel apart = builder(new double[] {0x1p-1000, 0x1p1000}, 0, 5)
                .inverseDistance(0.001)
                .fit();
        assertThat(apart.predict(0)).isCloseTo(1, withinPercentage(1e-10));
    }

    @Test
    void membersAtDistanceZeroShareAllTheWeight() {
        VoronoiModel model = builder(new double[] {5, 1e-300, 0, -0.0}, Double.NaN, 100, 1, 2)
                .fit();
        assertThat(model.predict(0)).isEqualTo(1.5);
        assertThat(model.members(0)).containsExactly(2, 3, 1, 0);
        assertThat(model.predict(1)).isNaN();
        VoronoiModel angles = VoronoiModel.builder(new double[][] {{1, 1e-9}, {7, 0}, {0.1, 0}})
                .values(new double[] {100, 1, 2})
                .metric(Metric.COSINE)
                .k(3)
                .inverseDistance(1)
                .fit();
        assertThat(angles.predict(3, 0)).isEqualTo(1.5);
    }

    @Test
    void aTieRuleThatTakesAllMembersWeighsThemAll() {
        VoronoiModel model = builder(new double[] {1, 2, -2, 2}, 10, 0, 5, 25)
                .k(2)
                .ties(TieRule.MEAN)
                .fit();
        assertThat(model.predict(0)).isCloseTo(10, withinPercentage(1e-12));
        assertThat(model.predict(2)).isEqualTo(12.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 100})
    void oneNearLabelOutvotesManyFarOnes(int n) {
        double[] sites = IntStream.range(0, n)
                .mapToDouble(row -> row == 1 ? 1 : 3.0 * (n - 1))
                .toArray();
        String[] labels =
                IntStream.range(0, n).mapToObj(row -> row == 1 ? "near" : "far").toArray(String[]::new);
        VoronoiModel model = builder(sites)
                .values(Column.ofLabels("kind", labels))
                .maxDistance(1000)
                .fit();
        Predictions weighed = model.evaluate(new double[] {0, -5000});
        assertThat(weighed.text(0, 0)).isEqualTo("near");
        assertThat(weighed.share(0, 0, "near")).isCloseTo(0.75, withinPercentage(1e-10));
        assertThat(weighed.share(0, 0, "other")).isZero();
        assertThat(weighed.share(1, 0, "near")).isNaN();
        Predictions alike = model.toBuilder().inverseDistance(0).fit().evaluate(new double[] {0});
        assertThat(alike.text(0, 0)).isEqualTo("far");
        assertThat(alike.share(0, 0, "near")).isEqualTo(1.0 / n);
    }

    @Test
    void weightsThatWouldMeanNothingAreRefused() {
        double[] sites = {1, 2};
        assertRefused(
                builder(sites, sites).inverseDistance(-1),
                "the power of the inverse distance must be finite and 0 or more, not -1.0");
        assertRefused(
                builder(sites, sites).combine(Combine.SUM), "inverse distances weigh a mean or a vote, not a sum");
        assertRefused(
                builder(sites, sites).metric(Metric.INNER_PRODUCT),
                "members cannot be weighed by inverse distance under the inner product, which may be negative");
    }

    private static void assertRefused(VoronoiModel.Builder builder, String message) {
        assertThatIllegalArgumentException().isThrownBy(builder::fit).withMessage(message);
    }
}
