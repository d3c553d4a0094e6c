package org.vornet.model.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some ascending rows. A row's index among them is its <em>entry</em>. A run without gaps takes no memory. */
public final class RowNumbers {
    public final int first;
    public final int size;
    private final int @Nullable [] list;

    /** Takes consecutive rows. */
    public RowNumbers(int first, int size) {
        this.first = first;
        this.size = size;
        list = null;
    }

    /** Keeps the array. */
    public RowNumbers(int[] rows) {
        size = rows.length;
        first = size == 0 ? 0 : rows[0];
        list = size == 0 || rows[size - 1] - first == size - 1 ? null : rows;
    }

    /** Returns whether each row is its own entry. */
    public boolean areEntries() {
        return first == 0 && list == null;
    }

    public int row(int entry) {
        return list == null ? first + entry : list[entry];
    }

    /** Returns a row's entry, or a negative number if it is not among these. */
    public int entry(int row) {
        if (list != null) {
            return Arrays.binarySearch(list, row);
        }
        return row - first < size ? row - first : -1;
    }
}
