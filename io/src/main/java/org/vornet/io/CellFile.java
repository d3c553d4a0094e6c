package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import org.vornet.export.cell.CellFeatures;
import org.vornet.geometry.Cells;
import org.vornet.io.table.ReferenceSystem;

/** Writes cells as GeoJSON. */
public final class CellFile {
    private CellFile() {}

    /**
     * Writes a feature collection of RFC 7946, in UTF-8, with one feature for each of {@link Cells#rows}. Its properties
     * are {@code row}, {@code rows} if several share the cell, the values under their columns' names, {@code area}, and
     * {@code weight}, which is the cell's share of the clip. A column whose name is taken gets {@code value_} before it.
     * A value that is missing or not finite is null. The collection names the reference system that the model's metadata does
     * under {@code crs}, as in {@code EPSG:25832}. The stream is flushed, and stays open.
     *
     * <p>Where the columns differ in their gaps, the features are the cells of all samples that have any value, and each column
     * has its weights in {@code weight_} and its name. {@code weight} is the first column's.
     */
    public static void writeGeoJson(Cells cells, OutputStream out) throws IOException {
        CellFeatures.write(cells, ReferenceSystem.declaredBy(cells.model()).code(), out);
    }
}
