package org.vornet.export.raster;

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
import org.vornet.core.TieRule;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.VoronoiModel;

/**
 * Writes an ESRI ASCII grid. The format has no types, so GDAL guesses: 32-bit integers if no number has a point or an exponent, else
 * 32-bit floats, and 64-bit floats only if the no-data value is beyond the range of those.
 */
public final class EsriAsciiGrid {
    private static final double BEYOND_FLOATS = -1e300;

    private EsriAsciiGrid() {}

    /** Writes the first column, which holds numbers, and flushes the stream. */
    public static void write(Raster raster, OutputStream out, Consumer<String> warnings) throws IOException {
        Clip clip = raster.clip();
        double[] sizes = PixelGrid.sizes(raster, "an ESRI grid");
        double noData = noData(raster.model());
        Writer text = new BufferedWriter(new OutputStreamWriter(out, US_ASCII), 1 << 16);
        text.write("ncols " + raster.width() + "\nnrows " + raster.height() + "\n");
        text.write("xllcorner " + Decimals.toString(clip.lower(0)) + "\n");
        text.write("yllcorner " + Decimals.toString(clip.lower(1)) + "\n");
        text.write(pixelSize(raster, sizes, warnings));
        text.write("NODATA_value " + Decimals.toString(noData) + "\n");
        GuessedType guess = new GuessedType();
        guess.add(noData);
        for (Pixel pixel : raster) {
            double number = PixelGrid.number(pixel, noData);
            double written = Double.isFinite(number) ? number : noData;
            guess.add(written);
            text.write(Decimals.toString(written));
            text.write(pixel.i() == raster.width() - 1 ? '\n' : ' ');
        }
        text.flush();
        if (Math.abs(noData) <= Float.MAX_VALUE && guess.misreads()) {
            warnings.accept(
                    "GDAL reads this ESRI grid in 32 bits, which would change " + Decimals.toString(guess.misread())
                            + "; write a .tif instead, or open it with -oo DATATYPE=Float64");
        }
    }

    /** Sizes count as equal if the rounding of the box's ends, of their difference and of the quotient explains it. */
    private static String pixelSize(Raster raster, double[] sizes, Consumer<String> warnings) {
        Clip clip = raster.clip();
        int[] counts = {raster.width(), raster.height()};
        double rounding = 0;
        for (int axis = 0; axis < 2; axis++) {
            rounding += 4 * Math.ulp(Math.max(-clip.lower(axis), clip.upper(axis))) / counts[axis];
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

    private static double noData(VoronoiModel model) {
        Column column = model.columns().get(0);
        GuessedType guess = new GuessedType();
        IntStream.range(0, column.size())
                .mapToDouble(column::number)
                .filter(Double::isFinite)
                .forEach(guess::add);
        boolean isAveraged = (model.k() > 1 || model.ties() == TieRule.MEAN) && model.combine(0) == Combine.MEAN;
        boolean needsDoubles = guess.misreads() || isAveraged;
        return DoubleStream.concat(
                        DoubleStream.of(model.fill(), needsDoubles ? BEYOND_FLOATS : Double.NaN),
                        DoubleStream.iterate(-9999, nines -> 10 * nines - 9).limit(300))
                .filter(mark -> PixelGrid.isFree(mark, column))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("the samples leave no no-data value: choose a fill"));
    }

    /** Follows the type that GDAL would take for some numbers. */
    private static final class GuessedType {
        private boolean hasFraction;
        private double beyondIntegers = Double.NaN;
        private double beyondFloats = Double.NaN;

        void add(double number) {
            hasFraction |= number != Math.rint(number);
            beyondIntegers = number == (int) number ? beyondIntegers : number;
            beyondFloats = number == (float) number ? beyondFloats : number;
        }

        /** Returns a number that the type does not hold, or NaN. */
        double misread() {
            return hasFraction ? beyondFloats : beyondIntegers;
        }

        boolean misreads() {
            return !Double.isNaN(misread());
        }
    }
}
