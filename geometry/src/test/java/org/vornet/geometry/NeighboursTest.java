package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.vornet.core.Points;

class NeighboursTest {
    @Property(tries = 300, seed = "1")
    void neighboursAreThoseOfTheDefinition(
            @ForAll Scatter shape, @ForAll @IntRange(min = 1, max = 30) int n, @ForAll long seed) {
        double[][] sites = shape.sites(n, new Random(seed));
        BigInteger[][] exact = wholeNumbers(sites);
        Neighbours neighbours = Neighbours.of(Points.of(sites));
        for (int row = 0; row < n; row++) {
            int k = row;
            int[] expected = IntStream.range(0, n)
                    .filter(j -> lowest(exact, j) == j && j != lowest(exact, k) && shareAnEdge(exact, k, j))
                    .toArray();
            assertThat(neighbours.lowestRow(row)).isEqualTo(lowest(exact, row));
            assertThat(neighbours.of(row)).as("row %d", row).isEqualTo(expected);
        }
    }

    @Test
    void onALineTheyAreTheNextSitesEachWay() {
        Neighbours neighbours = Neighbours.of(Points.of(new double[] {5, 0.0, 9, -0.0, -2}, 1));
        assertThat(IntStream.range(0, neighbours.size()).mapToObj(neighbours::of))
                .containsExactly(new int[] {1, 2}, new int[] {0, 4}, new int[] {0}, new int[] {0, 4}, new int[] {1});
    }

    @Test
    void aLargeGridHasNoDiagonals() {
        int k = 150;
        double[][] sites = new double[k * k][];
        Arrays.setAll(sites, row -> new double[] {0.1 * (row % k), 0.1 * Math.floorDiv(row, k)});
        Neighbours neighbours = Neighbours.of(Points.of(sites));
        assertThat(IntStream.range(0, k * k)
                        .map(row -> neighbours.of(row).length)
                        .sum())
                .isEqualTo(4 * k * (k - 1));
        assertThat(neighbours.of(k + 1)).containsExactly(1, k, k + 2, 2 * k + 1);
    }

    @Test
    void threeDimensionsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Neighbours.of(Points.of(new double[3], 3)))
                .withMessageContaining("1 or 2 dimensions");
    }

    private static BigInteger[][] wholeNumbers(double[][] sites) {
        int least = Arrays.stream(sites)
                .flatMapToDouble(Arrays::stream)
                .filter(v -> v != 0)
                .mapToInt(Math::getExponent)
                .min()
                .orElse(0);
        BigDecimal factor = new BigDecimal(BigInteger.ONE.shiftLeft(Math.max(0, 52 - least)));
        return Arrays.stream(sites)
                .map(site -> Arrays.stream(site)
                        .mapToObj(v -> new BigDecimal(v).multiply(factor).toBigIntegerExact())
                        .toArray(BigInteger[]::new))
                .toArray(BigInteger[][]::new);
    }

    private static int lowest(BigInteger[][] sites, int row) {
        return IntStream.rangeClosed(0, row)
                .filter(j -> Arrays.equals(sites[j], sites[row]))
                .findFirst()
                .orElseThrow();
    }

    /** Each other site p bounds a parameter t along the bisector, as t * slope <= limit. Is an interval left? */
    private static boolean shareAnEdge(BigInteger[][] sites, int k, int j) {
        BigInteger[] low = {BigInteger.ONE.negate(), BigInteger.ZERO};
        BigInteger[] high = {BigInteger.ONE, BigInteger.ZERO};
        for (BigInteger[] p : sites) {
            BigInteger ax = sites[k][0].subtract(p[0]);
            BigInteger ay = sites[k][1].subtract(p[1]);
            BigInteger bx = sites[j][0].subtract(p[0]);
            BigInteger by = sites[j][1].subtract(p[1]);
            BigInteger slope = ax.multiply(by).subtract(ay.multiply(bx));
            BigInteger limit = ax.multiply(bx).add(ay.multiply(by));
            BigInteger[] end = {slope.signum() < 0 ? limit.negate() : limit, slope.abs()};
            if (slope.signum() == 0 && limit.signum() < 0) {
                return false;
            } else if (slope.signum() > 0 && less(end, high)) {
                high = end;
            } else if (slope.signum() < 0 && less(low, end)) {
                low = end;
            }
            if (low[1].signum() != 0 && !less(low, high)) {
                return false;
            }
        }
        return true;
    }

    private static boolean less(BigInteger[] a, BigInteger[] b) {
        return a[0].multiply(b[1]).compareTo(b[0].multiply(a[1])) < 0;
    }
}
