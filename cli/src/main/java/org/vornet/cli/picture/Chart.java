package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.vornet.cli.picture.Canvas.Anchor;

/** What the charts of {@code bench} share: a page with lines of text above and below a body. */
public abstract class Chart {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    static final Color SKY = new Color(0x56B4E9);

    static final Color ORANGE = new Color(0xE69F00);
    static final Color YELLOW = new Color(0xF0E442);
    static final Color GREEN = new Color(0x009E73);

    static final Color FAINT = new Color(0xE4E4E4);
    static final Color GREY = new Color(0x666666);

    static final int WIDTH = 900;
    static final int MARGIN = 24;

    private static final int LINE = 22;
    private static final double PNG_SCALE = 2;

    /** Draws the chart as SVG or PNG. */
    public final void write(OutputStream out, boolean asSvg) throws IOException {
        List<String> above = wrap(heading());
        List<String> below = wrap(footnotes());
        double top = MARGIN + LINE * above.size();
        Canvas.Page page =
                new Canvas.Page(WIDTH, top + bodyHeight() + LINE * below.size() + MARGIN, asSvg ? 1 : PNG_SCALE);
        Canvas canvas = asSvg ? new SvgCanvas(out, page) : new PngCanvas(out, page);
        for (int i = 0; i < above.size(); i++) {
            canvas.text(above.get(i), MARGIN, MARGIN + LINE * i, Anchor.START, i == 0 ? Canvas.INK : GREY);
        }
        drawBody(canvas, top);
        for (int i = 0; i < below.size(); i++) {
            canvas.text(below.get(i), MARGIN, top + bodyHeight() + LINE * (i + 0.5), Anchor.START, GREY);
        }
        canvas.finish();
    }

    /** Returns the title, and the lines under it. */
    abstract List<String> heading();

    abstract List<String> footnotes();

    abstract double bodyHeight();

    abstract void drawBody(Canvas canvas, double top) throws IOException;

    static void box(Canvas canvas, double x, double y, double width, double height, Color colour) throws IOException {
        canvas.shape(new Rectangle2D.Double(x, y, width, height), colour, Canvas.CLEAR, 0, "");
    }

    /** Breaks lines between words where they are too wide. Running text is narrower than the room that a label is given. */
    private static List<String> wrap(List<String> paragraphs) {
        List<String> lines = new ArrayList<>();
        for (String paragraph : paragraphs) {
            String line = "";
            for (String word : paragraph.split(" ", -1)) {
                if (!line.isEmpty() && 0.86 * Canvas.widthOf(line + " " + word) > WIDTH - 2 * MARGIN) {
                    lines.add(line);
                    line = "";
                }
                line = line.isEmpty() ? word : line + " " + word;
            }
            lines.add(line);
        }
        return lines;
    }
}
