package org.vornet.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Sites of one shape, with queries that are hard for them. Its shape, sizes and seed make it again. */
final class Case {
    final double[][] sites;
    final double[][] queries;
    private final String name;

    Case(String name, double[][] sites, double[][] queries) {
        this.name = name;
        this.sites = sites;
        this.queries = queries;
    }

    /** Makes n sites in d dimensions and about 25 queries. */
    static Case of(Shape shape, int n, int d, long seed) {
        Random random = new Random(seed);
        double[][] points = shape.points(n + 4, d, random);
        double[][] sites = Arrays.copyOf(points, n);
        List<double[]> queries = new ArrayList<>(Arrays.asList(points).subList(n, n + 4));
        queries.add(new double[d]);
        queries.add(sites[random.nextInt(n)].clone());
        for (int i = 0; i < 2; i++) {
            double[][] near = around(sites, sites[random.nextInt(n)]);
            addWithNeighbours(queries, midpoint(near[0], near[Math.min(1, near.length - 1)]), random);
            addWithNeighbours(queries, vertex(near), random);
        }
        addWithNeighbours(queries, midpoint(sites[random.nextInt(n)], sites[random.nextInt(n)]), random);
        for (int exponent : new int[] {4, 30, 60, 600}) {
            double[] from = sites[random.nextInt(n)];
            double[] to = sites[random.nextInt(n)];
            queries.add(IntStream.range(0, d)
                    .mapToDouble(axis -> from[axis] + Math.scalb(to[axis] - from[axis], exponent))
                    .toArray());
        }
        queries.removeIf(x -> !Arrays.stream(x).allMatch(Double::isFinite));
        return new Case(
                "Case.of(" + shape + ", " + n + ", " + d + ", " + seed + "L)", sites, queries.toArray(double[][]::new));
    }

    int dimension() {
        return sites[0].length;
    }

    /** Returns the oracle's members of each query. */
    int[][] members() {
        return Oracle.members(sites, queries);
    }

    /** Returns the queries, one after another. */
    double[] flatQueries() {
        return Arrays.stream(queries).flatMapToDouble(Arrays::stream).toArray();
    }

    /** Starts a model whose values are the row numbers. */
    VoronoiModel.Builder builder(Strategy strategy) {
        return VoronoiModel.builder(sites)
                .values(IntStream.range(0, sites.length).asDoubleStream().toArray())
                .strategy(strategy);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Adds a point, and that point moved by one ulp each way along an axis. */
    private static void addWithNeighbours(List<double[]> queries, double[] x, Random random) {
        int axis = random.nextInt(x.length);
        for (double coordinate : new double[] {Math.nextDown(x[axis]), x[axis], Math.nextUp(x[axis])}) {
            double[] moved = x.clone();
            moved[axis] = coordinate;
            queries.add(moved);
        }
    }

    private static double[] midpoint(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(axis -> a[axis] / 2 + b[axis] / 2)
                .toArray();
    }

    /** Returns the distinct sites, roughly by their distance from one of them. */
    private static double[][] around(double[][] sites, double[] centre) {
        return Arrays.stream(sites)
                .map(site -> Arrays.stream(site).boxed().toList())
                .distinct()
                .map(site -> site.stream().mapToDouble(x -> x).toArray())
                .sorted(Comparator.comparingDouble(site -> length(difference(site, centre))))
                .limit(6)
                .toArray(double[][]::new);
    }

    /** Returns, rounded, the point that is equally far from the first few sites: most often a Voronoi vertex or face. */
    private static double[] vertex(double[][] near) {
        int d = near[0].length;
        double[] centre = new double[d];
        List<double[]> directions = new ArrayList<>();
        for (int k = 1; k < near.length && k <= d; k++) {
            double[] edge = difference(near[k], near[0]);
            double size = length(edge);
            double[] unit = Arrays.stream(edge).map(x -> x / size).toArray();
            double[] normal = unit.clone();
            directions.forEach(direction -> addMultiple(normal, -dot(unit, direction), direction));
            double height = length(normal);
            if (height > 0.01) {
                double[] direction = Arrays.stream(normal).map(x -> x / height).toArray();
                addMultiple(centre, (size / 2 - dot(unit, centre)) / height, direction);
                directions.add(direction);
            }
        }
        addMultiple(centre, 1, near[0]);
        return centre;
    }

    private static double[] difference(double[] a, double[] b) {
        double[] difference = a.clone();
        addMultiple(difference, -1, b);
        return difference;
    }

    private static void addMultiple(double[] sum, double factor, double[] x) {
        Arrays.setAll(sum, axis -> sum[axis] + factor * x[axis]);
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToDouble(axis -> a[axis] * b[axis])
                .sum();
    }

    private static double length(double[] x) {
        return Arrays.stream(x).reduce(0, Math::hypot);
    }
}
