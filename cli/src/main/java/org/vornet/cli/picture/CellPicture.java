package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vornet.cli.terminal.Messages;
import org.vornet.geometry.Cells;
import org.vornet.geometry.Clip;
import org.vornet.model.Column;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** A map of the cells, coloured by the first value column. Edges and sites are drawn while there is room for them. */
public final class CellPicture {
    /** The least pixels to a cell at which edges are drawn, on a line and in the plane. */
    private static final int[] ROOM_FOR_EDGES = {3, 100};

    private final Cells cells;
    private final int[] rows;
    private final Predictions values;
    private final Column column;
    private final Legend legend;
    private final MapFrame frame;
    private final boolean isLine;

    public CellPicture(Cells cells) {
        this.cells = cells;
        VoronoiModel model = cells.model();
        rows = cells.rows();
        values = cells.values();
        column = Legend.shown(model);
        isLine = model.dimension() == 1;
        Legend.Survey survey = new Legend.Survey();
        for (int cell = 0; cell < rows.length; cell++) {
            if (column.isNumeric()) {
                survey.add(values.number(cell, 0));
            } else {
                survey.add(values.text(cell, 0));
            }
        }
        legend = new Legend(column.name(), survey);
        String title = Messages.count(rows.length, "Voronoi cell", "Voronoi cells");
        frame = new MapFrame(model, cells.clip(), 0, legend, title);
    }

    public void write(OutputStream out, boolean asSvg) throws IOException {
        Canvas canvas = asSvg
                ? new SvgCanvas(out, frame.width(), frame.height())
                : new PngCanvas(out, frame.width(), frame.height());
        Rectangle2D plot = frame.plot();
        double room = plot.getWidth() * (isLine ? 1 : plot.getHeight()) / rows.length;
        double spare = room / ROOM_FOR_EDGES[isLine ? 0 : 1];
        boolean isRoomy = spare >= 6;
        for (int cell = 0; cell < rows.length; cell++) {
            String text = values.text(cell, 0);
            Color fill = column.isNumeric() ? legend.colour(values.number(cell, 0)) : legend.colour(text);
            String note = "row " + rows[cell] + ": " + Canvas.shorten(text, 200);
            canvas.shape(
                    outline(cells.shape(rows[cell])),
                    fill,
                    spare >= 1 ? Color.WHITE : fill,
                    isRoomy || spare < 1 ? 1 : 0.5,
                    note);
        }
        for (int cell = 0; cell < rows.length && spare >= 1; cell++) {
            drawSite(canvas, cells.model().site(rows[cell]), isRoomy ? 3 : 1.2);
        }
        frame.draw(canvas);
        canvas.finish();
    }

    private void drawSite(Canvas canvas, double[] site, double radius) throws IOException {
        Clip clip = cells.clip();
        for (int axis = 0; axis < site.length; axis++) {
            if (site[axis] < clip.lower(axis) || site[axis] > clip.upper(axis)) {
                return;
            }
        }
        double y = isLine ? frame.plot().getCenterY() : frame.y(site[1]);
        Shape dot = new Ellipse2D.Double(frame.x(site[0]) - radius, y - radius, 2 * radius, 2 * radius);
        canvas.shape(dot, Color.WHITE, Canvas.INK, radius / 3, "");
    }

    private Shape outline(Geometry cell) {
        if (isLine) {
            Coordinate[] ends = cell.getCoordinates();
            double left = frame.x(ends[0].x);
            return new Rectangle2D.Double(
                    left,
                    frame.plot().getY(),
                    frame.x(ends[1].x) - left,
                    frame.plot().getHeight());
        }
        return new ShapeWriter((from, to) -> to.setLocation(frame.x(from.x), frame.y(from.y))).toShape(cell);
    }
}
