package org.vornet.verify;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Members by definition: every squared distance in exact arithmetic. It shares no code with the product. */
public final class Oracle {
    private Oracle() {}

    /** Returns the rows at the least distance from a query, ascending. */
    static int[] members(double[][] sites, double[] x) {
        return members(sites, new double[][] {x})[0];
    }

    /** Returns each query's members. */
    static int[][] members(double[][] sites, double[][] queries) {
        return Arrays.stream(squaredDistances(sites, queries))
                .map(Oracle::least)
                .toArray(int[][]::new);
    }

    /** Returns each query's squared distance to each site, all in one unit. */
    static BigDecimal[][] squaredDistances(double[][] sites, double[][] queries) {
        // All coordinates are whole multiples of one power of two. Counting in that unit keeps the numbers short.
        int unit = Stream.concat(Arrays.stream(sites), Arrays.stream(queries))
                .flatMapToDouble(Arrays::stream)
                .filter(x -> x != 0)
                .mapToInt(Oracle::lastPlace)
                .min()
                .orElse(0);
        BigInteger[][] exact =
                Arrays.stream(sites).map(site -> wholes(site, unit)).toArray(BigInteger[][]::new);
        return Arrays.stream(queries)
                .map(x -> wholes(x, unit))
                .map(x -> Arrays.stream(exact)
                        .map(site -> new BigDecimal(squaredDistance(site, x)))
                        .toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }

    /** Returns |a - b|^2. */
    public static BigDecimal squaredDistance(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(axis -> new BigDecimal(a[axis])
                        .subtract(new BigDecimal(b[axis]))
                        .pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static BigInteger squaredDistance(BigInteger[] a, BigInteger[] b) {
        BigInteger sum = BigInteger.ZERO;
        for (int axis = 0; axis < a.length; axis++) {
            BigInteger difference = a[axis].subtract(b[axis]);
            sum = sum.add(difference.multiply(difference));
        }
        return sum;
    }

    /** Returns the exponent of a double's last bit. */
    private static int lastPlace(double x) {
        return Math.max(Math.getExponent(x), Double.MIN_EXPONENT) - 52;
    }

    /** Returns the coordinates as multiples of 2^unit. */
    private static BigInteger[] wholes(double[] point, int unit) {
        return Arrays.stream(point)
                .mapToObj(x ->
                        BigInteger.valueOf((long) Math.scalb(x, -lastPlace(x))).shiftLeft(lastPlace(x) - unit))
                .toArray(BigInteger[]::new);
    }

    private static int[] least(BigDecimal[] distances) {
        BigDecimal least = Arrays.stream(distances).min(BigDecimal::compareTo).orElseThrow();
        return IntStream.range(0, distances.length)
                .filter(row -> distances[row].compareTo(least) == 0)
                .toArray();
    }
}
