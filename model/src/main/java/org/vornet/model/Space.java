package org.vornet.model;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.core.Distances;
import org.vornet.core.Points;

/** The map from a user's coordinates to the Euclidean space in which members are decided, and distances in it. */
final class Space {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    final Metric metric;
    final Scale scale;
    final double[] offsets;
    final double[] divisors;

    /** The dimension of the user's coordinates. */
    final int given;

    /** The dimension after the map. */
    final int mapped;

    Space(Metric metric, Scale scale, double[] offsets, double[] divisors) {
        if (metric == Metric.SPHERE && offsets.length != 2) {
            throw new IllegalArgumentException(
                    "the sphere metric takes two coordinates, latitude and longitude, not " + offsets.length);
        }
        if (metric == Metric.SPHERE && scale != Scale.NONE) {
            throw new IllegalArgumentException("the sphere metric cannot be combined with a scale");
        }
        this.metric = metric;
        this.scale = scale;
        this.offsets = offsets;
        this.divisors = divisors;
        given = offsets.length;
        mapped = metric == Metric.SPHERE ? 3 : given;
    }

    /** Measures the scale on the rows that are not skipped. */
    static Space of(Metric metric, Scale scale, Points sites, BitSet skipped) {
        double[] divisors = new double[sites.dimension()];
        Arrays.fill(divisors, 1);
        Space space = new Space(metric, scale, new double[sites.dimension()], divisors);
        if (scale != Scale.NONE) {
            int[] rows = Lookup.rowsWithout(skipped, sites.size());
            double[] column = new double[rows.length];
            for (int axis = 0; axis < space.given; axis++) {
                for (int i = 0; i < rows.length; i++) {
                    column[i] = sites.get(rows[i], axis);
                }
                space.measure(axis, column);
            }
        }
        return space;
    }

    private void measure(int axis, double[] column) {
        double low = Arrays.stream(column).min().orElseThrow();
        double range = Arrays.stream(column).max().orElseThrow() - low;
        if (range == Double.POSITIVE_INFINITY) {
            throw new IllegalArgumentException(
                    "site column " + axis + " spans more than a double holds: it cannot be scaled");
        }
        offsets[axis] = low;
        divisors[axis] = range > 0 ? range : 1;
        if (scale == Scale.STD && range > 0) {
            // Sorted, so that the order of the rows does not matter; as shares of the range, so that nothing overflows.
            Arrays.sort(column);
            double mean = 0;
            for (double x : column) {
                mean += (x - low) / range;
            }
            mean /= column.length;
            double squares = 0;
            for (double x : column) {
                double deviation = (x - low) / range - mean;
                squares += deviation * deviation;
            }
            offsets[axis] = low + mean * range;
            divisors[axis] = Math.max(Double.MIN_VALUE, Math.sqrt(squares / column.length) * range);
        }
    }

    boolean isIdentity() {
        return metric == Metric.EUCLIDEAN && scale == Scale.NONE;
    }

    /** Maps the sites. Skipped rows stay at the origin. */
    Points map(Points sites, BitSet skipped) {
        if (isIdentity()) {
            return sites;
        }
        double[] coordinates = sites.toArray();
        double[] out = new double[Math.multiplyExact(sites.size(), mapped)];
        for (int row : Lookup.rowsWithout(skipped, sites.size())) {
            map("site", coordinates, row, out, row);
        }
        return Points.of(out, mapped);
    }

    /** Maps one row of finite coordinates to a row of {@code out}. */
    void map(String what, double[] coordinates, int row, double[] out, int outRow) {
        if (metric == Metric.SPHERE) {
            double latitude = coordinates[2 * row];
            double longitude = Math.IEEEremainder(coordinates[2 * row + 1], 360);
            if (Math.abs(latitude) > 90) {
                throw new IllegalArgumentException(what + " row " + row + ", column 0 is " + latitude
                        + ": a latitude lies in -90 to 90, and comes before the longitude");
            }
            out[3 * outRow] = cosine(latitude) * cosine(longitude) + 0.0;
            out[3 * outRow + 1] = cosine(latitude) * sine(longitude) + 0.0;
            out[3 * outRow + 2] = sine(latitude) + 0.0;
            return;
        }
        for (int axis = 0; axis < given; axis++) {
            double x = coordinates[row * given + axis];
            out[outRow * given + axis] = (x - offsets[axis]) / divisors[axis];
            if (Double.isInfinite(out[outRow * given + axis])) {
                throw new IllegalArgumentException(
                        what + " row " + row + ", column " + axis + " is " + x + ", which overflows when it is scaled");
            }
        }
    }

    /** The distance between mapped points. */
    double distance(double[] x, int offset, double[] site) {
        double chord = Distances.between(x, offset, site);
        if (metric == Metric.EUCLIDEAN) {
            return chord;
        }
        double toAntipode = 0;
        for (int axis = 0; axis < 3; axis++) {
            toAntipode += (x[offset + axis] + site[axis]) * (x[offset + axis] + site[axis]);
        }
        return 2 * EARTH_RADIUS_KM * StrictMath.atan2(chord, Math.sqrt(toAntipode));
    }

    /** An arc's length is no rational number, so on the sphere it is the reported distance that is held to the radius. */
    boolean within(double[] x, int offset, double[] site, double radius) {
        return metric == Metric.EUCLIDEAN
                ? Distances.within(x, offset, site, radius)
                : distance(x, offset, site) <= radius;
    }

    /** For -180 to 180 degrees. The angle is folded with no rounding, so the globe's symmetries hold to the bit. */
    private static double sine(double degrees) {
        double size = Math.abs(degrees);
        double acute = size > 90 ? 180 - size : size;
        return Math.copySign(
                acute >= 45 ? StrictMath.cos(radians(90 - acute)) : StrictMath.sin(radians(acute)), degrees);
    }

    private static double cosine(double degrees) {
        double size = Math.abs(degrees);
        return size > 45 ? sine(90 - size) : StrictMath.cos(radians(size));
    }

    private static double radians(double degrees) {
        return degrees * (Math.PI / 180);
    }
}
