package org.vornet.export.raster;

import java.util.stream.IntStream;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.model.Column;

/** What the georeferenced formats share: the size of a pixel, and a no-data value that means nothing else. */
final class PixelGrid {
    private PixelGrid() {}

    /** Returns the width and the height of a pixel. */
    static double[] sizes(Raster raster, String format) {
        Clip clip = raster.clip();
        if (clip.dimension() == 1) {
            throw new IllegalArgumentException(format + " needs sites in 2 dimensions, but these have d = 1");
        }
        double[] sizes = {
            (clip.upper(0) - clip.lower(0)) / raster.width(), (clip.upper(1) - clip.lower(1)) / raster.height()
        };
        for (double size : sizes) {
            if (size == 0 || Double.isInfinite(size)) {
                throw new IllegalArgumentException(format + " cannot state the size of the pixels in " + clip);
            }
        }
        return sizes;
    }

    /** Returns whether a number is finite and no sample's value. */
    static boolean isFree(double mark, Column column) {
        return Double.isFinite(mark) && IntStream.range(0, column.size()).noneMatch(row -> column.number(row) == mark);
    }

    /** Returns a pixel's first value, unless it would pass for no data. */
    static double number(Pixel pixel, double noData) {
        double number = pixel.number(0);
        if (number == noData && pixel.hasValue(0)) {
            throw new IllegalArgumentException("a tie gives " + Decimals.toString(number)
                    + ", which is the grid's no-data value: choose another fill");
        }
        return number;
    }
}
