package org.vornet.cli.command;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.picture.PictureStyle;
import org.vornet.core.Decimals;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Option;

/** The looks of the pictures that {@code cells} and {@code grid} draw. */
final class PictureOptions {
    private static final int MIN_WIDTH = 100;
    private static final int MAX_WIDTH = 10_000;

    @Option(names = "--title", paramLabel = "TEXT", order = 30, description = "The picture's title.")
    @Nullable
    String title;

    @Option(
            names = "--width",
            paramLabel = "PIXELS",
            order = 31,
            description = "The width of the whole picture. Its height follows.")
    @Nullable
    Integer width;

    @Option(
            names = "--range",
            paramLabel = "MIN,MAX",
            order = 32,
            description = "The ends of the colour scale. Default: the least and the greatest value shown.")
    @Nullable
    String range;

    @Option(
            names = "--log",
            order = 33,
            description = "Make the colour scale logarithmic. Values of 0 or less are grey.")
    boolean isLogarithmic;

    /** Returns whether an option was given that only a map with a frame can follow. */
    boolean needsFrame() {
        return title != null || width != null;
    }

    /** Returns the style, or refuses options that are wrong or that the output has no use for. */
    PictureStyle style(boolean isPicture) {
        if (!isPicture && (needsFrame() || range != null || isLogarithmic)) {
            throw new IllegalArgumentException(
                    "--title, --width, --range and --log are for a picture, such as -o map.png");
        }
        if (width != null && (width < MIN_WIDTH || width > MAX_WIDTH)) {
            throw new IllegalArgumentException(
                    "--width takes " + MIN_WIDTH + " to " + MAX_WIDTH + " pixels, not " + width);
        }
        return new PictureStyle(title, width, range == null ? null : parse(range), isLogarithmic);
    }

    /** Refuses a colour scale for a model that has nothing to put on it. */
    void requireValues(VoronoiModel model) {
        if (model.columns().isEmpty() && (range != null || isLogarithmic)) {
            throw new IllegalArgumentException(
                    "--range and --log are for numbers, but the samples have no value column");
        }
    }

    private PictureStyle.Range parse(String text) {
        String refusal = "--range takes a lower and then a higher number, as in 0,100, not " + text;
        double[] ends;
        try {
            ends = Arrays.stream(text.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(refusal, e);
        }
        if (ends.length != 2 || !Double.isFinite(ends[0]) || !Double.isFinite(ends[1]) || ends[0] >= ends[1]) {
            throw new IllegalArgumentException(refusal);
        }
        if (isLogarithmic && ends[0] <= 0) {
            throw new IllegalArgumentException(
                    "with --log, --range must start above 0, not at " + Decimals.toString(ends[0]));
        }
        return new PictureStyle.Range(ends[0], ends[1]);
    }
}
