package org.vornet.model.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SphereTest {
    @Test
    void thePolynomialsGiveStrictMathsBits() {
        Random random = new Random(1);
        DoubleStream edges = DoubleStream.of(0x1p-27, 0x1.33333p-2, 0x1.9p-1, 0x1.90001p-1, Math.PI / 4)
                .flatMap(edge -> IntStream.rangeClosed(-50, 50).mapToDouble(ulps -> edge + ulps * Math.ulp(edge)));
        DoubleStream small = DoubleStream.generate(() -> Math.scalb(random.nextDouble(), -random.nextInt(1, 40)))
                .limit(200_000);
        DoubleStream all = DoubleStream.concat(
                DoubleStream.concat(edges, DoubleStream.of(0, Double.MIN_VALUE, 1e-200)),
                DoubleStream.concat(small, random.doubles(1_000_000, 0, Math.PI / 4)));
        assertThat(all.filter(x -> Sphere.sin(x) != StrictMath.sin(x) || Sphere.cos(x) != StrictMath.cos(x)))
                .isEmpty();
    }

    @Test
    void longitudesWrapAsTheRemainderDoes() {
        for (double longitude : new double[] {180, 180.1, 359.9, 360, 400.7, 539.99, 540, 541.3, 720, 1e17}) {
            for (double signed : new double[] {longitude, -longitude}) {
                assertThat(map(12.5, signed)).isEqualTo(map(12.5, Math.IEEEremainder(signed, 360)));
            }
        }
    }

    private static double[] map(double... place) {
        double[] vector = new double[3];
        Sphere.map(place, 0, 1, vector);
        return vector;
    }
}
