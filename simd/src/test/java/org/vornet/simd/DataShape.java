package org.vornet.simd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.vornet.runtime.search.Coordinates;

/** Kinds of data that the scan and the sweep must get right. Each changes a point whose coordinates are normally distributed. */
public enum DataShape {
    ORDINARY((x, row, isQuery) -> {}),
    WHOLE_NUMBERS((x, row, isQuery) -> Arrays.setAll(x, axis -> Math.rint(x[axis] / (1 + axis / 8)))),
    FADING_AXES((x, row, isQuery) -> fade(x)),
    ALL_ONE_WAY((x, row, isQuery) -> Arrays.setAll(x, axis -> 1 + x[axis] / 4 / (1 + axis))),
    NEAR_COPIES((x, row, isQuery) -> Arrays.setAll(x, axis -> Math.sin(row % 50 * (axis + 1)) + 1e-7 * x[axis])),
    CLUSTERS((x, row, isQuery) -> Arrays.setAll(x, axis -> 30 * Math.sin((1 + row % 3) * (axis + 1)) + x[axis])),
    OUTLYING_SITES((x, row, isQuery) -> scale(fade(x), row % 97 == 5 ? Math.pow(10, row % 37) : 1)),
    OUTLYING_AXIS((x, row, isQuery) -> x[x.length / 2] *= 300),
    FILL_VALUES((x, row, isQuery) -> fade(x)[0] = row % (isQuery ? 2 : 100) == 1 ? 9.969209968386869e36 : x[0]),
    LARGEST_QUERIES((x, row, isQuery) -> fade(x)[0] = isQuery ? Math.copySign(Double.MAX_VALUE, x[0]) : x[0]),
    OTHER_UNITS((x, row, isQuery) -> scale(fade(x), isQuery ? Math.pow(10, row % 8 * 3 - 6) : 1)),
    DAYS((x, row, isQuery) -> x[0] = 1.7e12 + 86_400_000.0 * (row % 5) + (isQuery ? row % 2 * 1e7 : 0)),
    CONSTANT_AXIS((x, row, isQuery) -> x[0] = x.length == 1 ? x[0] : isQuery && row % 2 == 0 ? -3 : 1e200),
    CONSTANT_AXIS_AND_OUTLIERS((x, row, isQuery) -> {
        scale(x, row % 40 == 2 ? 100 : 1);
        x[0] = x.length == 1 ? x[0] : 1e200;
    }),
    HUGE((x, row, isQuery) -> scale(fade(x), 1e200)),
    TINY((x, row, isQuery) -> scale(fade(x), 1e-200)),
    SUBNORMAL((x, row, isQuery) -> scale(x, 1e-320)),
    ALL_SCALES((x, row, isQuery) -> scale(x, Math.pow(10, row * 131 % 600 - 300)));

    private interface Change {
        void apply(double[] x, int row, boolean isQuery);
    }

    @SuppressWarnings("ImmutableEnumChecker")
    private final Change change;

    DataShape(Change change) {
        this.change = change;
    }

    private static double[] fade(double[] x) {
        Arrays.setAll(x, axis -> x[axis] / (1 + axis * axis / 16.0));
        return x;
    }

    private static void scale(double[] x, double factor) {
        Arrays.setAll(x, axis -> x[axis] * factor);
    }

    /** Returns so many points, none of which is zero. */
    public double[] points(int count, int d, boolean areQueries, SplittableRandom random) {
        double[] all = new double[count * d];
        double[] x = new double[d];
        for (int row = 0; row < count; row++) {
            Arrays.setAll(x, axis -> random.nextGaussian());
            change.apply(x, row, areQueries);
            x[0] = Arrays.stream(x).allMatch(v -> v == 0) ? 1 : x[0];
            System.arraycopy(x, 0, all, row * d, d);
        }
        return all;
    }

    /** Returns sites, as floats if that is asked for and they are neither too large nor too small. */
    public Coordinates sites(int count, int d, boolean asFloats, SplittableRandom random) {
        double[] doubles = points(count, d, false, random);
        if (!asFloats || Arrays.stream(doubles).map(Math::abs).anyMatch(v -> v > 1e38 || (v > 0 && v < 1e-38))) {
            return new Coordinates(doubles, d);
        }
        float[] floats = new float[doubles.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) doubles[i];
        }
        return new Coordinates(floats, d);
    }

    /** Returns the indices of the sites that are not copies of earlier ones, but for the second. */
    public static int[] distinct(Coordinates sites) {
        Set<List<Double>> seen = new HashSet<>();
        return IntStream.range(0, sites.size)
                .filter(index -> {
                    List<Double> site = new ArrayList<>();
                    for (int axis = 0; axis < sites.dimension; axis++) {
                        site.add(sites.get(index * sites.dimension + axis) + 0.0);
                    }
                    return index != 1 && seen.add(site);
                })
                .toArray();
    }
}
