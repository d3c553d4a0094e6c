package org.vornet.model.space;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.model.Metric;
import org.vornet.model.Scale;

/** The map from a user's coordinates to the Euclidean space in which members are decided, and distances in it. */
public final class Space {
    public final Metric metric;
    public final Scale scale;
    public final double[] offsets;
    public final double[] divisors;

    /** The dimension of the user's coordinates. */
    public final int given;

    /** The dimension after the map. */
    public final int mapped;

    private final boolean identity;

    public Space(Metric metric, Scale scale, double[] offsets, double[] divisors) {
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
        identity = metric == Metric.EUCLIDEAN && scale == Scale.NONE;
    }

    /** Measures the scale on the rows that are not skipped. */
    public static Space of(Metric metric, Scale scale, Points sites, BitSet skipped) {
        double[] divisors = new double[sites.dimension()];
        Arrays.fill(divisors, 1);
        Space space = new Space(metric, scale, new double[sites.dimension()], divisors);
        if (scale != Scale.NONE) {
            double[] column = new double[sites.size() - skipped.cardinality()];
            for (int axis = 0; axis < space.given; axis++) {
                for (int row = 0, i = 0; i < column.length; row++) {
                    if (!skipped.get(row)) {
                        column[i++] = sites.get(row, axis);
                    }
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

    public boolean isIdentity() {
        return identity;
    }

    /** Returns whether the points in a range of coordinates are all finite, and can be mapped. */
    public boolean accepts(double[] x, int from, int to) {
        return Points.areFinite(x, from, to) && (identity || firstOutside(x, from, to) < 0);
    }

    /** Returns the index of the first coordinate that is too large for the map, or -1. */
    private int firstOutside(double[] x, int from, int to) {
        if (metric == Metric.SPHERE) {
            for (int i = from; i < to; i += 2) {
                if (Math.abs(x[i]) > 90) {
                    return i;
                }
            }
            return -1;
        }
        for (int start = from; start < to; start += given) {
            for (int axis = 0; axis < given; axis++) {
                double shifted = x[start + axis] - offsets[axis];
                // Only a quotient that is not plainly below 2^1000 is worth a division.
                if (!(Math.abs(shifted) < divisors[axis] * 0x1p1000) && Double.isInfinite(shifted / divisors[axis])) {
                    return start + axis;
                }
            }
        }
        return -1;
    }

    /**
     * Refuses a point unless it is finite and can be mapped.
     *
     * @param what the word for a point in the message, such as {@code "query"}
     * @param row its number in the message
     */
    public void require(String what, int row, double[] x, int offset) {
        for (int axis = 0; axis < given; axis++) {
            if (!Double.isFinite(x[offset + axis])) {
                throw refusal(what, row, axis, x[offset + axis], ": coordinates must be finite");
            }
        }
        int outside = identity ? -1 : firstOutside(x, offset, offset + given);
        if (outside >= 0) {
            String cause = metric == Metric.SPHERE
                    ? ": a latitude lies in -90 to 90, and comes before the longitude"
                    : ", which overflows when it is scaled";
            throw refusal(what, row, outside - offset, x[outside], cause);
        }
    }

    private static IllegalArgumentException refusal(String what, int row, int axis, double x, String cause) {
        return new IllegalArgumentException(what + " row " + row + ", column " + axis + " is " + x + cause);
    }

    /** Checks and maps the sites. Skipped rows stay at the origin. */
    public Points map(Points sites, BitSet skipped) {
        if (identity) {
            return sites;
        }
        double[] coordinates = sites.toArray();
        for (int row = 0; row < sites.size(); row++) {
            if (!skipped.get(row)) {
                require("site", row, coordinates, row * given);
            }
        }
        double[] out = mapped == given ? coordinates : new double[Math.multiplyExact(sites.size(), mapped)];
        map(coordinates, 0, sites.size(), out);
        for (int row = skipped.nextSetBit(0); row >= 0; row = skipped.nextSetBit(row + 1)) {
            Arrays.fill(out, row * mapped, (row + 1) * mapped, 0);
        }
        return Points.of(out, mapped);
    }

    /** Maps {@code count} points that this space {@link #accepts}, from {@code offset} on, to the start of {@code out}. */
    public void map(double[] x, int offset, int count, double[] out) {
        if (identity) {
            System.arraycopy(x, offset, out, 0, count * given);
        } else if (metric == Metric.SPHERE) {
            Sphere.map(x, offset, count, out);
        } else {
            for (int start = 0; start < count * given; start += given) {
                for (int axis = 0; axis < given; axis++) {
                    out[start + axis] = (x[offset + start + axis] - offsets[axis]) / divisors[axis];
                }
            }
        }
    }

    /** Checks one point and maps it into a new array. */
    public double[] mapOne(double[] x) {
        Points.requireQuery(x, given);
        return mapAll(x);
    }

    /** Checks some queries and maps them into a new array. */
    public double[] mapAll(double[] queries) {
        int count = Points.countRows("query", queries, given);
        if (!accepts(queries, 0, queries.length)) {
            for (int query = 0; query < count; query++) {
                require("query", query, queries, query * given);
            }
        }
        double[] out = new double[Math.multiplyExact(count, mapped)];
        map(queries, 0, count, out);
        return out;
    }

    /** Returns the distance between mapped points, rounded. */
    public double distance(double[] x, int offset, double[] site) {
        return metric == Metric.SPHERE ? Sphere.kilometres(x, offset, site) : Distances.between(x, offset, site);
    }
}
