package org.vornet.model.samples;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;

/** The arrays behind a value column, which nothing may change. As a function, it gives a row's number. */
public final class ColumnData implements IntToDoubleFunction {
    public final String name;
    public final int size;
    public final BitSet missing;
    private final double @Nullable [] numbers;

    /** Gives the text of a row that is not missing. */
    private final @Nullable IntFunction<@Nullable String> texts;

    /** Keeps its arguments, of which one array at least is given. A null text is missing too. */
    public ColumnData(String name, double @Nullable [] numbers, @Nullable String @Nullable [] texts, BitSet missing) {
        this(
                name,
                numbers != null ? numbers.length : Objects.requireNonNull(texts).length,
                numbers,
                texts == null ? null : row -> texts[row],
                missing);
        requireSpellings(texts == null ? size : texts.length);
        for (int row = 0; texts != null && row < size; row++) {
            if (texts[row] == null) {
                missing.set(row);
            }
        }
    }

    /** Keeps numbers whose spellings stand one after another, each up to its end. */
    public ColumnData(String name, double[] numbers, String spellings, int[] ends) {
        this(
                name,
                numbers.length,
                numbers,
                row -> spellings.substring(row == 0 ? 0 : ends[row - 1], ends[row]),
                new BitSet());
        requireSpellings(ends.length);
        for (int row = 0; row < size; row++) {
            if (ends[row] < (row == 0 ? 0 : ends[row - 1]) || ends[row] > spellings.length()) {
                throw new IllegalArgumentException(
                        "in column " + name + ", the spelling of row " + row + " cannot end at " + ends[row]);
            }
        }
    }

    private ColumnData(
            String name,
            int size,
            double @Nullable [] numbers,
            @Nullable IntFunction<@Nullable String> texts,
            BitSet missing) {
        this.name = Objects.requireNonNull(name);
        this.size = size;
        this.numbers = numbers;
        this.texts = texts;
        this.missing = missing;
        if (missing.length() > size) {
            throw new IllegalArgumentException("column " + name + " has " + size + " rows, so row "
                    + (missing.length() - 1) + " cannot be missing");
        }
    }

    private void requireSpellings(int count) {
        if (count != size) {
            throw new IllegalArgumentException(
                    "column " + name + " has " + size + " numbers but " + count + " spellings");
        }
    }

    public ColumnData withMissing(BitSet rows) {
        BitSet all = (BitSet) rows.clone();
        all.or(missing);
        return new ColumnData(name, size, numbers, texts, all);
    }

    /** Shares the texts, and the numbers too if they are NaN at the gaps already. */
    public ColumnData withGapsKept() {
        double[] kept = numbers;
        if (numbers != null && missing.stream().anyMatch(row -> !Double.isNaN(applyAsDouble(row)))) {
            kept = new double[size];
            Arrays.setAll(kept, row -> missing.get(row) ? Double.NaN : applyAsDouble(row));
        }
        return new ColumnData(name, size, kept, this::text, new BitSet());
    }

    public boolean isNumeric() {
        return numbers != null;
    }

    public boolean hasTexts() {
        return texts != null;
    }

    /** Returns the array itself, and refuses a column of labels. */
    public double[] numbers() {
        if (numbers == null) {
            throw new IllegalStateException("column " + name + " holds labels, not numbers");
        }
        return numbers;
    }

    @Override
    public double applyAsDouble(int row) {
        return numbers()[row];
    }

    /** Returns a row's value as it was written, or nothing if it is missing. */
    public String text(int row) {
        if (missing.get(Objects.checkIndex(row, size))) {
            return "";
        }
        return texts == null ? Decimals.toString(numbers()[row]) : Objects.requireNonNull(texts.apply(row));
    }

    /** Gives each row a number that is equal just for rows that a vote counts together. */
    public IntToDoubleFunction ballots() {
        if (texts == null) {
            return this;
        }
        Map<String, Integer> codes = new HashMap<>();
        int[] ballots = new int[size];
        for (int row = 0; row < size; row++) {
            ballots[row] = codes.computeIfAbsent(text(row), unused -> codes.size());
        }
        return row -> ballots[row];
    }
}
