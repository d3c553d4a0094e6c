package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.io.IOException;

/** A white page to draw on, in points from its top left corner. */
interface Canvas {
    /** The height of a letter's box. */
    int FONT_SIZE = 15;

    /** The colour of text and frames. */
    Color INK = new Color(0x222222);

    /** No colour. */
    Color CLEAR = new Color(0, true);

    /** The size of a page in points, and how many pixels a point takes. */
    record Page(double width, double height, double scale) {
        int pixelsAcross() {
            return (int) Math.round(width * scale);
        }

        int pixelsDown() {
            return (int) Math.round(height * scale);
        }
    }

    /** How a text lies about its point, which is at the middle of its height. */
    enum Anchor {
        START,
        MIDDLE,
        END,
        /** Centred, and read from the bottom up. */
        UPRIGHT
    }

    /**
     * Fills a shape and draws its outline.
     *
     * @param note what a viewer may show when the shape is pointed at, or an empty string
     */
    void shape(Shape shape, Color fill, Color outline, double outlineWidth, String note) throws IOException;

    void text(String text, double x, double y, Anchor anchor, Color colour) throws IOException;

    /** Draws a thin dark line. */
    default void line(double fromX, double fromY, double toX, double toY) throws IOException {
        shape(new Line2D.Double(fromX, fromY, toX, toY), CLEAR, INK, 1, "");
    }

    /** Completes the file. */
    void finish() throws IOException;

    /** Returns room enough for a text in any usual font. Layout asks no font, so that SVG needs none. */
    static double widthOf(String text) {
        return FONT_SIZE
                * text.codePoints()
                        .mapToDouble(c -> c >= 0x2E80 ? 1 : Character.isUpperCase(c) ? 0.78 : 0.64)
                        .sum();
    }

    /** Cuts a user's text to a length, on one line and without characters that XML cannot hold. */
    static String shorten(String text, int length) {
        StringBuilder kept = new StringBuilder();
        text.codePoints()
                .limit(length)
                .map(c -> Character.isISOControl(c) || c == 0xFFFE || c == 0xFFFF ? ' ' : c)
                .map(c -> Character.getType(c) == Character.SURROGATE ? '?' : c)
                .forEach(kept::appendCodePoint);
        return text.codePointCount(0, text.length()) > length ? kept + "…" : kept.toString();
    }
}
