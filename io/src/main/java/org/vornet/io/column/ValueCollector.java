package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.Rows;
import org.vornet.model.Column;

/** Gathers a value column, which is one of numbers until a cell shows that it is one of labels. */
public final class ValueCollector {
    private static final int LONGEST_SHARED = 16;

    private final String[] recent = new String[256];
    private final String name;
    private final BitSet missing = new BitSet();
    private double[] numbers = new double[0];
    private int size;

    /** A column of binary floats has none. */
    private final Spellings spellings = new Spellings();

    /** Among labels, every cell. Among numbers, those that differ from their plain spelling, with null between them. */
    private final List<@Nullable String> written = new ArrayList<>();

    private boolean isText;
    private @Nullable String firstText;

    public ValueCollector(String name, boolean isText) {
        this.name = name;
        this.isText = isText;
    }

    boolean isText() {
        return isText;
    }

    /** Adds rows as long as they hold numbers in the usual spelling, and returns the first row that is left. */
    int addUsual(Rows rows, int from, int to, int column, char mark) throws IOException {
        reserve(to - from);
        int row = from;
        for (; row < to; row++) {
            double number = rows.quickValue(row, column, mark);
            if (Double.isNaN(number)) {
                break;
            }
            numbers[size++] = number;
            rows.writeNumber(row, column, spellings);
        }
        return row;
    }

    void addNumber(double number, String plain, String cell) {
        if (!plain.equals(cell)) {
            padWritten();
            written.add(shared(cell));
        }
        reserve(1);
        numbers[size++] = number;
        spellings.add(plain);
    }

    private void padWritten() {
        while (written.size() < size) {
            written.add(null);
        }
    }

    void addMissing(String cell) {
        if (isText) {
            addText(cell);
        } else {
            missing.set(size);
            addNumber(Double.NaN, "", cell);
        }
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
        padWritten();
        for (int row = 0; row < size; row++) {
            if (written.get(row) == null) {
                written.set(row, shared(spellings.get(row)));
            }
        }
        isText = true;
        firstText = place + ": " + FileErrors.quote(cell);
        addText(cell);
    }

    void addText(String cell) {
        written.add(shared(cell));
        size++;
    }

    /** Labels repeat, so a recent equal string stands in for a new one. */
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

    /** Returns the numbers so far, in an array that stays this collector's own. */
    public double[] numbers() {
        numbers = numbers.length == size ? numbers : Arrays.copyOf(numbers, size);
        return numbers;
    }

    /** Returns the column of all rows but the given ones. */
    public Column toColumn(BitSet without) {
        boolean isSpelled = spellings.size() == size;
        if (without.isEmpty() && !isText) {
            double[] all = numbers();
            return (isSpelled ? spellings.toColumn(name, all) : Column.ofNumbers(name, all)).withMissing(missing);
        }
        int count = size - without.cardinality();
        double[] kept = new double[isText ? 0 : count];
        @Nullable String[] texts = new String[count];
        BitSet keptMissing = new BitSet();
        for (int row = without.nextClearBit(0), i = 0; i < count; row = without.nextClearBit(row + 1), i++) {
            texts[i] = isText ? written.get(row) : isSpelled ? spellings.get(row) : "";
            if (isText ? "".equals(texts[i]) : missing.get(row)) {
                keptMissing.set(i);
            }
            if (!isText) {
                kept[i] = numbers[row];
            }
        }
        Column column = isText
                ? Column.ofLabels(name, texts)
                : isSpelled ? Column.ofSpelledNumbers(name, kept, texts) : Column.ofNumbers(name, kept);
        return column.withMissing(keptMissing);
    }
}
