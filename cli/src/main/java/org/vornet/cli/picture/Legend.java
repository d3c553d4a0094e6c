package org.vornet.cli.picture;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.picture.Canvas.Anchor;
import org.vornet.cli.picture.Ticks.Tick;
import org.vornet.core.Decimals;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/**
 * The colours of one value column, and their key. Numbers get viridis, which rises steadily in lightness, and labels
 * Paul Tol's muted scheme. Both were made to be told apart by colour-blind readers.
 */
final class Legend {
    private static final int[] VIRIDIS = {
        0x440154, 0x472D7B, 0x3B528B, 0x2C728E, 0x21918C, 0x28AE80, 0x5EC962, 0xADDC30, 0xFDE725
    };
    private static final int[] MUTED = {
        0x332288, 0xDDCC77, 0xCC6677, 0x88CCEE, 0x117733, 0x882255, 0x44AA99, 0x999933, 0xAA4499
    };
    private static final Color OTHER = new Color(0xDDDDDD);
    private static final int LINE = 26;
    private static final int SWATCH = 18;
    private static final int BAR = 240;
    private static final int LABEL_LENGTH = 24;

    /** Gathers the values that a picture will show. */
    static final class Survey {
        private final Map<String, Long> counts = new HashMap<>();
        private double least = Double.POSITIVE_INFINITY;
        private double most = Double.NEGATIVE_INFINITY;
        private boolean notFinite;

        void add(double number) {
            if (Double.isFinite(number)) {
                least = Math.min(least, number);
                most = Math.max(most, number);
            } else {
                notFinite = true;
            }
        }

        void add(String label) {
            counts.merge(label, 1L, Long::sum);
        }
    }

    private final String name;
    private final double least;
    private final double most;
    private final List<Tick> ticks;
    private final Map<String, Color> labels = new LinkedHashMap<>();
    private final @Nullable String other;

    /** Colours the numbers over their range, or the most frequent labels. */
    Legend(String name, Survey survey) {
        this.name = Canvas.shorten(name, LABEL_LENGTH);
        least = survey.least;
        most = survey.most;
        ticks = least <= most ? Ticks.of(least, most, 7) : List.of();
        survey.counts.entrySet().stream()
                .sorted(Collections.reverseOrder(Map.Entry.<String, Long>comparingByValue())
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(MUTED.length)
                .map(Map.Entry::getKey)
                .sorted()
                .forEachOrdered(label -> labels.put(label, new Color(MUTED[labels.size()])));
        int rest = survey.counts.size() - labels.size();
        other = survey.notFinite ? "not finite" : rest == 0 ? null : rest + (rest == 1 ? " other" : " others");
    }

    /** Returns the column that a picture shows. */
    static Column shown(VoronoiModel model) {
        if (model.columns().isEmpty()) {
            throw new IllegalArgumentException("a picture shows values, but the model has no value column");
        }
        return model.columns().get(0);
    }

    Color colour(double number) {
        return Double.isFinite(number) ? viridis(Ticks.share(number, least, most)) : OTHER;
    }

    /** Labels without a colour of their own get one of several greys, so that most borders between them show. */
    Color colour(String label) {
        Color own = labels.get(label);
        return own != null ? own : new Color(OTHER.getRGB() + 0x0B0B0B * (Math.floorMod(label.hashCode(), 7) - 4));
    }

    double width() {
        double widest = Math.max(Ticks.widest(ticks), other == null ? 0 : Canvas.widthOf(other));
        for (String label : labels.keySet()) {
            widest = Math.max(widest, Canvas.widthOf(Canvas.shorten(label, LABEL_LENGTH)));
        }
        return Math.max(Canvas.widthOf(name), LINE + widest);
    }

    double height() {
        return LINE * (1.0 + labels.size() + (other == null ? 0 : 1))
                + (ticks.isEmpty() ? 0 : barHeight() + LINE / 2.0);
    }

    void draw(Canvas canvas, double x, double top) throws IOException {
        canvas.text(name, x, top + 6, Anchor.START, Canvas.INK);
        double y = top + LINE;
        if (!ticks.isEmpty()) {
            int height = barHeight();
            for (int i = 0; i < height; i += 2) {
                Color colour = least == most ? colour(least) : viridis(1 - (i + 1.0) / height);
                canvas.shape(new Rectangle2D.Double(x, y + i, SWATCH, 2), colour, colour, 1, "");
            }
            for (Tick tick : ticks) {
                double at = y + height * (1 - tick.share());
                canvas.shape(new Rectangle2D.Double(x + SWATCH, at, 4, 0), Canvas.INK, Canvas.INK, 1, "");
                canvas.text(tick.label(), x + LINE, at, Anchor.START, Canvas.INK);
            }
            y += height + LINE / 2.0;
        }
        for (Map.Entry<String, Color> label : labels.entrySet()) {
            swatch(canvas, Canvas.shorten(label.getKey(), LABEL_LENGTH), label.getValue(), x, y);
            y += LINE;
        }
        if (other != null) {
            swatch(canvas, other, OTHER, x, y);
        }
    }

    /** Returns the key in words, for a picture that has no room for one. */
    String describe() {
        String key = ticks.isEmpty()
                ? labels.entrySet().stream()
                        .map(label ->
                                Canvas.shorten(label.getKey(), LABEL_LENGTH) + " " + SvgCanvas.hex(label.getValue()))
                        .collect(Collectors.joining(", "))
                : least == most
                        ? Decimals.toString(least) + " throughout"
                        : Decimals.toString(least) + " (dark purple) to " + Decimals.toString(most) + " (yellow)";
        return name + ": " + (key.isEmpty() ? "no finite value" : key) + (other == null ? "" : "; grey: " + other);
    }

    private int barHeight() {
        return least == most ? SWATCH : BAR;
    }

    private static void swatch(Canvas canvas, String label, Color colour, double x, double y) throws IOException {
        canvas.shape(new Rectangle2D.Double(x, y, SWATCH, SWATCH), colour, Canvas.INK, 0.5, "");
        canvas.text(label, x + LINE, y + SWATCH / 2.0, Anchor.START, Canvas.INK);
    }

    private static Color viridis(double share) {
        double position = share * (VIRIDIS.length - 1);
        int below = Math.min((int) position, VIRIDIS.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = VIRIDIS[below] >> shift & 0xFF;
            int to = VIRIDIS[below + 1] >> shift & 0xFF;
            rgb |= (int) Math.round(from + (position - below) * (to - from)) << shift;
        }
        return new Color(rgb);
    }
}
