package org.vornet.verify;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The kinds of site set that the properties are tried on. */
enum Shape {
    UNIFORM,
    CLUSTERED,
    INTEGER_GRID,
    DECIMAL_GRID,
    DUPLICATES,
    COLLINEAR,
    /** At exactly one distance from the origin, which is always a query. */
    COSPHERICAL,
    /** On the unit sphere but for rounding. */
    NEARLY_COSPHERICAL,
    LARGE_OFFSET,
    CONSTANT_AXIS,
    /** A few ulps apart. */
    ADJACENT_DOUBLES,
    SUBNORMAL,
    /** So small that squares, not coordinates, are subnormal. */
    SQUARES_UNDERFLOW,
    NEAR_OVERFLOW,
    /** Every coordinate has its own exponent, from subnormal to near overflow. */
    MIXED_SCALES,
    /** A few sites far from the others, around and beyond the range of floats. */
    OUTLIERS,
    /** Sites that floats cannot tell apart. */
    BELOW_FLOAT_PRECISION;

    /** Returns n points in d dimensions. */
    double[][] points(int n, int d, Random random) {
        return Stream.generate(source(n, d, random)).limit(n).toArray(double[][]::new);
    }

    private Supplier<double[]> source(int n, int d, Random random) {
        int side = 1 + (int) Math.ceil(Math.pow(n, 1.0 / d));
        double[] base = point(d, random::nextGaussian);
        double[][] few = Stream.generate(() -> point(d, () -> random.nextInt(9) / 3.0 - 1))
                .limit(1 + random.nextInt(1 + n / 3))
                .toArray(double[][]::new);
        double spread = Math.scalb(1.0, -random.nextInt(3, 30));
        double offset = Math.pow(10, random.nextInt(5, 16));
        return switch (this) {
            case UNIFORM -> () -> point(d, random::nextDouble);
            case CLUSTERED -> () -> near(few[random.nextInt(Math.min(4, few.length))], spread, random);
            case INTEGER_GRID -> () -> point(d, () -> random.nextInt(side));
            case DECIMAL_GRID -> () -> point(d, () -> random.nextInt(side) / 10.0);
            case DUPLICATES ->
                () -> Arrays.stream(few[random.nextInt(few.length)])
                        .map(x -> x == 0 && random.nextBoolean() ? -0.0 : x)
                        .toArray();
            case COLLINEAR -> () -> times(spread < 1e-5 ? base : few[0], random.nextInt(-n, n));
            case COSPHERICAL -> () -> onWholeSphere(d, random);
            case NEARLY_COSPHERICAL -> () -> normalized(point(d, random::nextGaussian));
            case LARGE_OFFSET -> () -> point(d, () -> offset + random.nextInt(100 * side) / 100.0);
            case CONSTANT_AXIS -> () -> byAxis(d, axis -> axis == d / 2 ? base[0] : random.nextDouble());
            case ADJACENT_DOUBLES -> () -> byAxis(d, axis -> base[axis] + random.nextInt(side) * Math.ulp(base[axis]));
            case SUBNORMAL -> () -> point(d, () -> random.nextInt(-side, side) * Double.MIN_VALUE);
            // The ordinary coordinate keeps the model from scaling these sites up.
            case SQUARES_UNDERFLOW -> () -> byAxis(d, axis -> axis == 1 ? 1 : random.nextInt(9 * side) * 0x1.3p-540);
            case NEAR_OVERFLOW -> () -> point(d, () -> random.nextDouble(-1, 1) * Double.MAX_VALUE);
            case MIXED_SCALES ->
                () -> point(d, () -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-1074, 1024)));
            case OUTLIERS ->
                () -> times(
                        point(d, random::nextGaussian),
                        random.nextInt(8) > 0
                                ? 1
                                : Math.scalb(1.0, random.nextInt(10, random.nextBoolean() ? 45 : 700)));
            case BELOW_FLOAT_PRECISION -> () -> near(few[random.nextInt(few.length)], 0x1p-25, random);
        };
    }

    private static double[] point(int d, DoubleSupplier coordinate) {
        return byAxis(d, axis -> coordinate.getAsDouble());
    }

    private static double[] byAxis(int d, IntToDoubleFunction coordinate) {
        return IntStream.range(0, d).mapToDouble(coordinate).toArray();
    }

    private static double[] near(double[] centre, double spread, Random random) {
        return Arrays.stream(centre)
                .map(x -> x + spread * random.nextGaussian())
                .toArray();
    }

    private static double[] times(double[] x, double factor) {
        return Arrays.stream(x).map(coordinate -> coordinate * factor).toArray();
    }

    private static double[] normalized(double[] x) {
        return times(x, 1 / Arrays.stream(x).reduce(0, Math::hypot));
    }

    /** One of the 108 whole points on the circle of radius 1105, in the plane of two random axes. */
    private static double[] onWholeSphere(int d, Random random) {
        int radius = 1105;
        double[] x = new double[d];
        double a;
        double b;
        do {
            a = d == 1 ? radius : random.nextInt(radius + 1);
            b = Math.sqrt((double) radius * radius - a * a);
        } while (b != Math.rint(b));
        int axis = random.nextInt(d);
        x[(axis + 1) % d] = random.nextBoolean() ? b : -b;
        x[axis] = random.nextBoolean() ? a : -a;
        return x;
    }
}
