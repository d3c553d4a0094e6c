package org.vornet.model.file;

import java.io.IOException;
import java.util.BitSet;
import org.vornet.core.Points;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.samples.GivenSites;
import org.vornet.model.samples.Segment;
import org.vornet.model.search.RowNumbers;
import org.vornet.runtime.search.Coordinates;

/** The rows of a model file with their sites, in ascending order, and those of their entries that are skipped. */
record StoredSites(RowNumbers rows, Coordinates sites, BitSet skipped) {
    /** Reads them from version 1 or 2, whose rows are all that were ever given, in any order. */
    static StoredSites readPermuted(Decoder in, int d) throws IOException {
        int[] rows = in.getInts();
        double[] coordinates = in.getDoubles();
        requireOneEach(rows.length > 0 && (long) rows.length * d == coordinates.length);
        // Each swap takes one site to its row.
        for (int place = 0; place < rows.length; place++) {
            for (int row; (row = rows[place]) != place; ) {
                requireOneEach(row >= 0 && row < rows.length && rows[row] != row);
                rows[place] = rows[row];
                rows[row] = row;
                for (int axis = 0; axis < d; axis++) {
                    double moved = coordinates[row * d + axis];
                    coordinates[row * d + axis] = coordinates[place * d + axis];
                    coordinates[place * d + axis] = moved;
                }
            }
        }
        return new StoredSites(
                new RowNumbers(0, rows.length), new Coordinates(coordinates, d), in.getRows(rows.length));
    }

    /** Reads them from version 3, whose rows ascend and are below a size. */
    static StoredSites readAscending(Decoder in, int d, int size, boolean areFloats) throws IOException {
        int[] rows = in.getInts();
        for (int i = 0; i < rows.length; i++) {
            requireOneEach(rows[i] > (i == 0 ? -1 : rows[i - 1]) && rows[i] < size);
        }
        Points.countRows("site", (long) rows.length * d, d);
        Coordinates sites = areFloats ? new Coordinates(in.getFloats(), d) : new Coordinates(in.getDoubles(), d);
        requireOneEach(sites.size == rows.length);
        return new StoredSites(new RowNumbers(rows), sites, in.getRows(rows.length));
    }

    private static void requireOneEach(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("its sites do not have one row each");
        }
    }

    /** Refuses sites that are not finite, and joins the others to their values. */
    Segment with(ArrayColumn[] columns) {
        new GivenSites(sites).requireFinite(0);
        return new Segment(rows, sites, skipped, columns);
    }
}
