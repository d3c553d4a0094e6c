package org.vornet.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TallyTest {
    @Property(tries = 300, seed = "1")
    void sumsAndMeansAreRoundedOnce(@ForAll long seed) {
        Random random = new Random(seed);
        int exponent = random.nextInt(-1100, 1000);
        double[] values = random.doubles(random.nextInt(2, 9), -1, 1)
                .map(x -> Math.scalb(x, exponent + random.nextInt(24)))
                .toArray();
        BigDecimal sum = Arrays.stream(values).mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal mean = sum.divide(BigDecimal.valueOf(values.length), new MathContext(2000));
        assertThat(value(TieRule.SUM, values) + 0.0).isEqualTo(Double.parseDouble(sum.toString()) + 0.0);
        assertThat(value(TieRule.MEAN, values) + 0.0).isEqualTo(Double.parseDouble(mean.toString()) + 0.0);
    }

    @Property(tries = 300, seed = "2")
    void mergedPartsGiveWhatTheWholeDoes(@ForAll TieRule rule, @ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.ints(12, 0, 4).mapToDouble(i -> i / 10.0).toArray();
        int cut = random.nextInt(2, 5);
        List<Tally> parts = IntStream.range(0, cut)
                .mapToObj(part -> Tally.of(
                        rule,
                        IntStream.iterate(cut - 1 - part, row -> row < 12, row -> row + cut)
                                .toArray(),
                        row -> values[row]))
                .toList();
        assertThat(Tally.merge(parts))
                .isEqualTo(Tally.of(rule, IntStream.range(0, 12).toArray(), row -> values[row])
                        .result());
    }

    @Example
    void aMeanDoesNotOverflow() {
        assertThat(value(TieRule.MEAN, Double.MAX_VALUE, Double.MAX_VALUE)).isEqualTo(Double.MAX_VALUE);
        assertThat(value(TieRule.SUM, Double.MAX_VALUE, Double.MAX_VALUE)).isEqualTo(Double.POSITIVE_INFINITY);
    }

    @Example
    void oppositeInfinitiesMakeNaN() {
        assertThat(value(TieRule.SUM, Double.POSITIVE_INFINITY, 1, Double.NEGATIVE_INFINITY))
                .isNaN();
    }

    @Example
    void anEvenVoteGoesToTheValueMetFirst() {
        assertThat(value(TieRule.VOTE, 9, 5, 3, 3, 5)).isEqualTo(5);
    }

    private static double value(TieRule rule, double... values) {
        return Tally.of(rule, IntStream.range(0, values.length).toArray(), row -> values[row])
                .result()
                .value();
    }
}
