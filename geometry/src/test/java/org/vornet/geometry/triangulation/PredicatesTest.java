package org.vornet.geometry.triangulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.vornet.geometry.Scatter;

class PredicatesTest {
    @Property(tries = 1500, seed = "8")
    void everyStageAgreesWithDecimalArithmetic(@ForAll Scatter scatter, @ForAll long seed) {
        assertStagesAgree(four(scatter, new Random(seed)));
    }

    /** The true determinants are a few roundings from zero here, so rounded sums often have the wrong sign. */
    @Test
    void theRoundedSumsDecideNothingWithinTheirError() {
        Random random = new Random(9);
        int wrongTurns = 0;
        int wrongCircles = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            int power = 300 * (trial % 7 - 3);
            double[] p = Arrays.stream(four(trial % 2 == 0 ? Scatter.CIRCLE : Scatter.NEAR_LINE, random))
                    .map(coordinate -> Math.scalb(coordinate, power))
                    .toArray();
            int turn = Predicates.exactCross(p[0], p[1], p[2], p[3], p[0], p[1], p[4], p[5]);
            int side = Predicates.exactInCircle(p);
            assertRightIfDecided(roundedTurn(p), turn);
            assertRightIfDecided(roundedInCircle(p), side);
            wrongTurns += roundedTurn(p).signum() * turn < 0 ? 1 : 0;
            wrongCircles += roundedInCircle(p).signum() * side < 0 ? 1 : 0;
        }
        assertThat(wrongTurns).isPositive();
        assertThat(wrongCircles).isPositive();
    }

    @Test
    void sitesOfAllMagnitudesNeedNoExactArithmetic() {
        Random random = new Random(10);
        for (Scatter scatter : new Scatter[] {Scatter.LOG_UNIFORM, Scatter.LOG_RADIUS, Scatter.TINY}) {
            for (int trial = 0; trial < 2000; trial++) {
                double[] p = four(scatter, random);
                assertThat(roundedTurn(p).isDecided() && roundedInCircle(p).isDecided())
                        .as("%s", scatter)
                        .isTrue();
            }
        }
    }

    private static void assertStagesAgree(double[] p) {
        BigDecimal[] v = new BigDecimal[6];
        Arrays.setAll(v, i -> new BigDecimal(p[i]).subtract(new BigDecimal(p[6 + i % 2])));
        BigDecimal area = BigDecimal.ZERO;
        BigDecimal lifted = BigDecimal.ZERO;
        for (int i = 0; i < 6; i += 2) {
            BigDecimal minor =
                    v[(i + 2) % 6].multiply(v[(i + 5) % 6]).subtract(v[(i + 3) % 6].multiply(v[(i + 4) % 6]));
            area = area.add(minor);
            lifted = lifted.add(v[i].pow(2).add(v[i + 1].pow(2)).multiply(minor));
        }
        assertThat(Predicates.turn(p[0], p[1], p[2], p[3], p[4], p[5])).isEqualTo(area.signum());
        assertThat(Predicates.exactCross(p[0], p[1], p[2], p[3], p[0], p[1], p[4], p[5]))
                .isEqualTo(area.signum());
        assertRightIfDecided(roundedTurn(p), area.signum());
        assertThat(Predicates.inCircle(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]))
                .isEqualTo(lifted.signum());
        assertThat(Predicates.exactInCircle(p)).isEqualTo(lifted.signum());
        assertRightIfDecided(roundedInCircle(p), lifted.signum());
    }

    private static void assertRightIfDecided(BoundedSum sum, int exact) {
        assertThat(!sum.isDecided() || sum.signum() == exact).isTrue();
    }

    private static BoundedSum roundedTurn(double[] p) {
        return Predicates.roundedTurn(p[0], p[1], p[2], p[3], p[4], p[5]);
    }

    private static BoundedSum roundedInCircle(double[] p) {
        return Predicates.roundedInCircle(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
    }

    private static double[] four(Scatter scatter, Random random) {
        return Arrays.stream(scatter.sites(4, random))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
