package org.vornet.model.samples;

import java.util.Objects;

/** The values behind a column, which nothing may change. */
public abstract sealed class ColumnData permits ArrayColumn, SegmentedColumn {
    public final String name;
    public final int size;
    public final boolean isNumeric;

    /** Whether the values are labels, or numbers with their spellings. */
    public final boolean hasTexts;

    ColumnData(String name, int size, boolean isNumeric, boolean hasTexts) {
        this.name = Objects.requireNonNull(name);
        this.size = size;
        this.isNumeric = isNumeric;
        this.hasTexts = hasTexts;
    }

    public abstract boolean isMissing(int row);

    /** Returns the number of a row that is held, in a column of numbers. */
    public abstract double number(int row);

    /** Returns a row's value as it was written, or nothing if it is missing. */
    public abstract String text(int row);

    /** Returns the values of all rows in arrays. */
    public abstract ArrayColumn inArrays();

    /** Refuses a column of labels. */
    public final void requireNumbers() {
        if (!isNumeric) {
            throw new IllegalStateException("column " + name + " holds labels, not numbers");
        }
    }
}
