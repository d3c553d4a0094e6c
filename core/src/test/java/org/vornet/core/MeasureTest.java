package org.vornet.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class MeasureTest {
    @Property(tries = 2000, seed = "1")
    void comparisonsAreExactAndKeysKeepTheirBound(
            @ForAll Measure measure, @ForAll @IntRange(min = 1, max = 6) int d, @ForAll long seed) {
        Random random = new Random(seed);
        DoubleSupplier coordinates = DistancesTest.coordinates(random);
        double[] x = point(d, coordinates);
        double[] a = point(d, coordinates);
        double[] b = random.nextBoolean() ? point(d, coordinates) : nearly(a, random);
        int sign = oracle(measure, x, a, b);
        assertThat(Integer.signum(measure.compare(x, 0, a, b))).isEqualTo(sign);
        assertThat(Integer.signum(measure.compare(x, 0, b, a))).isEqualTo(-sign);
        double nearer = measure.key(x, 0, sign <= 0 ? a : b);
        double farther = measure.key(x, 0, sign <= 0 ? b : a);
        assertThat(nearer).isLessThanOrEqualTo(measure.widen(farther, d));
        assertThat(measure.distance(measure.key(x, 0, a))).isIn(measure.between(x, 0, a), Double.NaN);
    }

    @Property(tries = 1000, seed = "2")
    void aRadiusIsHeldToExactly(@ForAll boolean cosine, @ForAll @IntRange(min = 1, max = 6) int d, @ForAll long seed) {
        Measure measure = cosine ? Measure.COSINE : Measure.INNER_PRODUCT;
        DoubleSupplier coordinates = DistancesTest.coordinates(new Random(seed));
        double[] x = point(d, coordinates);
        double[] site = point(d, coordinates);
        double about = Math.max(-1e308, Math.min(1e308, measure.between(x, 0, site)));
        for (double radius : new double[] {Math.nextDown(about), about, Math.nextUp(about)}) {
            BigDecimal least = cosine ? BigDecimal.ONE.subtract(new BigDecimal(radius)) : new BigDecimal(-radius);
            BigDecimal lengths = cosine ? dot(x, x).multiply(dot(site, site)) : BigDecimal.ONE;
            boolean within =
                    signedSquare(dot(x, site)).compareTo(signedSquare(least).multiply(lengths)) >= 0;
            assertThat(measure.within(x, 0, site, radius)).isEqualTo(within);
            assertThat(!within || measure.key(x, 0, site) <= measure.widen(measure.key(radius), d))
                    .isTrue();
        }
    }

    /** Sums of the same terms in two orders: a tie whose keys part, so that no margin at all would lose a member. */
    @Example
    void tiedSitesWhoseKeysDifferStayWithinTheBound() {
        double[] x = new double[100];
        Arrays.fill(x, 1);
        for (Measure measure : Measure.values()) {
            Random random = new Random(3);
            int parted = 0;
            for (int trial = 0; trial < 100; trial++) {
                double[] a = point(x.length, random::nextDouble);
                double[] b = a.clone();
                Arrays.sort(b);
                assertThat(measure.compare(x, 0, a, b)).isZero();
                assertThat(measure.key(x, 0, a)).isLessThanOrEqualTo(measure.widen(measure.key(x, 0, b), x.length));
                parted += measure.key(x, 0, a) > measure.key(x, 0, b) ? 1 : 0;
            }
            assertThat(parted).as("%s", measure).isPositive();
        }
    }

    @Example
    void theNetworkTakesOtherFirstLayers() {
        Network network = Network.of(Points.of(new double[][] {{1, 2, 3}, {5, 1, 0}, {7, 14, 21}}));
        assertThat(network.members(1, 2, 4)).containsExactly(0);
        assertThat(network.withMeasure(Measure.COSINE).members(1, 2, 4)).containsExactly(0, 2);
        assertThat(network.withMeasure(Measure.INNER_PRODUCT).members(1, 2, 4)).containsExactly(2);
        assertThat(network.withMeasure(Measure.COSINE).threshold(0, 1)).isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> network.withMeasure(Measure.COSINE).members(0, 0, 0))
                .withMessage("the query is the zero vector, which has no direction");
    }

    private static int oracle(Measure measure, double[] x, double[] a, double[] b) {
        return switch (measure) {
            case EUCLIDEAN ->
                dot(a, a)
                        .subtract(dot(b, b))
                        .compareTo(dot(x, a).subtract(dot(x, b)).multiply(BigDecimal.valueOf(2)));
            case COSINE ->
                signedSquare(dot(x, b))
                        .multiply(dot(a, a))
                        .compareTo(signedSquare(dot(x, a)).multiply(dot(b, b)));
            case INNER_PRODUCT -> dot(x, b).compareTo(dot(x, a));
        };
    }

    private static BigDecimal signedSquare(BigDecimal number) {
        return number.multiply(number.abs());
    }

    private static BigDecimal dot(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> new BigDecimal(a[i]).multiply(new BigDecimal(b[i])))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns a point that is not the zero vector. */
    private static double[] point(int d, DoubleSupplier coordinates) {
        double[] point = DoubleStream.generate(coordinates).limit(d).toArray();
        point[0] = Arrays.stream(point).allMatch(coordinate -> coordinate == 0) ? 1 : point[0];
        return point;
    }

    private static double[] nearly(double[] point, Random random) {
        double factor = new double[] {1, 0.75, 1 - 0x1p-53}[random.nextInt(3)];
        return Arrays.stream(point).map(coordinate -> coordinate * factor).toArray();
    }
}
