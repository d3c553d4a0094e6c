package org.vornet.model.samples;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.vornet.core.Points;
import org.vornet.model.Metric;
import org.vornet.model.search.RowNumbers;
import org.vornet.model.space.Space;
import org.vornet.runtime.search.Coordinates;

/** A copy of the caller's sites, taken before it is known whether invalid rows are to be skipped or refused. */
public final class GivenSites {
    /** The most sites that a model may hold. */
    public static final int MAX_SITES = 500_000_000;

    /** Rows are checked so many coordinates at a time, so that a new JVM compiles the loop after a few calls. */
    private static final int STRIDE = 4096;

    /** The sites, with invalid rows at the origin. */
    private final Coordinates sites;

    /** The rows with a coordinate that is not finite. */
    private final BitSet invalid = new BitSet();

    /** What is wrong with the first of them, after the words that name it. */
    private String firstFault = "";

    /** Takes sites that nothing else holds. Those from a {@link Narrowing} are known to be finite. */
    public GivenSites(Coordinates sites) {
        this.sites = sites;
        int d = sites.dimension;
        boolean areChecked = sites.floats != null && !sites.cameAsFloats;
        for (int from = 0, to; from < sites.size && !areChecked; from = to) {
            to = Math.min(sites.size, from + 1 + STRIDE / d);
            if (!areFinite(from * d, to * d)) {
                clearInvalid(from * d, to * d);
            }
        }
    }

    public static GivenSites of(double[][] rows) {
        requireFew(rows.length);
        if (rows.length == 0) {
            throw new IllegalArgumentException("there are no sites: at least one is needed");
        }
        double[] flat = Points.flatten("site", rows, rows[0].length);
        Points.countRows("site", flat, rows[0].length);
        Coordinates narrowed = Narrowing.of(CoordinateSource.of(flat), rows[0].length);
        return new GivenSites(narrowed != null ? narrowed : new Coordinates(flat, rows[0].length));
    }

    public static GivenSites of(CoordinateSource coordinates, int dimension) {
        requireFew(coordinates.countRows("site", dimension));
        return new GivenSites(coordinates.copy(dimension));
    }

    static void requireFew(long rows) {
        if (rows > MAX_SITES) {
            throw new IllegalArgumentException(rows + " sites are more than the limit of " + MAX_SITES);
        }
    }

    private boolean areFinite(int from, int to) {
        if (sites.doubles != null) {
            return Points.areFinite(sites.doubles, from, to);
        }
        float[] floats = Objects.requireNonNull(sites.floats);
        boolean finite = true;
        for (int i = from; i < to; i++) {
            finite &= Math.abs(floats[i]) <= Float.MAX_VALUE;
        }
        return finite;
    }

    private void clearInvalid(int from, int to) {
        int d = sites.dimension;
        for (int i = from; i < to; i++) {
            if (!Double.isFinite(sites.get(i))) {
                if (invalid.isEmpty()) {
                    firstFault = ", column " + i % d + " is " + sites.get(i) + ": coordinates must be finite";
                }
                invalid.set(i / d);
                if (sites.doubles != null) {
                    Arrays.fill(sites.doubles, i - i % d, i - i % d + d, 0);
                } else {
                    Arrays.fill(Objects.requireNonNull(sites.floats), i - i % d, i - i % d + d, 0);
                }
            }
        }
    }

    public int size() {
        return sites.size;
    }

    public int dimension() {
        return sites.dimension;
    }

    /** Refuses the first row that is not finite, whose number counts from a first one. */
    public void requireFinite(int firstRow) {
        if (!invalid.isEmpty()) {
            throw new IllegalArgumentException("site row " + (firstRow + invalid.nextSetBit(0)) + firstFault);
        }
    }

    /** Returns these sites and their values as the rows from a first one on, with invalid ones skipped or refused. */
    Segment toSegment(int firstRow, List<ColumnData> columns, Metric metric, boolean skipInvalid) {
        if (!skipInvalid) {
            requireFinite(firstRow);
        }
        ArrayColumn[] arrays = new ArrayColumn[columns.size()];
        for (int i = 0; i < arrays.length; i++) {
            arrays[i] = columns.get(i).inArrays();
        }
        return validFor(new Segment(new RowNumbers(firstRow, size()), sites, invalid, arrays), metric, skipInvalid);
    }

    /** Skips or refuses the zero vectors of a segment that is not indexed, if the metric needs directions. */
    public static Segment validFor(Segment segment, Metric metric, boolean skipInvalid) {
        if (metric != Metric.COSINE) {
            return segment;
        }
        Coordinates sites = Objects.requireNonNull(segment.given);
        BitSet skipped = (BitSet) segment.skipped.clone();
        for (int entry = 0; entry < sites.size; entry++) {
            int axis = 0;
            while (axis < sites.dimension && sites.get(entry * sites.dimension + axis) == 0) {
                axis++;
            }
            if (axis == sites.dimension && !skipped.get(entry)) {
                if (!skipInvalid) {
                    throw Space.noDirection("site row " + segment.rows.row(entry));
                }
                skipped.set(entry);
            }
        }
        return new Segment(segment.rows, sites, skipped, segment.columns);
    }
}
