package org.vornet.io.raster;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.model.Column;

/** Writes an ESRI ASCII grid. */
public final class EsriAsciiGrid {
    private EsriAsciiGrid() {}

    /** Writes the first column, which holds numbers, and flushes the stream. */
    public static void write(Raster raster, OutputStream out, Consumer<String> warnings) throws IOException {
        double noData = noData(raster.model().columns().get(0), raster.model().fill());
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
}
