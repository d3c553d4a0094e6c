package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.vornet.cli.terminal.Messages;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.model.Column;

/** A raster in the colours of its first value column, or of its rows. Pixels without a value are transparent. */
public final class RasterPicture {
    private static final int MAX_NAMES = 500;

    private final Raster raster;
    private final PictureStyle style;

    /** Refuses a raster that is too large for a picture. */
    public RasterPicture(Raster raster, PictureStyle style) {
        PngCanvas.requireSize(raster.width(), raster.height(), "write .tif, .npy or .asc");
        this.raster = raster;
        this.style = style;
    }

    /** Writes the bare pixels, and returns in words what their colours mean. */
    public String writePixels(OutputStream out) throws IOException {
        Legend legend = legend(false);
        PngCanvas.write(image(legend), out);
        return legend.describe();
    }

    /**
     * Writes a map with axes and a legend, or for numbers on one axis their step function.
     *
     * @param holdsDates tells which of the model's axes are seconds since 1970
     */
    public void writeMap(OutputStream out, IntPredicate holdsDates) throws IOException {
        if (StepPicture.suits(raster.model())) {
            writeSteps(out, holdsDates);
            return;
        }
        Legend legend = legend(true);
        String title = raster.width() + " × " + raster.height() + " pixels";
        MapFrame frame = new MapFrame(raster.model(), raster.clip(), holdsDates, legend, style, title);
        PngCanvas canvas = new PngCanvas(out, frame.page());
        BufferedImage image = image(legend);
        canvas.image(image, frame.plot());
        if (legend instanceof ClassLegend classes && !classes.hasKey()) {
            drawNames(canvas, legend, image, frame.plot());
        }
        frame.draw(canvas);
        canvas.finish();
    }

    private void writeSteps(OutputStream out, IntPredicate holdsDates) throws IOException {
        MapAxis across = MapAxis.of(raster.model(), raster.clip(), 0, holdsDates);
        String title = Messages.count(raster.width(), "pixel", "pixels");
        StepPicture steps = new StepPicture(across, raster.model().columns().get(0), survey(), style, title);
        double half = (across.high() / 2 - across.low() / 2) / raster.width();
        for (Pixel pixel : raster) {
            double centre = raster.x(pixel.i());
            steps.add(centre - half, centre + half, pixel.hasValue(0) ? pixel.number(0) : Double.NaN);
        }
        Canvas canvas = new PngCanvas(out, steps.frame.page());
        steps.draw(canvas);
        canvas.finish();
    }

    private Legend legend(boolean isDrawn) {
        List<Column> columns = raster.model().columns();
        return columns.isEmpty() ? ClassLegend.ofRows() : Legend.of(columns.get(0), survey(), style, isDrawn);
    }

    /** Evaluates the raster a first time, for the values that it holds. */
    private ValueSurvey survey() {
        Column column = raster.model().columns().get(0);
        ValueSurvey survey = new ValueSurvey();
        for (Pixel pixel : raster) {
            if (pixel.hasValue(0) && column.isNumeric()) {
                survey.add(pixel.number(0));
            } else if (pixel.hasValue(0)) {
                survey.add(pixel.text(0));
            }
        }
        return survey;
    }

    private BufferedImage image(Legend legend) {
        List<Column> columns = raster.model().columns();
        boolean isNumeric = !columns.isEmpty() && columns.get(0).isNumeric();
        BufferedImage image = new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_ARGB);
        for (Pixel pixel : raster) {
            if (pixel.row() >= 0) {
                Color colour = isNumeric ? legend.colour(pixel.number(0)) : legend.colour(label(pixel));
                image.setRGB(pixel.i(), pixel.j(), colour.getRGB());
            }
        }
        return image;
    }

    /** Where no key says what a colour is, writes each label at the middle of its pixels, if it fits on them. */
    private void drawNames(Canvas canvas, Legend legend, BufferedImage image, Rectangle2D plot) throws IOException {
        record Sums(long i, long j, long count) {}
        Map<String, Sums> areas = new TreeMap<>();
        for (Pixel pixel : raster) {
            if (pixel.row() >= 0) {
                areas.merge(
                        label(pixel),
                        new Sums(pixel.i(), pixel.j(), 1),
                        (a, b) -> new Sums(a.i + b.i, a.j + b.j, a.count + b.count));
            }
            if (areas.size() > MAX_NAMES) {
                return;
            }
        }
        double across = plot.getWidth() / image.getWidth();
        double down = plot.getHeight() / image.getHeight();
        for (Map.Entry<String, Sums> area : areas.entrySet()) {
            String name = Canvas.shorten(area.getKey(), Legend.LABEL_LENGTH);
            double i = (double) area.getValue().i / area.getValue().count + 0.5;
            double j = (double) area.getValue().j / area.getValue().count + 0.5;
            double half = Canvas.widthOf(name) * 0.4 / across;
            int colour = legend.colour(area.getKey()).getRGB();
            if (isFilled(image, colour, i - half, j - 5 / down)
                    && isFilled(image, colour, i + half, j + 5 / down)
                    && isFilled(image, colour, i - half, j + 5 / down)
                    && isFilled(image, colour, i + half, j - 5 / down)) {
                canvas.text(name, plot.getX() + i * across, plot.getY() + j * down, Canvas.Anchor.MIDDLE, Canvas.INK);
            }
        }
    }

    private static boolean isFilled(BufferedImage image, int colour, double i, double j) {
        return i >= 0
                && j >= 0
                && i < image.getWidth()
                && j < image.getHeight()
                && image.getRGB((int) i, (int) j) == colour;
    }

    private String label(Pixel pixel) {
        return raster.model().columns().isEmpty() ? Integer.toString(pixel.row()) : pixel.text(0);
    }
}
