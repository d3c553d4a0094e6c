package org.vornet.io.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.model.Column;

/** Gathers a value column, which is one of numbers until a cell shows that it is one of labels. */
public final class ValueCollector {
    private static final int LONGEST_SHARED = 16;

    private final String[] recent = new String[256];
    private final String name;
    private final BitSet missing = new BitSet();
    private double[] numbers = new double[0];
    private int size;

    /** The cells as written, which a column of labels needs. A float array has none. */
    private final List<String> cells = new ArrayList<>();

    /** The numbers' plain spellings, kept only once one differs from its cell. */
    private @Nullable List<String> respelled;

    private boolean isText;
    private @Nullable String firstText;

    public ValueCollector(String name, boolean isText) {
        this.name = name;
        this.isText = isText;
    }

    boolean isText() {
        return isText;
    }

    void addNumber(double number, String plain, String cell) {
        if (respelled == null && !plain.equals(cell)) {
            respelled = new ArrayList<>(cells);
        }
        if (respelled != null) {
            respelled.add(plain);
        }
        reserve(1);
        numbers[size++] = number;
        cells.add(shared(cell));
    }

    void addMissing(String cell) {
        missing.set(size);
        addNumber(Double.NaN, cell, cell);
    }

    /** Adds numbers that have no spelling. NaN is missing. */
    void addNumbers(double[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, numbers, size, more.length);
        for (double number : more) {
            if (Double.isNaN(number)) {
                missing.set(size);
            }
            size++;
        }
    }

    /** Adds the first cell that is no number. */
    void becomeText(String place, String cell) {
        isText = true;
        firstText = place + ": " + FileErrors.quote(cell);
        addText(cell);
    }

    void addText(String cell) {
        cells.add(shared(cell));
        size++;
    }

    /** Labels and small numbers repeat, so a recent equal string stands in for a new one. */
    private String shared(String cell) {
        if (cell.length() > LONGEST_SHARED) {
            return cell;
        }
        int slot = cell.hashCode() & (recent.length - 1);
        if (!cell.equals(recent[slot])) {
            recent[slot] = cell;
        }
        return recent[slot];
    }

    private void reserve(int more) {
        if (more > numbers.length - size) {
            numbers = Arrays.copyOf(numbers, Math.max(size + more, (int) Math.min(Integer.MAX_VALUE - 8, 2L * size)));
        }
    }

    /** Returns the place and text of the cell that made this a column of labels, or null. */
    public @Nullable String firstText() {
        return firstText;
    }

    /** Returns whether this is a column of labels though most of its cells are numbers. */
    public boolean isMostlyNumbers() {
        int balance = 0;
        for (int row = 0; isText && row < cells.size(); row++) {
            String cell = cells.get(row).trim();
            balance += Numerals.isNumber(cell) ? 1 : Numerals.isMissing(cell) ? 0 : -1;
        }
        return balance > 0;
    }

    /** Returns the column of all rows but the given ones. */
    public Column toColumn(BitSet without) {
        int count = size - without.cardinality();
        boolean isSpelled = cells.size() == size;
        if (count == size && !isText && missing.isEmpty()) {
            double[] all = Arrays.copyOf(numbers, size);
            List<String> spellings = respelled == null ? cells : respelled;
            return isSpelled
                    ? Column.ofSpelledNumbers(name, all, spellings.toArray(new String[0]))
                    : Column.ofNumbers(name, all);
        }
        List<String> written = isText || respelled == null ? cells : respelled;
        double[] kept = new double[count];
        @Nullable String[] texts = new String[isSpelled ? count : 0];
        BitSet keptMissing = new BitSet();
        for (int row = 0, i = 0; i < count; row++) {
            if (!without.get(row)) {
                if ((isText && isSpelled) ? written.get(row).isEmpty() : missing.get(row)) {
                    keptMissing.set(i);
                } else if (isSpelled) {
                    texts[i] = written.get(row);
                }
                kept[i++] = row < numbers.length ? numbers[row] : Double.NaN;
            }
        }
        if (!isSpelled) {
            return Column.ofNumbers(name, kept).withMissing(keptMissing);
        }
        return isText ? Column.ofLabels(name, texts) : Column.ofSpelledNumbers(name, kept, texts);
    }
}
