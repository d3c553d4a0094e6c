package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vornet.cli.terminal.Messages;
import org.vornet.geometry.Cells;
import org.vornet.geometry.Clip;
import org.vornet.model.Column;
import org.vornet.model.Predictions;

/** A map of the cells, coloured by the first value column. Edges and sites are drawn while there is room for them. */
public final class CellPicture {
    /** The least pixels to a cell at which edges are drawn, on a line and in the plane. */
    private static final int[] EDGE_PIXELS = {3, 100};

    private final Cells cells;
    private final int[] rows;
    private final Predictions values;
    private final Legend legend;
    private final MapFrame frame;

    /** Stands in for the colours where the values are numbers on one axis. */
    private final @Nullable StepPicture steps;

    /**
     * Chooses the colours and the layout.
     *
     * @param holdsDates tells which of the model's axes are seconds since 1970
     */
    public CellPicture(Cells cells, PictureStyle style, IntPredicate holdsDates) {
        this.cells = cells;
        rows = cells.rows();
        values = cells.values();
        List<Column> columns = cells.model().columns();
        legend = columns.isEmpty() ? ClassLegend.ofRows() : Legend.of(columns.get(0), survey(), style, true);
        String title = Messages.count(rows.length, "Voronoi cell", "Voronoi cells");
        MapAxis across = MapAxis.of(cells.model(), cells.clip(), 0, holdsDates);
        steps = StepPicture.suits(cells.model())
                ? new StepPicture(across, columns.get(0), survey(), style, title)
                : null;
        frame = steps != null
                ? steps.frame
                : new MapFrame(cells.model(), cells.clip(), holdsDates, legend, style, title);
    }

    private ValueSurvey survey() {
        ValueSurvey survey = new ValueSurvey();
        for (int cell = 0; cell < rows.length; cell++) {
            if (isNumeric()) {
                survey.add(values.number(cell, 0));
            } else {
                survey.add(text(cell));
            }
        }
        return survey;
    }

    private boolean isNumeric() {
        List<Column> columns = cells.model().columns();
        return !columns.isEmpty() && columns.get(0).isNumeric();
    }

    /** Returns a cell's value, or its row if the model has no values. */
    private String text(int cell) {
        return cells.model().columns().isEmpty() ? Integer.toString(rows[cell]) : values.text(cell, 0);
    }

    /** Writes the picture as SVG or as PNG. */
    public void write(OutputStream out, boolean asSvg) throws IOException {
        Canvas canvas = asSvg ? new SvgCanvas(out, frame.page()) : new PngCanvas(out, frame.page());
        if (steps != null) {
            drawSteps(canvas, steps);
        } else {
            drawMap(canvas);
        }
        canvas.finish();
    }

    private void drawSteps(Canvas canvas, StepPicture steps) throws IOException {
        double[] sites = IntStream.of(rows)
                .mapToDouble(row -> cells.model().site(row)[0])
                .toArray();
        Integer[] order = IntStream.range(0, rows.length).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(cell -> sites[cell]));
        for (int cell : order) {
            Coordinate[] ends = cells.shape(rows[cell]).getCoordinates();
            steps.add(ends[0].x, ends[1].x, values.number(cell, 0));
        }
        steps.draw(canvas);
        for (int cell = 0; cell < rows.length && frame.plot().getWidth() >= EDGE_PIXELS[0] * rows.length; cell++) {
            if (steps.shows(values.number(cell, 0)) && isInClip(sites[cell])) {
                drawDot(
                        canvas,
                        new Point2D.Double(frame.x(sites[cell]), steps.y(values.number(cell, 0))),
                        3,
                        note(cell));
            }
        }
    }

    private String note(int cell) {
        return "row " + rows[cell] + ": " + Canvas.shorten(text(cell), 200);
    }

    private void drawMap(Canvas canvas) throws IOException {
        Rectangle2D plot = frame.plot();
        double cellPixels = plot.getWidth() * (frame.isLine() ? 1 : plot.getHeight()) / rows.length;
        double spare = cellPixels / EDGE_PIXELS[frame.isLine() ? 0 : 1];
        boolean isLarge = spare >= 6;
        for (int cell = 0; cell < rows.length; cell++) {
            Color fill = isNumeric() ? legend.colour(values.number(cell, 0)) : legend.colour(text(cell));
            canvas.shape(
                    outline(cells.shape(rows[cell])),
                    fill,
                    spare >= 1 ? Color.WHITE : fill,
                    isLarge || spare < 1 ? 1 : 0.5,
                    note(cell));
        }
        for (int cell = 0; cell < rows.length && spare >= 1; cell++) {
            double[] site = cells.model().site(rows[cell]);
            if (isInClip(site)) {
                drawDot(canvas, place(site), Math.max(1.2, Math.min(3, Math.sqrt(spare) * 0.55)), "");
            }
        }
        if (isLarge && legend instanceof ClassLegend classes && !classes.hasKey()) {
            drawNames(canvas);
        }
        frame.draw(canvas);
    }

    /** Where no key says what a cell is, writes that above or below its site, if it fits in the cell. */
    private void drawNames(Canvas canvas) throws IOException {
        for (int cell = 0; cell < rows.length; cell++) {
            String name = Canvas.shorten(text(cell), Legend.LABEL_LENGTH);
            Shape outline = outline(cells.shape(rows[cell]));
            Point2D site = place(cells.model().site(rows[cell]));
            Rectangle2D bounds = outline.getBounds2D();
            double width = Canvas.widthOf(name) * 0.9;
            double[][] places = {
                {site.getX(), site.getY() - 13},
                {site.getX(), site.getY() + 13},
                {bounds.getCenterX(), bounds.getCenterY()}
            };
            for (double[] at : places) {
                Rectangle2D box = new Rectangle2D.Double(at[0] - width / 2, at[1] - 7, width, 14);
                if (outline.contains(box) && !box.intersects(site.getX() - 4, site.getY() - 4, 8, 8)) {
                    canvas.text(name, at[0], at[1], Canvas.Anchor.MIDDLE, Canvas.INK);
                    break;
                }
            }
        }
    }

    private Point2D place(double[] site) {
        return new Point2D.Double(
                frame.x(site[0]), frame.isLine() ? frame.plot().getCenterY() : frame.y(site[1]));
    }

    private boolean isInClip(double... site) {
        Clip clip = cells.clip();
        return IntStream.range(0, site.length)
                .allMatch(axis -> site[axis] >= clip.lower(axis) && site[axis] <= clip.upper(axis));
    }

    private static void drawDot(Canvas canvas, Point2D at, double radius, String note) throws IOException {
        Shape dot = new Ellipse2D.Double(at.getX() - radius, at.getY() - radius, 2 * radius, 2 * radius);
        canvas.shape(dot, Color.WHITE, Canvas.INK, radius / 3, note);
    }

    private Shape outline(Geometry cell) {
        if (frame.isLine()) {
            Coordinate[] ends = cell.getCoordinates();
            double left = frame.x(ends[0].x);
            return new Rectangle2D.Double(
                    left,
                    frame.plot().getY(),
                    frame.x(ends[1].x) - left,
                    frame.plot().getHeight());
        }
        // JTS's shape of a multipolygon can be walked, but not asked what it contains.
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        path.append(
                new ShapeWriter((from, to) -> to.setLocation(frame.x(from.x), frame.y(from.y))).toShape(cell), false);
        return path;
    }
}
