package org.vornet.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.samples.ColumnData;

/**
 * A named, immutable column of values, one for each row: numbers, labels, or numbers that keep their spelling.
 *
 * <p>A row whose value is <em>missing</em> is no site for this column, so its neighbours' cells close over it. Only {@link
 * #withMissing} and a null text make a row so. A NaN among the numbers is a value like any other: queries in that row's cell get NaN.
 */
@SuppressWarnings("exports") // Programs need not have JSpecify.
public final class Column {
    final ColumnData data;

    Column(ColumnData data) {
        this.data = data;
    }

    static List<Column> of(List<ColumnData> data) {
        Column[] columns = new Column[data.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new Column(data.get(i));
        }
        return List.of(columns);
    }

    static List<ColumnData> dataOf(List<Column> columns) {
        List<ColumnData> data = new ArrayList<>();
        for (Column column : columns) {
            data.add(column.data);
        }
        return data;
    }

    /** Copies numbers. */
    public static Column ofNumbers(String name, double[] numbers) {
        return new Column(new ArrayColumn(name, numbers.clone(), null, new BitSet()));
    }

    /** Copies labels. A null is missing. */
    public static Column ofLabels(String name, @Nullable String[] labels) {
        return new Column(new ArrayColumn(name, null, labels.clone(), new BitSet()));
    }

    /**
     * Copies numbers with the way each was written, such as {@code 00501} or an id too long for a double. Sums and means
     * use the numbers; votes and {@link #text} use the spellings. A null spelling is missing.
     */
    public static Column ofSpelledNumbers(String name, double[] numbers, @Nullable String[] spellings) {
        return new Column(new ArrayColumn(name, numbers.clone(), spellings.clone(), new BitSet()));
    }

    /**
     * Copies numbers whose spellings stand one after another in one text, which for millions of rows takes far less time and
     * memory than a string for each.
     *
     * @param ends for each row, the place in the text at which its spelling ends and the next begins
     */
    public static Column ofSpelledNumbers(String name, double[] numbers, String spellings, int[] ends) {
        return new Column(new ArrayColumn(name, numbers.clone(), spellings, ends.clone()));
    }

    /** Returns this column with the given rows missing too. */
    public Column withMissing(BitSet rows) {
        return new Column(data.inArrays().withMissing(rows));
    }

    /** Returns this column with each missing value as a value that is spelled as nothing, and is NaN among numbers. */
    public Column withGapsKept() {
        ArrayColumn values = data.inArrays();
        return values.missing.isEmpty() ? this : new Column(values.withGapsKept());
    }

    /** Returns the name. */
    public String name() {
        return data.name;
    }

    /** Returns the number of rows, missing ones included. */
    public int size() {
        return data.size;
    }

    /** Returns whether the values are numbers, spelled or not. */
    public boolean isNumeric() {
        return data.isNumeric;
    }

    /** Returns whether a row has no value. */
    public boolean isMissing(int row) {
        return data.isMissing(Objects.checkIndex(row, data.size));
    }

    /**
     * Returns a row's number, or NaN if it is missing.
     *
     * @throws IllegalStateException if the column holds labels
     */
    public double number(int row) {
        data.requireNumbers();
        return isMissing(row) ? Double.NaN : data.number(row);
    }

    /**
     * Returns a row's value as it was written, or nothing if it is missing. A number that came with no spelling is
     * written so that it reads back the same, and a whole one has no decimal point.
     */
    public String text(int row) {
        return data.text(Objects.checkIndex(row, data.size));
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
