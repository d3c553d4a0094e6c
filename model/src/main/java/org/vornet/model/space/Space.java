package org.vornet.model.space;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import org.vornet.core.Measure;
import org.vornet.core.Points;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Limit;

/** The map from a user's coordinates to the space in which members are decided, and distances in it. */
public final class Space {
    public final Metric metric;
    public final Measure measure;
    public final boolean isSphere;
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
        if (metric != Metric.EUCLIDEAN && scale != Scale.NONE) {
            String name = metric.name().toLowerCase(Locale.ROOT).replace('_', '-');
            throw new IllegalArgumentException("the " + name + " metric cannot be combined with a scale");
        }
        this.metric = metric;
        isSphere = metric == Metric.SPHERE;
        measure = isSphere ? Measure.EUCLIDEAN : Measure.valueOf(metric.name());
        this.scale = scale;
        this.offsets = offsets;
        this.divisors = divisors;
        given = offsets.length;
        mapped = isSphere ? 3 : given;
        identity = !isSphere && scale == Scale.NONE;
    }

    /** Measures the scale on the rows that are not skipped. */
    public static Space of(Metric metric, Scale scale, Coordinates sites, BitSet skipped) {
        double[] divisors = new double[sites.dimension];
        Arrays.fill(divisors, 1);
        Space space = new Space(metric, scale, new double[sites.dimension], divisors);
        if (scale != Scale.NONE && skipped.cardinality() < sites.size) {
            double[] column = new double[sites.size - skipped.cardinality()];
            for (int axis = 0; axis < space.given; axis++) {
                for (int row = 0, i = 0; i < column.length; row++) {
                    if (!skipped.get(row)) {
                        column[i++] = sites.get(row * space.given + axis);
                    }
                }
                space.measureAxis(axis, column);
            }
        }
        return space;
    }

    private void measureAxis(int axis, double[] column) {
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

    /** Returns whether the points in a range of coordinates are all valid, and can be mapped. */
    public boolean accepts(double[] x, int from, int to) {
        return areValid(x, from, to) && (identity || firstOutside(x, from, to) < 0);
    }

    /** Returns whether those points are finite, and have a direction if the metric needs one. Others may be skipped. */
    public boolean areValid(double[] x, int from, int to) {
        for (int start = from; measure == Measure.COSINE && start < to; start += given) {
            int axis = 0;
            while (axis < given && x[start + axis] == 0) {
                axis++;
            }
            if (axis == given) {
                return false;
            }
        }
        return Points.areFinite(x, from, to);
    }

    /** Returns the refusal of a zero vector, given the words that name it. */
    public static IllegalArgumentException noDirection(String what) {
        return new IllegalArgumentException(what + " is the zero vector, which has no direction and so no cosine");
    }

    /** Returns the index of the first coordinate that is too large for the map, or -1. */
    private int firstOutside(double[] x, int from, int to) {
        if (isSphere) {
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
     * Refuses a point unless it is valid and can be mapped.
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
        if (!areValid(x, offset, offset + given)) {
            throw noDirection(what + " row " + row);
        }
        int outside = identity ? -1 : firstOutside(x, offset, offset + given);
        if (outside >= 0) {
            String cause = isSphere
                    ? ": a latitude lies in -90 to 90, and comes before the longitude"
                    : ", which overflows when it is scaled";
            throw refusal(what, row, outside - offset, x[outside], cause);
        }
    }

    private static IllegalArgumentException refusal(String what, int row, int axis, double x, String cause) {
        return new IllegalArgumentException(what + " row " + row + ", column " + axis + " is " + x + cause);
    }

    /** Refuses the first site that is not skipped and cannot be mapped. Rows count from a first one. */
    public void requireSites(Coordinates sites, BitSet skipped, int firstRow) {
        double[] site = new double[given];
        for (int i = 0; !identity && i < sites.size; i++) {
            sites.site(i, site);
            if (firstOutside(site, 0, given) >= 0 && !skipped.get(i)) {
                require("site", firstRow + i, site, 0);
            }
        }
    }

    /** Checks and maps the sites. Skipped rows stay at the origin. */
    public Coordinates map(Coordinates sites, BitSet skipped, int firstRow) {
        if (identity) {
            return sites;
        }
        requireSites(sites, skipped, firstRow);
        double[] out = new double[Math.multiplyExact(sites.size, mapped)];
        double[] site = new double[given];
        double[] image = new double[mapped];
        for (int i = skipped.nextClearBit(0); i < sites.size; i = skipped.nextClearBit(i + 1)) {
            sites.site(i, site);
            map(site, 0, 1, image);
            System.arraycopy(image, 0, out, i * mapped, mapped);
        }
        return new Coordinates(out, mapped);
    }

    /** Maps {@code count} points that this space {@link #accepts}, from {@code offset} on, to the start of {@code out}. */
    public void map(double[] x, int offset, int count, double[] out) {
        if (identity) {
            System.arraycopy(x, offset, out, 0, count * given);
        } else if (isSphere) {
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
        return isSphere ? Sphere.kilometres(x, offset, site) : measure.between(x, offset, site);
    }

    /** Refuses a distance that this metric cannot have, given the words that name it. */
    public void requireDistance(String what, double distance) {
        if (Double.isNaN(distance) || (distance < 0 && metric != Metric.INNER_PRODUCT)) {
            throw new IllegalArgumentException(what
                    + (metric == Metric.INNER_PRODUCT ? " must be a number, not " : " must be 0 or more, not ")
                    + distance);
        }
    }

    /** Returns the limit that admits the mapped sites within a distance, which may be infinite. */
    public Limit limit(double distance) {
        return isSphere && Double.isFinite(distance) ? new ArcLimit(distance) : new Limit(measure, mapped, distance);
    }
}
