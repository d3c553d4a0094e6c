package org.vornet.cli.picture;

import org.jspecify.annotations.Nullable;

/**
 * What the user chose of a picture's looks.
 *
 * @param title null for one that counts the cells or pixels
 * @param width of the whole picture in pixels, or null for the layout's own
 * @param range the ends of the colour scale, or null for those of the values
 * @param isLogarithmic whether equal ratios, not equal differences, are equal steps of colour
 */
public record PictureStyle(
        @Nullable String title,
        @Nullable Integer width,
        @Nullable Range range,
        boolean isLogarithmic) {
    /** The numbers from a lower to a higher one. */
    public record Range(double min, double max) {}

    /** Returns whether the user asked for something that only a colour bar has. */
    boolean needsColourBar() {
        return range != null || isLogarithmic;
    }
}
