package org.vornet.model;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;

/**
 * A named, immutable column of values, one for each row: numbers, labels, or numbers that keep their spelling.
 *
 * <p>A row whose value is <em>missing</em> is no site for this column, so its neighbours' cells close over it. NaN is not
 * missing: it is a value, which fills that row's cell.
 */
@SuppressWarnings("exports") // Programs need not have JSpecify.
public final class Column {
    private final String name;
    private final int size;
    private final double @Nullable [] numbers;
    private final @Nullable String @Nullable [] texts;
    private final BitSet missing;

    /** Keeps its arguments, of which one array at least is given. */
    Column(String name, double @Nullable [] numbers, @Nullable String @Nullable [] texts, BitSet missing) {
        this.name = Objects.requireNonNull(name);
        this.size = numbers != null ? numbers.length : Objects.requireNonNull(texts).length;
        this.numbers = numbers;
        this.texts = texts;
        this.missing = missing;
        if (texts != null && texts.length != size) {
            throw new IllegalArgumentException(
                    "column " + name + " has " + size + " numbers but " + texts.length + " spellings");
        }
        if (missing.length() > size) {
            throw new IllegalArgumentException("column " + name + " has " + size + " rows, so row "
                    + (missing.length() - 1) + " cannot be missing");
        }
        for (int row = 0; texts != null && row < size; row++) {
            if (texts[row] == null) {
                missing.set(row);
            }
        }
    }

    /** Copies numbers. */
    public static Column ofNumbers(String name, double[] numbers) {
        return new Column(name, numbers.clone(), null, new BitSet());
    }

    /** Copies labels. A null is missing. */
    public static Column ofLabels(String name, @Nullable String[] labels) {
        return new Column(name, null, labels.clone(), new BitSet());
    }

    /**
     * Copies numbers with the way each was written, such as {@code 00501} or an id too long for a double. Sums and means
     * use the numbers; votes and {@link #text} use the spellings. A null spelling is missing.
     */
    public static Column ofSpelledNumbers(String name, double[] numbers, @Nullable String[] spellings) {
        return new Column(name, numbers.clone(), spellings.clone(), new BitSet());
    }

    /** Returns this column with the given rows missing too. */
    public Column withMissing(BitSet rows) {
        BitSet all = (BitSet) rows.clone();
        all.or(missing);
        return new Column(name, numbers, texts, all);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the number of rows, missing ones included. */
    public int size() {
        return size;
    }

    /** Returns whether the values are numbers, spelled or not. */
    public boolean isNumeric() {
        return numbers != null;
    }

    /** Returns whether a row has no value. */
    public boolean isMissing(int row) {
        return missing.get(Objects.checkIndex(row, size));
    }

    /**
     * Returns a row's number, or NaN if it is missing.
     *
     * @throws IllegalStateException if the column holds labels
     */
    public double number(int row) {
        double[] all = numbers();
        return isMissing(row) ? Double.NaN : all[row];
    }

    /**
     * Returns a row's value as it was written, or nothing if it is missing. A number that came with no spelling is
     * written so that it reads back the same, and a whole one has no decimal point.
     */
    public String text(int row) {
        if (isMissing(row)) {
            return "";
        }
        return texts == null ? Decimals.toString(number(row)) : Objects.requireNonNull(texts[row]);
    }

    boolean hasTexts() {
        return texts != null;
    }

    /** The array itself. */
    double[] numbers() {
        if (numbers == null) {
            throw new IllegalStateException("column " + name + " holds labels, not numbers");
        }
        return numbers;
    }

    BitSet missing() {
        return (BitSet) missing.clone();
    }

    /** Gives each row a number that is equal just for rows that a vote counts together. */
    IntToDoubleFunction ballots() {
        if (texts == null) {
            return this::number;
        }
        Map<String, Integer> codes = new HashMap<>();
        int[] ballots = new int[size];
        for (int row = 0; row < size; row++) {
            ballots[row] = codes.computeIfAbsent(text(row), unused -> codes.size());
        }
        return row -> ballots[row];
    }

    /** Whether two values are equal: as numbers where both are, with every digit of a long id counting, else as text. */
    boolean agrees(int row, Column other, int otherRow) {
        if (!isNumeric() || !other.isNumeric()) {
            return text(row).equals(other.text(otherRow));
        }
        if (number(row) != other.number(otherRow)) {
            return false;
        }
        String digits = "[-+]?\\d+";
        return Math.abs(number(row)) < 0x1p53
                || !text(row).matches(digits)
                || !other.text(otherRow).matches(digits)
                || new BigDecimal(text(row)).compareTo(new BigDecimal(other.text(otherRow))) == 0;
    }
}
