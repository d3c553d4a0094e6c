package org.vornet.geometry.triangulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.vornet.geometry.Scatter;

class BisectorsTest {
    @Property(tries = 1000, seed = "6")
    void aCentreIsTheNearestDoubleToTheTrueOne(@ForAll Scatter shape, @ForAll long seed) {
        double[] p = flat(shape.sites(3, new Random(seed)));
        BigDecimal[] v = Arrays.stream(p).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
        BigDecimal numerator = BigDecimal.ZERO;
        BigDecimal denominator = BigDecimal.ZERO;
        for (int i = 0; i < 6; i += 2) {
            BigDecimal rise = v[(i + 3) % 6].subtract(v[(i + 5) % 6]);
            numerator = numerator.add(v[i].pow(2).add(v[i + 1].pow(2)).multiply(rise));
            denominator = denominator.add(v[i].add(v[i]).multiply(rise));
        }
        assertThat(Predicates.turn(p[0], p[1], p[2], p[3], p[4], p[5])).isEqualTo(denominator.signum());
        if (denominator.signum() != 0) {
            String exact = numerator.divide(denominator, new MathContext(3000)).toString();
            assertThat(Bisectors.centre(p[0], p[1], p[2], p[3], p[4], p[5]) + 0.0)
                    .isEqualTo(Double.parseDouble(exact) + 0.0);
        }
    }

    @Test
    void theFilterSettlesOrdinaryCentres() {
        Random random = new Random(7);
        assertThat(IntStream.range(0, 1000)
                        .mapToObj(i -> flat(Scatter.UNIFORM.sites(3, random)))
                        .mapToDouble(p -> Bisectors.filteredCentre(p[0], p[1], p[2], p[3], p[4], p[5])))
                .doesNotContain(Double.NaN);
    }

    private static double[] flat(double[][] sites) {
        return Arrays.stream(sites).flatMapToDouble(Arrays::stream).toArray();
    }
}
