package org.vornet.cli.picture;

import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.picture.Canvas.Anchor;
import org.vornet.cli.picture.Ticks.Tick;
import org.vornet.geometry.Clip;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/**
 * The layout of a map, north up, and all that surrounds it: title, axes and legend. Labels on a line are drawn as a strip.
 *
 * <p>Lengths are in points, which are pixels unless the user chose a width. A wider picture is the same one enlarged. In
 * a narrower one the map shrinks first, so that the text stays legible.
 */
final class MapFrame {
    private static final int LONG_SIDE = 720;
    private static final int LEAST_LONG_SIDE = 300;
    private static final double THINNEST = 1 / 6.0;
    private static final double STRIP = 3.4;
    private static final double CHART = 2;
    private static final int TITLE_LINE = 22;
    private static final int BOTTOM = 64;
    private static final int GAP = 28;
    private static final int MARGIN = 16;

    private final List<MapAxis> axes = new ArrayList<>();
    private final @Nullable Legend legend;
    private final String title;
    private final double aspect;
    private final double scale;

    private List<String> titleLines = List.of();
    private Rectangle2D plot = new Rectangle2D.Double();
    private List<Tick> xTicks = List.of();
    private List<Tick> yTicks = List.of();

    /**
     * Lays out a map on which the model's distances look true. A very thin one is stretched, and says so.
     *
     * @param clip in map order, which on the sphere is the reverse of the model's
     * @param holdsDates tells which of the model's axes are seconds since 1970
     * @param usualTitle the title unless the style has one
     */
    MapFrame(
            VoronoiModel model,
            Clip clip,
            IntPredicate holdsDates,
            Legend legend,
            PictureStyle style,
            String usualTitle) {
        boolean isSphere = model.metric() == Metric.SPHERE;
        for (int side = 0; side < clip.dimension(); side++) {
            axes.add(MapAxis.of(model, clip, side, holdsDates));
        }
        double natural = isLine() ? STRIP : halfLength(model, clip, 0) / halfLength(model, clip, 1);
        if (isSphere) {
            natural *= Math.cos(Math.toRadians((clip.lower(1) + clip.upper(1)) / 2));
        }
        boolean isStretched = !(natural >= THINNEST && natural <= 1 / THINNEST);
        this.aspect = isStretched ? 1.5 : natural;
        this.legend = legend;
        this.title =
                Objects.requireNonNullElse(style.title(), usualTitle) + (isStretched ? " (axes not to one scale)" : "");
        scale = fitTo(style.width());
    }

    /** Lays out a chart of values against an axis. It has no legend. */
    MapFrame(MapAxis across, MapAxis values, PictureStyle style, String usualTitle) {
        axes.addAll(List.of(across, values));
        aspect = CHART;
        legend = null;
        title = Objects.requireNonNullElse(style.title(), usualTitle);
        scale = fitTo(style.width());
    }

    /** Lays out the page for a width, if one was chosen, and returns the pixels that a point then takes. */
    private double fitTo(@Nullable Integer pixels) {
        layOut(LONG_SIDE);
        for (int side = LONG_SIDE; pixels != null && pixels < width() && side >= LEAST_LONG_SIDE; side -= 4) {
            layOut(side);
        }
        return pixels == null ? 1 : pixels / width();
    }

    private void layOut(int longSide) {
        double width = Math.rint(longSide * Math.min(1, aspect));
        double height = Math.rint(longSide / Math.max(1, aspect));
        xTicks = axes.get(0).ticksAcross(width);
        yTicks = isLine() ? List.of() : axes.get(1).ticks((int) Math.max(2, height / 42));
        double left = Math.ceil(Math.max(isLine() ? 24 : Ticks.widest(yTicks) + 48, Ticks.widest(xTicks) / 2 + 8));
        titleLines = wrap(Canvas.shorten(title, 300), Math.max(LEAST_LONG_SIDE, width + GAP + legendWidth()));
        plot = new Rectangle2D.Double(left, 26 + TITLE_LINE * titleLines.size(), width, height);
    }

    private static List<String> wrap(String text, double width) {
        List<String> lines = new ArrayList<>();
        String line = "";
        for (String word : text.split("(?<= )", -1)) {
            if (!line.isEmpty() && Canvas.widthOf(line + word.stripTrailing()) > width) {
                lines.add(line.strip());
                line = "";
            }
            line = line.concat(word);
        }
        if (!line.isBlank()) {
            lines.add(line.strip());
        }
        return lines;
    }

    /** Returns the page, at the width that the user chose. */
    Canvas.Page page() {
        double height = Math.max(plot.getMaxY() + BOTTOM, legend == null ? 0 : plot.getY() + legend.height() + MARGIN);
        return new Canvas.Page(width(), Math.ceil(height), scale);
    }

    private double width() {
        double widest = titleLines.stream().mapToDouble(Canvas::widthOf).max().orElse(0);
        return Math.ceil(Math.max(legendX() + legendWidth(), plot.getX() + widest)) + MARGIN;
    }

    Rectangle2D plot() {
        return plot;
    }

    boolean isLine() {
        return axes.size() == 1;
    }

    double x(double coordinate) {
        return plot.getX() + plot.getWidth() * axes.get(0).share(coordinate);
    }

    double y(double coordinate) {
        return plot.getMaxY() - plot.getHeight() * axes.get(1).share(coordinate);
    }

    /** Draws all but the map itself. */
    void draw(Canvas canvas) throws IOException {
        for (int line = 0; line < titleLines.size(); line++) {
            canvas.text(titleLines.get(line), plot.getX(), 24 + TITLE_LINE * line, Anchor.START, Canvas.INK);
        }
        canvas.shape(plot, Canvas.CLEAR, Canvas.INK, 1, "");
        for (Tick tick : xTicks) {
            double x = plot.getX() + tick.share() * plot.getWidth();
            canvas.line(x, plot.getMaxY(), x, plot.getMaxY() + 5);
            canvas.text(tick.label(), x, plot.getMaxY() + 18, Anchor.MIDDLE, Canvas.INK);
        }
        for (Tick tick : yTicks) {
            double y = plot.getMaxY() - tick.share() * plot.getHeight();
            canvas.line(plot.getX() - 5, y, plot.getX(), y);
            canvas.text(tick.label(), plot.getX() - 9, y, Anchor.END, Canvas.INK);
        }
        canvas.text(axes.get(0).title(), plot.getCenterX(), plot.getMaxY() + 44, Anchor.MIDDLE, Canvas.INK);
        if (!isLine()) {
            canvas.text(axes.get(1).title(), 18, plot.getCenterY(), Anchor.UPRIGHT, Canvas.INK);
        }
        if (legend != null) {
            legend.draw(canvas, legendX(), plot.getY());
        }
    }

    private double legendWidth() {
        return legend == null ? 0 : legend.width();
    }

    /** Leaves room for the last label of the x axis. */
    private double legendX() {
        return Math.ceil(plot.getMaxX() + Math.max(GAP, Ticks.widest(xTicks) / 2));
    }

    private static double halfLength(VoronoiModel model, Clip clip, int axis) {
        return (clip.upper(axis) / 2 - clip.lower(axis) / 2) / model.axisDivisor(axis);
    }
}
