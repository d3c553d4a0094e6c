package org.vornet.verify;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Members by definition: every squared distance in BigDecimal. It shares no code with the product. */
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
                .mapToInt(x -> Math.getExponent(Math.ulp(x) * (Math.abs(x) < 1 ? 0x1p60 : 1)) - 60)
                .min()
                .orElse(0);
        BigDecimal perUnit = unit < 0 ? BigDecimal.valueOf(2).pow(-unit) : new BigDecimal("0.5").pow(unit);
        BigDecimal[][] exact =
                Arrays.stream(sites).map(site -> wholes(site, perUnit)).toArray(BigDecimal[][]::new);
        return Arrays.stream(queries)
                .map(x -> wholes(x, perUnit))
                .map(x -> Arrays.stream(exact)
                        .map(site -> squaredDistance(site, x))
                        .toArray(BigDecimal[]::new))
                .toArray(BigDecimal[][]::new);
    }

    /** Returns |a - b|^2. */
    public static BigDecimal squaredDistance(double[] a, double[] b) {
        return squaredDistance(
                Arrays.stream(a).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new),
                Arrays.stream(b).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new));
    }

    private static BigDecimal squaredDistance(BigDecimal[] a, BigDecimal[] b) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int axis = 0; axis < a.length; axis++) {
            sum = sum.add(a[axis].subtract(b[axis]).pow(2));
        }
        return sum;
    }

    /** It throws if a coordinate is no whole number of units. */
    private static BigDecimal[] wholes(double[] point, BigDecimal perUnit) {
        return Arrays.stream(point)
                .mapToObj(
                        x -> new BigDecimal(new BigDecimal(x).multiply(perUnit).toBigIntegerExact()))
                .toArray(BigDecimal[]::new);
    }

    private static int[] least(BigDecimal[] distances) {
        BigDecimal least = Arrays.stream(distances).min(BigDecimal::compareTo).orElseThrow();
        return IntStream.range(0, distances.length)
                .filter(row -> distances[row].compareTo(least) == 0)
                .toArray();
    }
}
