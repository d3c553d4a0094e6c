package org.vornet.verify;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** One query's distances under a model's metric and scale, by definition and in BigDecimal. */
final class MetricOracle {
    private final VoronoiModel model;
    private final double[] x;

    /** A fraction that grows with each row's distance: its square, or minus the signed square of the cosine, or minus the product. */
    private final BigDecimal[] numerators;

    private final BigDecimal[] denominators;

    /** Each row's place among the different distances. */
    private final BigDecimal[] ranks;

    /** Takes the sites of all rows. Those that take no part are null. */
    MetricOracle(VoronoiModel model, List<double[]> sites, double[] x) {
        this.model = model;
        this.x = x;
        numerators = new BigDecimal[sites.size()];
        denominators = new BigDecimal[sites.size()];
        ranks = new BigDecimal[sites.size()];
        List<Integer> rows = IntStream.range(0, sites.size())
                .filter(row -> sites.get(row) != null)
                .boxed()
                .toList();
        rows.forEach(row -> measure(row, map(model, x), map(model, sites.get(row))));
        Comparator<Integer> byDistance =
                (a, b) -> numerators[a].multiply(denominators[b]).compareTo(numerators[b].multiply(denominators[a]));
        List<Integer> sorted = rows.stream().sorted(byDistance).toList();
        for (int i = 0; i < sorted.size(); i++) {
            boolean ties = i > 0 && byDistance.compare(sorted.get(i - 1), sorted.get(i)) == 0;
            ranks[sorted.get(i)] = ties ? ranks[sorted.get(i - 1)] : BigDecimal.valueOf(i);
        }
    }

    private void measure(int row, double[] query, double[] site) {
        denominators[row] = BigDecimal.ONE;
        if (model.metric() == Metric.COSINE) {
            numerators[row] = signedSquare(product(query, site)).negate();
            denominators[row] = product(query, query).multiply(product(site, site));
        } else {
            numerators[row] = model.metric() == Metric.INNER_PRODUCT
                    ? product(query, site).negate()
                    : Oracle.squaredDistance(query, site);
        }
    }

    /** Ranks the rows within a radius that pass a test. */
    RankOracle within(double radius, IntPredicate counts) {
        return new RankOracle(ranks, row -> ranks[row] != null && counts.test(row) && isWithin(row, radius));
    }

    int compare(int row, int otherRow) {
        return ranks[row].compareTo(ranks[otherRow]);
    }

    private boolean isWithin(int row, double radius) {
        if (Double.isInfinite(radius)) {
            return radius > 0;
        }
        BigDecimal r = new BigDecimal(radius);
        return switch (model.metric()) {
            case EUCLIDEAN -> numerators[row].compareTo(r.pow(2)) <= 0;
            case SPHERE -> model.distance(row, x) <= radius;
            case COSINE ->
                numerators[row].compareTo(
                                signedSquare(r.subtract(BigDecimal.ONE)).multiply(denominators[row]))
                        <= 0;
            case INNER_PRODUCT -> numerators[row].compareTo(r) <= 0;
        };
    }

    private static BigDecimal signedSquare(BigDecimal value) {
        return value.multiply(value.abs());
    }

    private static BigDecimal product(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(axis -> new BigDecimal(a[axis]).multiply(new BigDecimal(b[axis])))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns the point by which members are decided. On the sphere, both angles must be 0 or more. */
    static double[] map(VoronoiModel model, double[] x) {
        if (model.metric() == Metric.SPHERE) {
            return new double[] {cos(x[0]) * cos(x[1]), cos(x[0]) * cos(Math.abs(90 - x[1])), cos(90 - x[0])};
        }
        double[] scaled = new double[x.length];
        Arrays.setAll(scaled, axis -> (x[axis] - model.axisOffset(axis)) / model.axisDivisor(axis));
        return scaled;
    }

    /** For 0 to 180 degrees, folded into 0 to 45 as the model does. */
    private static double cos(double degrees) {
        if (degrees > 90) {
            return -cos(180 - degrees);
        }
        return degrees > 45
                ? StrictMath.sin((90 - degrees) * (Math.PI / 180))
                : StrictMath.cos(degrees * (Math.PI / 180));
    }
}
