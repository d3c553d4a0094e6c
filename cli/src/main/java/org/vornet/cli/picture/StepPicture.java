package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Path2D;
import java.io.IOException;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Numbers on one axis, drawn as the step function that they are. Steps are added from left to right. */
final class StepPicture {
    private static final Color LINE = new Color(0x0072B2);

    /** The share of the values' range that is left free above and below them. */
    private static final double MARGIN = 0.05;

    /** Steps that lie within this many points of each other are drawn as one stroke. */
    private static final double FINEST = 0.25;

    final MapFrame frame;
    private final MapAxis values;
    private final Path2D path = new Path2D.Double();
    private double lastX = Double.NaN;
    private double lastY;

    /** The stroke that is drawn at {@link #lastX}. */
    private double top;

    private double bottom;
    private double pendingX;

    StepPicture(MapAxis across, Column column, ValueSurvey survey, PictureStyle style, String title) {
        values = valueAxis(column.name(), survey, style);
        frame = new MapFrame(across, values, style, title);
    }

    /** Returns whether a model's first column is numbers on one axis. */
    static boolean suits(VoronoiModel model) {
        return model.dimension() == 1
                && !model.columns().isEmpty()
                && model.columns().get(0).isNumeric();
    }

    private static MapAxis valueAxis(String name, ValueSurvey survey, PictureStyle style) {
        survey.requireFor(style, name);
        PictureStyle.Range range = style.range();
        if (range != null) {
            return MapAxis.ofValues(name, range.min(), range.max(), style.isLogarithmic());
        }
        boolean isEmpty = survey.least > survey.most;
        double low = isEmpty ? 1 : style.isLogarithmic() ? survey.leastPositive : survey.least;
        double high = isEmpty ? 1 : survey.most;
        double factor = style.isLogarithmic() ? Math.exp(MARGIN * (Math.log(high) - Math.log(low))) : 1;
        double margin = style.isLogarithmic() ? 0 : MARGIN * high - MARGIN * low;
        return MapAxis.ofValues(
                name,
                Math.max(style.isLogarithmic() ? Double.MIN_VALUE : -Double.MAX_VALUE, low / factor - margin),
                Math.min(Double.MAX_VALUE, high * factor + margin),
                style.isLogarithmic());
    }

    /** Returns whether a number has a place on the axis of values, if only at its end. */
    boolean shows(double number) {
        return Double.isFinite(number) && (number > 0 || !values.isLogarithmic());
    }

    /** Returns the height of a number that it {@link #shows}. */
    double y(double number) {
        return frame.y(Math.max(values.low(), Math.min(values.high(), number)));
    }

    /** Adds the next step, which starts where the last one ended. One that it cannot show leaves a gap. */
    void add(double from, double to, double number) {
        if (!shows(number)) {
            endLine();
            return;
        }
        double x = frame.x(from);
        double y = y(number);
        if (Double.isNaN(lastX)) {
            path.moveTo(x, y);
            startStroke(x, y, y);
        } else if (y != lastY && x - lastX >= FINEST) {
            drawStroke();
            path.lineTo(x, lastY);
            startStroke(x, lastY, y);
        } else {
            top = Math.min(top, y);
            bottom = Math.max(bottom, y);
        }
        lastY = y;
        pendingX = frame.x(to);
    }

    private void startStroke(double x, double from, double to) {
        lastX = x;
        top = Math.min(from, to);
        bottom = Math.max(from, to);
    }

    /** Covers all heights that the function has at one place, and ends at the last. */
    private void drawStroke() {
        for (double y : new double[] {top, bottom}) {
            if (y != path.getCurrentPoint().getY() && y != lastY) {
                path.lineTo(lastX, y);
            }
        }
        if (lastY != path.getCurrentPoint().getY()) {
            path.lineTo(lastX, lastY);
        }
    }

    private void endLine() {
        if (!Double.isNaN(lastX)) {
            drawStroke();
            path.lineTo(pendingX, lastY);
        }
        lastX = Double.NaN;
    }

    /** Draws the steps, and then all that surrounds them. */
    void draw(Canvas canvas) throws IOException {
        endLine();
        canvas.shape(path, Canvas.CLEAR, LINE, 2, "");
        frame.draw(canvas);
    }
}
