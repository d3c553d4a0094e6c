package org.vornet.model.samples;

import java.util.Arrays;
import java.util.BitSet;
import org.vornet.core.Points;
import org.vornet.model.VoronoiModel;

/**
 * A copy of the caller's sites, taken before it is known whether invalid rows are to be skipped or refused.
 *
 * @param points the sites, with invalid rows at the origin
 * @param invalid the rows with a coordinate that is not finite
 * @param firstFault what is wrong with the first of them
 */
public record GivenSites(Points points, BitSet invalid, String firstFault) {
    public static GivenSites of(double[][] rows) {
        requireFew(rows.length);
        try {
            return new GivenSites(Points.of(rows), new BitSet(), "");
        } catch (IllegalArgumentException fault) {
            int d = rows.length == 0 ? 1 : rows[0].length;
            return of(CoordinateSource.of(Points.flatten("site", rows, d)), d);
        }
    }

    public static GivenSites of(CoordinateSource coordinates, int d) {
        requireFew(coordinates.countRows("site", d));
        try {
            return new GivenSites(coordinates.toPoints(d), new BitSet(), "");
        } catch (IllegalArgumentException fault) {
            double[] cleaned = coordinates.toArray();
            BitSet invalid = new BitSet();
            for (int i = 0; i < cleaned.length; i++) {
                if (!Double.isFinite(cleaned[i])) {
                    invalid.set(i / d);
                    Arrays.fill(cleaned, i - i % d, i - i % d + d, 0);
                }
            }
            return new GivenSites(Points.of(cleaned, d), invalid, String.valueOf(fault.getMessage()));
        }
    }

    private static void requireFew(int rows) {
        if (rows > VoronoiModel.MAX_SITES) {
            throw new IllegalArgumentException(rows + " sites are more than the limit of " + VoronoiModel.MAX_SITES);
        }
    }

    public void requireUsable(boolean skipInvalid) {
        if (!skipInvalid && !invalid.isEmpty()) {
            throw new IllegalArgumentException(firstFault);
        }
        if (invalid.cardinality() == points.size()) {
            throw new IllegalArgumentException("there are no sites: every row has a coordinate that is not finite");
        }
    }
}
