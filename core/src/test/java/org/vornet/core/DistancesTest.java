package org.vornet.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class DistancesTest {
    @Property(tries = 1500, seed = "1")
    void eachStageIsRightOrSaysThatItCannotTell(@ForAll @IntRange(min = 1, max = 5) int d, @ForAll long seed) {
        Random random = new Random(seed);
        DoubleSupplier coordinates = coordinates(random);
        double[] a = point(d, coordinates);
        double[] b = point(d, coordinates);
        double[] x = random.nextBoolean()
                ? point(d, coordinates)
                : IntStream.range(0, d).mapToDouble(i -> a[i] / 2 + b[i] / 2).toArray();
        int sign = squared(x, a).compareTo(squared(x, b));
        assertThat(Distances.rounded(x, 0, a, b)).isIn(sign, Distances.OPEN);
        assertThat(Distances.errorFree(x, 0, a, b)).isIn(sign, Distances.OPEN);
        assertThat(Distances.exact(x, 0, a, b)).isEqualTo(sign);
        assertThat(Distances.compare(x, 0, a, b)).isEqualTo(sign);
        assertThat(Distances.compare(x, 0, b, a)).isEqualTo(-sign);
    }

    @Property(tries = 500, seed = "2")
    void aRadiusIsHeldToExactly(@ForAll @IntRange(min = 1, max = 5) int d, @ForAll long seed) {
        DoubleSupplier coordinates = coordinates(new Random(seed));
        double[] site = point(d, coordinates);
        double[] x = point(d, coordinates);
        double about = Math.min(Math.nextDown(Double.MAX_VALUE), Distances.between(x, 0, site));
        for (double radius : new double[] {Math.max(0, Math.nextDown(about)), about, Math.nextUp(about)}) {
            assertThat(Distances.within(x, 0, site, radius))
                    .isEqualTo(squared(x, site).compareTo(new BigDecimal(radius).pow(2)) <= 0);
        }
    }

    /** After a first term of 1, every addition rounds the same way by half an ulp, so the error grows with the dimension. */
    @Example
    void theMarginsCoverSumsThatAlwaysRoundOneWay() {
        int d = 100;
        for (double small : new double[] {0.999, 1.001}) {
            double[] a = point(d, () -> Math.sqrt(small * 0x1p-53));
            a[0] = 1;
            a[d - 1] = 0;
            for (int ulps = 0; ulps < d; ulps++) {
                verifyAgainstTheLastAxis(a, 1 + ulps * 0x1p-52);
            }
        }
    }

    @Example
    void theMarginsCoverProductsThatUnderflow() {
        double root = 0x1p-537; // Of the least double.
        for (double share : new double[] {0.7, 0.71}) {
            double[] a = point(40, () -> share * root);
            a[39] = 0;
            for (int length = 1; length < 8; length++) {
                verifyAgainstTheLastAxis(a, length * root);
            }
        }
    }

    private static void verifyAgainstTheLastAxis(double[] a, double length) {
        double[] origin = new double[a.length];
        double[] b = new double[a.length];
        b[a.length - 1] = length;
        int sign = squared(origin, a).compareTo(squared(origin, b));
        assertThat(Distances.rounded(origin, 0, a, b)).isIn(sign, Distances.OPEN);
        assertThat(Distances.rounded(origin, 0, b, a)).isIn(-sign, Distances.OPEN);
        assertThat(Distances.within(origin, 0, a, length)).isEqualTo(sign <= 0);
    }

    @Example
    void ordinaryPointsNeedTheFirstStageOnly() {
        Random random = new Random(3);
        assertThat(IntStream.range(0, 10_000)
                        .map(i -> Distances.rounded(
                                point(3, random::nextDouble),
                                0,
                                point(3, random::nextDouble),
                                point(3, random::nextDouble))))
                .doesNotContain(Distances.OPEN);
    }

    @Example
    void wholeNumbersTieInTheSecondStage() {
        double[] x = {1, 1};
        assertThat(Distances.rounded(x, 0, new double[] {4, 5}, new double[] {6, 1}))
                .isEqualTo(Distances.OPEN);
        assertThat(Distances.errorFree(x, 0, new double[] {4, 5}, new double[] {6, 1}))
                .isZero();
    }

    @Example
    void decimalsThatLookHalfwayAreNot() {
        assertThat(Distances.compare(new double[] {0.15}, 0, new double[] {0.1}, new double[] {0.2}))
                .isNegative();
    }

    @Example
    void distancesNeitherOverflowNorVanish() {
        for (double unit : new double[] {Double.MIN_VALUE, 0x1p-600, 1, 0x1p1000}) {
            assertThat(Distances.between(new double[2], 0, new double[] {3 * unit, 4 * unit}))
                    .isEqualTo(5 * unit);
        }
    }

    static DoubleSupplier coordinates(Random random) {
        int exponent = random.nextInt(-1074, 1020);
        return switch (random.nextInt(5)) {
            case 0 -> () -> random.nextInt(-5, 6);
            case 1 -> () -> random.nextInt(-5, 6) / 10.0;
            case 2 -> () -> Math.scalb((double) random.nextInt(-5, 6), exponent);
            case 3 -> () -> random.nextInt(3) * 0x1p26 + random.nextInt(3);
            default -> () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1025));
        };
    }

    private static double[] point(int d, DoubleSupplier coordinates) {
        return DoubleStream.generate(coordinates).limit(d).toArray();
    }

    private static BigDecimal squared(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(
                        i -> new BigDecimal(a[i]).subtract(new BigDecimal(b[i])).pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
