package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import org.vornet.geometry.Raster;
import org.vornet.geometry.Raster.Pixel;
import org.vornet.model.Column;

/** A raster in the colours of its first value column. Pixels without a value are transparent. */
public final class RasterPicture {
    private static final long MAX_PIXELS = 100_000_000;

    private final Raster raster;
    private final Legend legend;
    private final BufferedImage image;

    /** Evaluates the raster twice, for the range of its values and then for their colours. */
    public RasterPicture(Raster raster) {
        if ((long) raster.width() * raster.height() > MAX_PIXELS) {
            throw new IllegalArgumentException("a .png is limited to " + MAX_PIXELS + " pixels: write .npy or .asc");
        }
        this.raster = raster;
        Column column = Legend.shown(raster.model());
        Legend.Survey survey = new Legend.Survey();
        for (Pixel pixel : raster) {
            if (pixel.hasValue(0) && column.isNumeric()) {
                survey.add(pixel.number(0));
            } else if (pixel.hasValue(0)) {
                survey.add(pixel.text(0));
            }
        }
        legend = new Legend(column.name(), survey);
        image = new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_ARGB);
        for (Pixel pixel : raster) {
            if (pixel.hasValue(0)) {
                Color colour = column.isNumeric() ? legend.colour(pixel.number(0)) : legend.colour(pixel.text(0));
                image.setRGB(pixel.i(), pixel.j(), colour.getRGB());
            }
        }
    }

    /** Returns what the colours mean, in words. */
    public String key() {
        return legend.describe();
    }

    public void writePixels(OutputStream out) throws IOException {
        PngCanvas.write(image, out);
    }

    public void writeMap(OutputStream out) throws IOException {
        String title = raster.width() + " × " + raster.height() + " pixels";
        MapFrame frame = new MapFrame(raster.model(), raster.clip(), raster.xAxis(), legend, title);
        PngCanvas canvas = new PngCanvas(out, frame.width(), frame.height());
        canvas.image(image, frame.plot());
        frame.draw(canvas);
        canvas.finish();
    }
}
