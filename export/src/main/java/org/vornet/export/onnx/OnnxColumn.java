package org.vornet.export.onnx;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.vornet.model.Column;

/** A value column as a graph carries it: numbers as they are, and each label as its place in a list. */
final class OnnxColumn {
    private static final Pattern DIGITS = Pattern.compile("[-+]?\\d+");
    private static final Pattern LEADING_ZERO = Pattern.compile("[-+]?0\\d+");

    private final Column column;
    private final OnnxType real;
    private final double fill;
    private final Map<String, Integer> labels = new LinkedHashMap<>();

    /**
     * Takes a column, of which some rows take part.
     *
     * @throws IllegalArgumentException if the type cannot hold a value
     */
    OnnxColumn(Column column, int[] rows, double fill, OnnxType real) {
        this.column = column;
        this.real = real;
        this.fill = column.isNumeric() ? fill : Double.NaN;
        for (int row : rows) {
            if (column.isNumeric()) {
                real.requireInRange(
                        column.number(row), () -> "the value in row " + row + " of column " + column.name());
            } else {
                int code = labels.computeIfAbsent(column.text(row), unused -> labels.size());
                if (real.round(code) != code) {
                    throw new IllegalArgumentException(
                            "column " + column.name() + " has more labels than float32 can number; export as float64");
                }
            }
        }
        real.requireInRange(this.fill, () -> "the fill");
    }

    double number(int row) {
        return column.isNumeric() ? column.number(row) : labels.getOrDefault(column.text(row), -1);
    }

    double fill() {
        return fill;
    }

    /** Returns the labels in the order of their numbers: none for a column of numbers. */
    List<String> labels() {
        return List.copyOf(labels.keySet());
    }

    /** Returns every row's text if some value is an id that its number does not give back, such as 00501; else none. */
    List<String> spellings() {
        boolean needed = column.isNumeric() && IntStream.range(0, column.size()).anyMatch(this::losesDigits);
        return needed ? IntStream.range(0, column.size()).mapToObj(column::text).toList() : List.of();
    }

    /** Numbers from 0 the values that a vote counts together, which are those with one text, for each of some rows. */
    int[] classes(int[] rows) {
        Map<String, Integer> classes = new HashMap<>();
        return Arrays.stream(rows)
                .mapToObj(column::text)
                .map(text -> column.isNumeric() && text.equals("-0") ? "0" : text)
                .mapToInt(text -> classes.computeIfAbsent(text, unused -> classes.size()))
                .toArray();
    }

    private boolean losesDigits(int row) {
        double size = Math.abs(column.number(row));
        // From here on, the type does not hold every whole number.
        boolean isLong = size >= (real == OnnxType.FLOAT32 ? 0x1p24 : 0x1p53);
        return size == Math.rint(size)
                && (isLong ? DIGITS : LEADING_ZERO).matcher(column.text(row)).matches();
    }
}
