package org.vornet.cli.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Draws with Java 2D, without a display. */
public final class PngCanvas implements Canvas {
    private static final long MAX_PIXELS = 100_000_000;

    private final OutputStream out;
    private final BufferedImage page;
    private final Graphics2D graphics;

    PngCanvas(OutputStream out, Page size) {
        int width = size.pixelsAcross();
        int height = size.pixelsDown();
        requireSize(width, height, "choose a smaller --width");
        requireFonts();
        this.out = out;
        page = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        graphics = page.createGraphics();
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, width, height);
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.scale(size.scale(), size.scale());
        graphics.setFont(font(FONT_SIZE));
    }

    public static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    /** Refuses an image too large to hold in memory. */
    static void requireSize(int width, int height, String remedy) {
        if ((long) width * height > MAX_PIXELS) {
            throw new IllegalArgumentException("a .png is limited to " + MAX_PIXELS + " pixels: " + remedy);
        }
    }

    /** Refuses a machine that cannot draw text. The JDK reports that by errors of several kinds. */
    public static void requireFonts() {
        System.setProperty("java.awt.headless", "true");
        try {
            Graphics2D trial = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
            trial.drawString("0", 0, 0);
            trial.dispose();
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new IllegalArgumentException(
                    "Java finds no fonts on this machine, and a PNG with text needs one. Install fontconfig and a font"
                            + " (on Debian or Ubuntu: apt install fontconfig fonts-dejavu-core libharfbuzz0b)."
                            + " Cells as .svg need none.",
                    e);
        }
    }

    /** Writes an image without the temporary file that ImageIO would make. */
    public static void write(BufferedImage image, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    /** Stretches an image over a rectangle, keeping its pixels sharp. */
    void image(BufferedImage image, Rectangle2D area) {
        AffineTransform place = AffineTransform.getTranslateInstance(area.getX(), area.getY());
        place.scale(area.getWidth() / image.getWidth(), area.getHeight() / image.getHeight());
        graphics.drawImage(image, place, null);
    }

    @Override
    public void shape(Shape shape, Color fill, Color outline, double outlineWidth, String note) {
        if (fill.getAlpha() > 0) {
            graphics.setColor(fill);
            graphics.fill(shape);
        }
        graphics.setColor(outline);
        graphics.setStroke(new BasicStroke((float) outlineWidth, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, Color colour) {
        float width = graphics.getFontMetrics().stringWidth(text);
        AffineTransform before = graphics.getTransform();
        graphics.translate(x, y);
        graphics.rotate(anchor == Anchor.UPRIGHT ? -Math.PI / 2 : 0);
        graphics.setColor(colour);
        graphics.drawString(text, anchor == Anchor.START ? 0 : anchor == Anchor.END ? -width : -width / 2, 5f);
        graphics.setTransform(before);
    }

    @Override
    public void finish() throws IOException {
        graphics.dispose();
        write(page, out);
    }
}
