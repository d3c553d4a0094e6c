package org.vornet.index;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;

/** Sites and queries that try different parts of the tree. Each changes points that start out uniform in the unit cube. */
enum Shape {
    UNIFORM,
    /** Queries on whole and half numbers among sites on whole ones, so that most are tied. */
    GRID,
    /** The same, with each query one double away from its tie. */
    NEAR_TIES,
    MAP_OFFSET,
    /** Clusters that floats see as single points. */
    TIGHT_CLUSTERS,
    DIAGONAL,
    /** A coarse first axis, on which a third of the queries hold a fill value. */
    FILL_VALUES,
    /** Days in milliseconds beside unit axes, with some queries near noon. */
    DAYS,
    CONSTANT_AXIS,
    OUTLIERS,
    SQUARES_OVERFLOW,
    DIFFERENCES_OVERFLOW,
    SQUARES_VANISH,
    FLOATS_VANISH,
    SUBNORMAL;

    /** Returns about so many distinct sites, one after another. */
    double[] sites(int count, int d, Random random) {
        return Stream.generate(() -> point(d, false, random))
                .limit(count)
                .map(x -> Arrays.stream(x).map(c -> c + 0.0).boxed().toList())
                .distinct()
                .flatMapToDouble(x -> x.stream().mapToDouble(c -> c))
                .toArray();
    }

    double[] queries(int count, int d, Random random) {
        return Stream.generate(() -> point(d, true, random))
                .limit(count)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private double[] point(int d, boolean isQuery, Random random) {
        double[] x = random.doubles(d).toArray();
        double first = x[0];
        int steps = (int) Math.pow(2000, 1.0 / d);
        double cluster = random.nextInt(4) * 1e5;
        Arrays.setAll(x, axis -> switch (this) {
            case GRID, NEAR_TIES -> isQuery ? Math.rint(2 * steps * x[axis]) / 2 : Math.rint(steps * x[axis]);
            case MAP_OFFSET -> 5e6 + x[axis];
            case TIGHT_CLUSTERS -> cluster + 1e-5 * x[axis];
            case DIAGONAL -> isQuery ? x[axis] : first;
            case OUTLIERS -> random.nextInt(50) == 0 ? Math.scalb(x[axis] - 0.5, random.nextInt(1000)) : x[axis];
            case SQUARES_OVERFLOW -> 1e200 * x[axis];
            case DIFFERENCES_OVERFLOW -> (2 * x[axis] - 1) * Double.MAX_VALUE;
            case SQUARES_VANISH -> 1e-200 * x[axis];
            case FLOATS_VANISH -> 1e-21 * x[axis];
            case SUBNORMAL -> Math.rint(1000 * x[axis]) * Double.MIN_VALUE;
            default -> x[axis];
        });
        double noon =
                random.nextBoolean() ? 43_200_000 + 1e-8 * random.nextGaussian() : 86_400_000 * random.nextDouble();
        x[0] = switch (this) {
            case NEAR_TIES -> isQuery ? Math.nextAfter(x[0], random.nextGaussian() * 1e9) : x[0];
            case FILL_VALUES -> isQuery && random.nextInt(3) == 0 ? 9.969209968386869e36 : Math.rint(5 * first);
            case DAYS -> 86_400_000 * Math.floor(5 * first) + (isQuery ? noon : 0);
            case CONSTANT_AXIS -> isQuery && first < 0.2 ? 0 : 1e200;
            default -> x[0];
        };
        return x;
    }
}
