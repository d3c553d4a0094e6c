package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import org.vornet.export.cell.CellFeatures;
import org.vornet.geometry.Cells;

/** Writes cells as GeoJSON. */
public final class CellFile {
    private CellFile() {}

    /**
     * Writes a feature collection of RFC 7946, in UTF-8, with one feature for each of {@link Cells#rows}. Its properties
     * are {@code row}, {@code rows} if several share the cell, the values under their columns' names, {@code area}, and
     * {@code weight}, which is the cell's share of the clip. A column whose name is taken gets {@code value_} before it.
     * A value that is missing or not finite is null. The stream is flushed, and stays open.
     */
    public static void writeGeoJson(Cells cells, OutputStream out) throws IOException {
        CellFeatures.write(cells, out);
    }
}
