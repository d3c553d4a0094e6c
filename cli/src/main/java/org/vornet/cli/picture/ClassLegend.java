package org.vornet.cli.picture;

import java.awt.Color;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vornet.cli.terminal.Messages;
import org.vornet.core.Decimals;

/**
 * A colour for each of a few classes. Of many labels, the most frequent get one and the rest are grey. Labels of which
 * even the most frequent are rare, as names are, get pale colours and no key.
 */
final class ClassLegend implements Legend {
    private final String name;
    private final Map<String, Color> colours = new LinkedHashMap<>();
    private final Map<Double, Color> numbers = new HashMap<>();

    /** What grey stands for, or nothing. */
    private final String grey;

    ClassLegend(String name, ValueSurvey values) {
        this.name = name;
        for (double number : values.classes()) {
            numbers.put(number, add(Decimals.toString(number)));
        }
        List<String> frequent = values.labels.entrySet().stream()
                .sorted(Collections.reverseOrder(Map.Entry.<String, Long>comparingByValue())
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(Palettes.CLASSES)
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        long covered = frequent.stream()
                .mapToLong(label -> values.labels.getOrDefault(label, 0L))
                .sum();
        long all = values.labels.values().stream().mapToLong(Long::longValue).sum();
        if (3 * covered >= 2 * all) {
            frequent.forEach(this::add);
        }
        int rest = hasKey() ? values.labels.size() - frequent.size() : 0;
        grey = values.hasNotFinite ? "no value" : rest == 0 ? "" : Messages.count(rest, "other", "others");
    }

    /** Returns the colours of a model without values, which only tell its rows apart. */
    static ClassLegend ofRows() {
        return new ClassLegend("row", new ValueSurvey());
    }

    private Color add(String label) {
        Color colour = Palettes.ofClass(colours.size());
        colours.put(label, colour);
        return colour;
    }

    boolean hasKey() {
        return !colours.isEmpty();
    }

    @Override
    public Color colour(double number) {
        return numbers.getOrDefault(number + 0.0, Palettes.GREY);
    }

    @Override
    public Color colour(String label) {
        Color own = colours.get(label);
        return own != null ? own : hasKey() ? Palettes.grey(label.hashCode()) : Palettes.pale(label.hashCode());
    }

    @Override
    public double width() {
        double widest = Canvas.widthOf(grey);
        for (String label : colours.keySet()) {
            widest = Math.max(widest, Canvas.widthOf(shown(label)));
        }
        return hasKey() ? Math.max(Canvas.widthOf(name), LINE + widest) : 0;
    }

    @Override
    public double height() {
        return LINE * (1.0 + colours.size() + (grey.isEmpty() ? 0 : 1));
    }

    @Override
    public void draw(Canvas canvas, double x, double top) throws IOException {
        if (!hasKey()) {
            return;
        }
        canvas.text(name, x, top + 6, Canvas.Anchor.START, Canvas.INK);
        double y = top + LINE;
        for (Map.Entry<String, Color> entry : colours.entrySet()) {
            Legend.swatch(canvas, shown(entry.getKey()), entry.getValue(), x, y);
            y += LINE;
        }
        if (!grey.isEmpty()) {
            Legend.swatch(canvas, grey, Palettes.GREY, x, y);
        }
    }

    @Override
    public String describe() {
        String key = colours.entrySet().stream()
                .map(entry -> shown(entry.getKey()) + " " + SvgCanvas.hex(entry.getValue()))
                .collect(Collectors.joining(", "));
        return name + ": " + (hasKey() ? key : "the colours only tell neighbours apart")
                + (grey.isEmpty() ? "" : "; grey: " + grey);
    }

    private static String shown(String label) {
        return label.isEmpty() ? "(empty)" : Canvas.shorten(label, LABEL_LENGTH);
    }
}
