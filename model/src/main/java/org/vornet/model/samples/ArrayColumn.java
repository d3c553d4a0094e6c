package org.vornet.model.samples;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;

/** Values that stand in arrays: those of a column as it was given, or of one segment. */
public final class ArrayColumn extends ColumnData {
    public final BitSet missing;
    public final double @Nullable [] numbers;

    /** Gives the text of a row that is not missing. */
    private final @Nullable IntFunction<@Nullable String> texts;

    /** Keeps its arguments, of which one array at least is given. A null text is missing too. */
    public ArrayColumn(String name, double @Nullable [] numbers, @Nullable String @Nullable [] texts, BitSet missing) {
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
    public ArrayColumn(String name, double[] numbers, String spellings, int[] ends) {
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

    private ArrayColumn(
            String name,
            int size,
            double @Nullable [] numbers,
            @Nullable IntFunction<@Nullable String> texts,
            BitSet missing) {
        super(name, size, numbers != null, texts != null);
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

    public ArrayColumn withMissing(BitSet rows) {
        BitSet all = (BitSet) rows.clone();
        all.or(missing);
        return new ArrayColumn(name, size, numbers, texts, all);
    }

    /** Shares the texts, and the numbers too if they are NaN at the gaps already. */
    public ArrayColumn withGapsKept() {
        double[] kept = numbers;
        if (numbers != null && missing.stream().anyMatch(row -> !Double.isNaN(number(row)))) {
            kept = new double[size];
            Arrays.setAll(kept, row -> missing.get(row) ? Double.NaN : number(row));
        }
        return new ArrayColumn(name, size, kept, this::text, new BitSet());
    }

    @Override
    public boolean isMissing(int row) {
        return missing.get(row);
    }

    @Override
    public double number(int row) {
        return Objects.requireNonNull(numbers)[row];
    }

    @Override
    public String text(int row) {
        if (missing.get(row)) {
            return "";
        }
        return texts == null ? Decimals.toString(number(row)) : Objects.requireNonNull(texts.apply(row));
    }

    @Override
    public ArrayColumn inArrays() {
        return this;
    }

    /** Collects values from other columns, one after another. */
    static final class Copier {
        private final String name;
        private final double @Nullable [] numbers;
        private final @Nullable String @Nullable [] texts;
        private final BitSet missing = new BitSet();
        private int size;

        /** Takes a column whose name and kind the new one gets. */
        Copier(ColumnData kind, int capacity) {
            name = kind.name;
            numbers = kind.isNumeric ? new double[capacity] : null;
            texts = kind.hasTexts ? new String[capacity] : null;
        }

        void add(ColumnData column, int row) {
            if (column.isMissing(row)) {
                missing.set(size++);
                return;
            }
            if (numbers != null) {
                numbers[size] = column.number(row);
            }
            if (texts != null) {
                texts[size] = column.text(row);
            }
            size++;
        }

        ArrayColumn column() {
            return new ArrayColumn(name, numbers, texts, missing);
        }
    }
}
