package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.vornet.cli.picture.Ticks.Tick;
import org.vornet.core.Decimals;

/** A linear or logarithmic scale of colours for numbers. An arrowhead shows that values pass an end of its range. */
final class ColourBar implements Legend {
    private static final int LENGTH = 240;
    private static final int ARROW = 12;

    private final String name;
    private final boolean isLogarithmic;
    private final double min;
    private final double max;
    private final boolean hasLower;
    private final boolean hasHigher;
    private final List<Tick> ticks;

    /** What grey stands for, or nothing. */
    private final String grey;

    ColourBar(String name, ValueSurvey values, PictureStyle style) {
        this.name = name;
        isLogarithmic = style.isLogarithmic();
        double least = isLogarithmic ? values.leastPositive : values.least;
        values.requireFor(style, name);
        PictureStyle.Range range = style.range();
        min = range == null ? least : range.min();
        max = range == null ? values.most : range.max();
        hasLower = least < min;
        hasHigher = values.most > max;
        ticks = min > max ? List.of() : isLogarithmic ? Ticks.logarithmic(min, max, 7) : Ticks.of(min, max, 7);
        if (least > values.least) {
            grey = values.hasNotFinite ? "0 or less, or no value" : "0 or less";
        } else {
            grey = values.hasNotFinite ? "no value" : "";
        }
    }

    @Override
    public Color colour(double number) {
        if (!Double.isFinite(number) || (isLogarithmic && number <= 0)) {
            return Palettes.GREY;
        }
        double within = Math.max(min, Math.min(max, number));
        return Palettes.viridis(isLogarithmic ? Ticks.logShare(within, min, max) : Ticks.share(within, min, max));
    }

    @Override
    public Color colour(String label) {
        return Palettes.GREY;
    }

    @Override
    public double width() {
        return Math.max(Canvas.widthOf(name), LINE + Math.max(Ticks.widest(ticks), Canvas.widthOf(grey)));
    }

    @Override
    public double height() {
        return LINE * (grey.isEmpty() ? 1.0 : 2.0) + barHeight();
    }

    @Override
    public void draw(Canvas canvas, double x, double top) throws IOException {
        canvas.text(name, x, top + 6, Canvas.Anchor.START, Canvas.INK);
        if (min <= max) {
            drawBar(canvas, x, top + LINE + (hasHigher ? ARROW : 0));
        }
        if (!grey.isEmpty()) {
            Legend.swatch(canvas, grey, Palettes.GREY, x, top + LINE + barHeight());
        }
    }

    @Override
    public String describe() {
        String key = min > max
                ? "no finite value"
                : min == max
                        ? Decimals.toString(min) + " throughout"
                        : Decimals.toString(min) + (hasLower ? " or less" : "") + " (dark purple) to "
                                + Decimals.toString(max) + (hasHigher ? " or more" : "") + " (yellow)"
                                + (isLogarithmic ? ", logarithmic" : "");
        return name + ": " + key + (grey.isEmpty() ? "" : "; grey: " + grey);
    }

    private int length() {
        return min == max ? SWATCH : LENGTH;
    }

    private double barHeight() {
        return min > max ? 0 : length() + (hasLower ? ARROW : 0) + (hasHigher ? ARROW : 0) + LINE / 2.0;
    }

    private void drawBar(Canvas canvas, double x, double top) throws IOException {
        int length = length();
        for (int i = 0; i < length; i += 2) {
            Color colour = min == max ? colour(min) : Palettes.viridis(1 - (i + 1.0) / length);
            canvas.shape(new Rectangle2D.Double(x, top + i, SWATCH, 2), colour, colour, 1, "");
        }
        if (hasHigher) {
            drawArrow(canvas, x, top, -ARROW, colour(max));
        }
        if (hasLower) {
            drawArrow(canvas, x, top + length, ARROW, colour(min));
        }
        for (Tick tick : ticks) {
            double y = top + length * (1 - tick.share());
            canvas.line(x + SWATCH, y, x + SWATCH + 4, y);
            canvas.text(tick.label(), x + LINE, y, Canvas.Anchor.START, Canvas.INK);
        }
    }

    private static void drawArrow(Canvas canvas, double x, double base, double length, Color colour)
            throws IOException {
        Path2D arrow = new Path2D.Double();
        arrow.moveTo(x, base);
        arrow.lineTo(x + SWATCH / 2.0, base + length);
        arrow.lineTo(x + SWATCH, base);
        arrow.closePath();
        canvas.shape(arrow, colour, colour, 1, "");
    }
}
