package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import org.vornet.model.Column;

/** The colours of one value column, and their key. */
interface Legend {
    /** The distance between the key's lines. */
    int LINE = 26;

    /** The side of a square of colour. */
    int SWATCH = 18;

    /** The most characters shown of a name or a label. */
    int LABEL_LENGTH = 24;

    /**
     * Chooses a colour bar for numbers, and a list of classes for labels and for a few whole numbers.
     *
     * @param isDrawn whether the key is drawn. Where it is not, numbers always have colours that rise with them.
     */
    static Legend of(Column column, ValueSurvey values, PictureStyle style, boolean isDrawn) {
        String name = Canvas.shorten(column.name(), LABEL_LENGTH);
        if (!column.isNumeric() && style.needsColourBar()) {
            throw new IllegalArgumentException(
                    "--range and --log are for numbers, but column " + name + " holds labels");
        }
        boolean isClasses =
                isDrawn && !style.needsColourBar() && !values.classes().isEmpty();
        return column.isNumeric() && !isClasses ? new ColourBar(name, values, style) : new ClassLegend(name, values);
    }

    Color colour(double number);

    Color colour(String label);

    double width();

    double height();

    void draw(Canvas canvas, double x, double top) throws IOException;

    /** Returns the key in words, for a picture that has no room for one. */
    String describe();

    /** Draws one line of a key. */
    static void swatch(Canvas canvas, String label, Color colour, double x, double y) throws IOException {
        canvas.shape(new Rectangle2D.Double(x, y, SWATCH, SWATCH), colour, Canvas.INK, 0.5, "");
        canvas.text(label, x + LINE, y + SWATCH / 2.0, Canvas.Anchor.START, Canvas.INK);
    }
}
