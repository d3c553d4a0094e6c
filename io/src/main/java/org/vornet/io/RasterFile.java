package org.vornet.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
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
        numbers(raster, "a .npy array");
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
        double noData = noData(numbers(raster, "an ESRI grid"), raster.model().fill());
        Clip clip = raster.clip();
        if (clip.dimension() == 1) {
            throw new IllegalArgumentException("an ESRI grid needs sites in 2 dimensions, but these have d = 1");
        }
        Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII), 1 << 16);
        text.write("ncols " + raster.width() + "\nnrows " + raster.height() + "\n");
        text.write("xllcorner " + Decimals.toString(clip.lower(0)) + "\n");
        text.write("yllcorner " + Decimals.toString(clip.lower(1)) + "\n");
        text.write(pixelSize(raster, warnings));
        text.write("NODATA_value " + Decimals.toString(noData) + "\n");
        for (Pixel pixel : raster) {
            double number = pixel.number(0);
            if (number == noData && pixel.hasValue(0)) {
                throw new IllegalArgumentException("a tie gives " + Decimals.toString(number)
                        + ", which is the grid's no-data value: choose another fill");
            }
            text.write(Decimals.toString(Double.isFinite(number) ? number : noData));
            text.write(pixel.i() == raster.width() - 1 ? '\n' : ' ');
        }
        text.flush();
    }

    /** Sizes count as equal if the rounding of the box's ends, of their difference and of the quotient explains it. */
    private static String pixelSize(Raster raster, Consumer<String> warnings) {
        Clip clip = raster.clip();
        int[] counts = {raster.width(), raster.height()};
        double[] sizes = new double[2];
        double rounding = 0;
        for (int axis = 0; axis < 2; axis++) {
            sizes[axis] = (clip.upper(axis) - clip.lower(axis)) / counts[axis];
            rounding += 4 * Math.ulp(Math.max(-clip.lower(axis), clip.upper(axis))) / counts[axis];
            if (sizes[axis] == 0 || Double.isInfinite(sizes[axis])) {
                throw new IllegalArgumentException("an ESRI grid cannot state the size of the pixels in " + clip);
            }
        }
        String dx = Decimals.toString(sizes[0]);
        String dy = Decimals.toString(sizes[1]);
        if (Math.abs(sizes[0] - sizes[1]) <= rounding) {
            return "cellsize " + (dy.length() < dx.length() ? dy : dx) + "\n";
        }
        warnings.accept("the pixels are " + dx + " by " + dy + ", so the grid's header has GDAL's dx and dy in place of"
                + " cellsize; for other readers, choose a size that makes them square");
        return "dx " + dx + "\ndy " + dy + "\n";
    }

    private static double noData(Column column, double fill) {
        return DoubleStream.concat(
                        DoubleStream.of(fill),
                        DoubleStream.iterate(-9999, nines -> 10 * nines - 9).limit(300))
                .filter(Double::isFinite)
                .filter(mark -> IntStream.range(0, column.size()).noneMatch(row -> column.number(row) == mark))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the samples leave no no-data value: choose a fill"));
    }

    private static Column numbers(Raster raster, String format) {
        if (raster.model().columns().isEmpty()) {
            throw new IllegalArgumentException(format + " holds numbers, but the model has no value column");
        }
        Column column = raster.model().columns().get(0);
        if (!column.isNumeric()) {
            throw new IllegalArgumentException(format + " holds numbers, but column "
                    + FileErrors.printable(column.name()) + " holds labels: write CSV or a picture");
        }
        return column;
    }
}
