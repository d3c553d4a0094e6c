package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.List;
import org.vornet.cli.picture.Canvas.Anchor;
import org.vornet.cli.picture.Ticks.Tick;
import org.vornet.geometry.Clip;
import org.vornet.model.VoronoiModel;

/** The layout of a map, north up, and all that surrounds it: title, axes and legend. A line is drawn as a strip. */
final class MapFrame {
    static final Color CLEAR = new Color(0, true);

    private static final int LONG_SIDE = 720;
    private static final int SHORT_SIDE = 120;
    private static final int TOP = 48;
    private static final int BOTTOM = 64;
    private static final int GAP = 28;

    private final Clip clip;
    private final List<String> axisNames;
    private final Legend legend;
    private final String title;
    private final Rectangle2D plot;
    private final List<Tick> xTicks;
    private final List<Tick> yTicks;

    /**
     * Lays out a map on which the model's distances look true. A very thin one is stretched, and says so.
     *
     * @param xAxis which of the model's axes the clip has first
     */
    MapFrame(VoronoiModel model, Clip clip, int xAxis, Legend legend, String title) {
        boolean line = clip.dimension() == 1;
        double aspect = line ? 1 : halfLength(model, clip, 0) / halfLength(model, clip, 1);
        double thinnest = (double) SHORT_SIDE / LONG_SIDE;
        boolean stretched = !line && !(aspect >= thinnest && aspect <= 1 / thinnest);
        double shown = line ? 1 / thinnest : stretched ? 1.5 : aspect;
        double width = Math.rint(LONG_SIDE * Math.min(1, shown));
        double height = Math.rint(LONG_SIDE / Math.max(1, shown));
        this.clip = clip;
        this.axisNames = xAxis == 0
                ? model.axisNames()
                : List.of(model.axisNames().get(1), model.axisNames().get(0));
        this.legend = legend;
        this.title = stretched ? title + " (axes not to one scale)" : title;
        yTicks = line ? List.of() : Ticks.of(clip.lower(1), clip.upper(1), (int) (height / 55));
        double labelRoom = Ticks.widest(Ticks.of(clip.lower(0), clip.upper(0), 10)) + 16;
        xTicks = Ticks.of(clip.lower(0), clip.upper(0), (int) Math.max(2, width / Math.max(60, labelRoom)));
        double left = Math.max(Ticks.widest(yTicks) + 48, labelRoom / 2);
        plot = new Rectangle2D.Double(Math.ceil(left), TOP, width, height);
    }

    int width() {
        return (int) Math.max(legendX() + legend.width(), plot.getX() + Canvas.widthOf(title)) + 16;
    }

    int height() {
        return (int) Math.max(plot.getMaxY() + BOTTOM, TOP + legend.height() + 16);
    }

    Rectangle2D plot() {
        return plot;
    }

    double x(double coordinate) {
        return plot.getX() + plot.getWidth() * Ticks.share(coordinate, clip.lower(0), clip.upper(0));
    }

    double y(double coordinate) {
        return plot.getMaxY() - plot.getHeight() * Ticks.share(coordinate, clip.lower(1), clip.upper(1));
    }

    /** Draws all but the map itself. */
    void draw(Canvas canvas) throws IOException {
        canvas.text(title, plot.getX(), TOP / 2.0, Anchor.START, Canvas.INK);
        canvas.shape(plot, CLEAR, Canvas.INK, 1, "");
        for (Tick tick : xTicks) {
            double x = plot.getX() + tick.share() * plot.getWidth();
            canvas.shape(new Line2D.Double(x, plot.getMaxY(), x, plot.getMaxY() + 5), CLEAR, Canvas.INK, 1, "");
            canvas.text(tick.label(), x, plot.getMaxY() + 18, Anchor.MIDDLE, Canvas.INK);
        }
        for (Tick tick : yTicks) {
            double y = plot.getMaxY() - tick.share() * plot.getHeight();
            canvas.shape(new Line2D.Double(plot.getX() - 5, y, plot.getX(), y), CLEAR, Canvas.INK, 1, "");
            canvas.text(tick.label(), plot.getX() - 9, y, Anchor.END, Canvas.INK);
        }
        canvas.text(axisName(0), plot.getCenterX(), plot.getMaxY() + 44, Anchor.MIDDLE, Canvas.INK);
        if (clip.dimension() == 2) {
            canvas.text(axisName(1), 18, plot.getCenterY(), Anchor.UPRIGHT, Canvas.INK);
        }
        legend.draw(canvas, legendX(), TOP);
    }

    /** Leaves room for the last label of the x axis. */
    private double legendX() {
        return Math.ceil(plot.getMaxX() + Math.max(GAP, Ticks.widest(xTicks) / 2));
    }

    private static double halfLength(VoronoiModel model, Clip clip, int axis) {
        return (clip.upper(axis) / 2 - clip.lower(axis) / 2) / model.axisDivisor(axis);
    }

    private String axisName(int axis) {
        return Canvas.shorten(axisNames.get(axis), 40);
    }
}
