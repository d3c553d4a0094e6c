package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.vornet.export.raster.EsriAsciiGrid;
import org.vornet.export.raster.GeoTiff;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.io.column.AxisRole;
import org.vornet.io.column.ShareColumn;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** Writes a raster, from the north-west, as it is evaluated. Streams are flushed, and stay open. */
public final class RasterFile {
    private static final int CHUNK = 1 << 13;

    private RasterFile() {}

    /**
     * Writes a header, and for each pixel the model's coordinates of its centre and then every column's value, or
     * the nearest row if the model has no values.
     *
     * @param fill what stands where there is no value
     */
    public static void writeCsv(Raster raster, CsvWriter csv, String fill) throws IOException {
        writeCsv(raster, csv, fill, axis -> false);
    }

    /**
     * Does what {@link #writeCsv(Raster, CsvWriter, String)} does, with dates in ISO 8601 and UTC on some axes.
     *
     * @param holdsDates tells which of the model's axes are seconds since 1970
     * @throws IllegalArgumentException if such an axis leaves the years 1 to 9999
     */
    public static void writeCsv(Raster raster, CsvWriter csv, String fill, IntPredicate holdsDates) throws IOException {
        RasterCsv.write(raster, csv, fill, holdsDates, List.of());
    }

    /**
     * Does what {@link #writeCsv(Raster, CsvWriter, String, IntPredicate)} does, and adds each label's share of the vote, as
     * {@code share_COLUMN_LABEL}.
     *
     * @throws IllegalArgumentException if no column is voted on, or one has more than 10,000 labels
     */
    public static void writeCsvWithShares(Raster raster, CsvWriter csv, String fill, IntPredicate holdsDates)
            throws IOException {
        RasterCsv.write(raster, csv, fill, holdsDates, ShareColumn.allOf(raster.model()));
    }

    /**
     * Writes the first column as a float64 array of height by width, with the model's fill where there is no value.
     *
     * @throws IllegalArgumentException if that column holds labels
     */
    public static void writeNpy(Raster raster, OutputStream out) throws IOException {
        requireNumbers(raster, "a .npy array");
        NpyWriter npy = new NpyWriter(out, raster.height(), raster.width());
        double[] chunk = new double[CHUNK];
        int count = 0;
        for (Pixel pixel : raster) {
            chunk[count++] = pixel.number(0);
            if (count == CHUNK) {
                npy.write(chunk);
                count = 0;
            }
        }
        npy.write(Arrays.copyOf(chunk, count));
        out.flush();
    }

    /**
     * Writes the first column as an ESRI ASCII grid. Its no-data value, which also stands for numbers that are not finite,
     * is the first that no sample has of the model's fill, -9999, -99999 and so on. Where GDAL would round the values to 32 bits,
     * -1e300 comes before -9999, since that makes GDAL read 64.
     *
     * @param warnings is told if the pixels are not square, which the header can say only in GDAL's extension, and if GDAL would
     *     still misread a value
     * @throws IllegalArgumentException if that column holds labels, the model is on a line, or the tie rule makes the
     *     no-data value
     */
    public static void writeEsriAscii(Raster raster, OutputStream out, Consumer<String> warnings) throws IOException {
        requireNumbers(raster, "an ESRI grid");
        EsriAsciiGrid.write(raster, out, warnings);
    }

    /**
     * Writes the first column as a GeoTIFF of 64-bit floats. Its no-data value is the model's fill if no sample has that, else NaN.
     * The reference system is the one that the model's metadata names under {@code crs}, as in {@code EPSG:25832}. Without that it
     * is WGS 84 on the sphere and where the axes are named as longitude and latitude, and else is not stated.
     *
     * @throws IllegalArgumentException if that column holds labels, the model is on a line, or the tie rule makes the no-data value
     */
    public static void writeGeoTiff(Raster raster, OutputStream out) throws IOException {
        requireNumbers(raster, "a GeoTIFF");
        ReferenceSystem declared = ReferenceSystem.declaredBy(raster.model());
        GeoTiff.Crs usual = isGeographic(raster.model()) ? GeoTiff.Crs.WGS_84 : GeoTiff.Crs.NONE;
        GeoTiff.write(
                raster,
                declared.code() == null ? usual : new GeoTiff.Crs(declared.epsg(), declared.isGeographic()),
                out);
    }

    private static boolean isGeographic(VoronoiModel model) {
        List<String> axes = model.axisNames();
        return model.metric() == Metric.SPHERE
                || (axes.size() == 2
                        && AxisRole.of(axes.get(0)) == AxisRole.LONGITUDE
                        && AxisRole.of(axes.get(1)) == AxisRole.LATITUDE);
    }

    private static void requireNumbers(Raster raster, String format) {
        if (raster.model().columns().isEmpty()) {
            throw new IllegalArgumentException(format + " holds numbers, but the model has no value column");
        }
        Column column = raster.model().columns().get(0);
        if (!column.isNumeric()) {
            throw new IllegalArgumentException(format + " holds numbers, but column "
                    + FileErrors.printable(column.name()) + " holds labels: write CSV or a picture");
        }
    }
}
