package org.vornet.model.eval;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.core.Tally;
import org.vornet.core.TieRule;
import org.vornet.model.samples.ArrayColumn;

class RoundedSumTest {
    private final Random random = new Random(1);

    @Test
    void ordinaryValuesAreNearlyAlwaysDecided() {
        assertThat(undecided(random::nextDouble)).isLessThan(10);
        assertThat(undecided(() -> random.nextInt(-999, 999) / 10.0)).isLessThan(10);
    }

    @Test
    void hardValuesGetTheTallysBitsOrAreLeftToIt() {
        double[] special = {0, -0.0, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE, Double.NaN, 1 / 0.0, 1};
        assertThat(undecided(() -> special[random.nextInt(special.length)])).isPositive();
        assertThat(undecided(() -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1024))))
                .isPositive();
        assertThat(undecided(() -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, -1000))))
                .isPositive();
    }

    /** The sum is n times a midpoint between two doubles, but for a last term far below an ulp. */
    @Test
    void aMeanBesideAMidpointIsNeverRoundedTheWrongWay() {
        int open = 0;
        for (int i = 0; i < 5000; i++) {
            double[] values = new double[random.nextInt(3, 12)];
            double mean = 1 + random.nextDouble();
            values[0] = mean * values.length;
            values[1] = Math.fma(mean, values.length, -values[0]) + values.length * 0x1p-53;
            values[2] = random.nextInt(-1, 2) * Math.scalb(1.0, -random.nextInt(98, 108));
            open += isUndecided(values, TieRule.MEAN) ? 1 : 0;
        }
        assertThat(open).isBetween(100, 4000);
    }

    private int undecided(DoubleSupplier value) {
        int open = 0;
        for (int i = 0; i < 5000; i++) {
            double[] values = new double[random.nextInt(2, 13)];
            Arrays.setAll(values, unused -> value.getAsDouble());
            open += isUndecided(values, i % 4 == 0 ? TieRule.SUM : TieRule.MEAN) ? 1 : 0;
        }
        return open;
    }

    private static boolean isUndecided(double[] values, TieRule rule) {
        int[] rows = IntStream.range(0, values.length).toArray();
        Double fast = RoundedSum.of(
                new ArrayColumn("", values, null, new BitSet()),
                rows,
                rows.length,
                rule == TieRule.MEAN ? rows.length : 1);
        Double exact = Tally.of(rule, rows, row -> values[row]).result().value();
        assertThat(fast).isIn(exact, Double.NaN);
        return fast.isNaN();
    }
}
