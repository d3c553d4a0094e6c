package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import org.vornet.core.Decimals;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.io.raster.EsriAsciiGrid;
import org.vornet.io.table.FileErrors;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Writes a raster, from the north-west, as it is evaluated. Streams are flushed, and stay open. */
public final class RasterFile {
    private static final int CHUNK = 1 << 13;
    private static final int SPELLED_WIDTH = 1 << 16;

    private RasterFile() {}

    /**
     * Writes a header, and for each pixel the model's coordinates of its centre and then every column's value.
     *
     * @param fill what stands where there is no value
     */
    public static void writeCsv(Raster raster, CsvWriter csv, String fill) throws IOException {
        VoronoiModel model = raster.model();
        for (String axis : model.axisNames()) {
            csv.field(axis);
        }
        for (Column column : model.columns()) {
            csv.field("predicted_" + column.name());
        }
        csv.endRow();
        String[] xs = new String[Math.min(raster.width(), SPELLED_WIDTH)];
        Arrays.setAll(xs, i -> Decimals.toString(raster.x(i)));
        String y = "";
        for (Pixel pixel : raster) {
            String x = pixel.i() < xs.length ? xs[pixel.i()] : Decimals.toString(raster.x(pixel.i()));
            y = pixel.i() == 0 ? Decimals.toString(raster.y(pixel.j())) : y;
            for (int axis = 0; axis < model.dimension(); axis++) {
                csv.field(axis == raster.xAxis() ? x : y);
            }
            for (int column = 0; column < model.columns().size(); column++) {
                csv.field(pixel.hasValue(column) ? pixel.text(column) : fill);
            }
            csv.endRow();
        }
        csv.flush();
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
     * is the first that no sample has of the model's fill, -9999, -99999 and so on.
     *
     * @param warnings is told if the pixels are not square, which the header can say only in GDAL's extension
     * @throws IllegalArgumentException if that column holds labels, the model is on a line, or the tie rule makes the
     *     no-data value
     */
    public static void writeEsriAscii(Raster raster, OutputStream out, Consumer<String> warnings) throws IOException {
        requireNumbers(raster, "an ESRI grid");
        EsriAsciiGrid.write(raster, out, warnings);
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
