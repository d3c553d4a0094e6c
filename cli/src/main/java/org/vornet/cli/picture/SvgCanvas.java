package org.vornet.cli.picture;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HexFormat;

/** Writes each drawing call as an SVG element. */
final class SvgCanvas implements Canvas {
    private final Writer out;

    SvgCanvas(OutputStream stream, Page size) throws IOException {
        out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        out.write("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + size.pixelsAcross() + "\" height=\""
                + size.pixelsDown()
                + "\" viewBox=\"0 0 " + (int) size.width() + " " + (int) size.height()
                + "\" font-family=\"sans-serif\" font-size=\"" + FONT_SIZE
                + "\" fill-rule=\"evenodd\" stroke-linejoin=\"round\">\n"
                + "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n");
    }

    @Override
    public void shape(Shape shape, Color fill, Color outline, double outlineWidth, String note) throws IOException {
        out.write("<path d=\"");
        double[] p = new double[6];
        for (PathIterator path = shape.getPathIterator(null, 0.1); !path.isDone(); path.next()) {
            int kind = path.currentSegment(p);
            out.write(
                    kind == PathIterator.SEG_CLOSE
                            ? "Z"
                            : (kind == PathIterator.SEG_MOVETO ? "M" : "L") + rounded(p[0]) + " " + rounded(p[1]));
        }
        out.write("\" fill=\"" + hex(fill) + "\" stroke=\"" + hex(outline) + "\" stroke-width=\""
                + rounded(outlineWidth) + "\"");
        out.write(note.isEmpty() ? "/>\n" : "><title>" + escape(note) + "</title></path>\n");
    }

    @Override
    public void text(String text, double x, double y, Anchor anchor, Color colour) throws IOException {
        String align = switch (anchor) {
            case START -> "start";
            case END -> "end";
            case MIDDLE, UPRIGHT -> "middle";
        };
        out.write("<text transform=\"translate(" + rounded(x) + " " + rounded(y) + ")"
                + (anchor == Anchor.UPRIGHT ? " rotate(-90)" : "") + "\" y=\"5\" text-anchor=\"" + align + "\" fill=\""
                + hex(colour) + "\">" + escape(text) + "</text>\n");
    }

    @Override
    public void finish() throws IOException {
        out.write("</svg>\n");
        out.flush();
    }

    private static String escape(String text) {
        return Canvas.shorten(text, Integer.MAX_VALUE)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }

    static String hex(Color colour) {
        return colour.getAlpha() == 0 ? "none" : "#" + HexFormat.of().toHexDigits(colour.getRGB(), 6);
    }

    private static double rounded(double pixels) {
        return Math.rint(pixels * 100) / 100;
    }
}
