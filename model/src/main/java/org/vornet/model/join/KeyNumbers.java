package org.vornet.model.join;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vornet.model.Column;

/**
 * Numbers the different keys of some samples, from 0. Keys are equal if their texts are, but for blanks around them and a
 * whole number's {@code .0}, which a table gains when one of its integers is missing. An empty key is one like any other.
 */
final class KeyNumbers {
    /** Stands for a key that no sample has. */
    static final int UNKNOWN = -1;

    private final Map<String, Integer> numbers = new HashMap<>();
    private final int[] ofRows;

    /** Takes the columns that together make the key. With none, all rows have the same. */
    KeyNumbers(List<Column> columns, int rows) {
        ofRows = new int[rows];
        for (int row = 0; row < rows; row++) {
            ofRows[row] = numbers.computeIfAbsent(text(columns, row), unused -> numbers.size());
        }
    }

    /** Returns the number of each query's key, or {@link #UNKNOWN}. */
    int[] find(List<Column> columns, int queries) {
        int[] found = new int[queries];
        for (int query = 0; query < queries; query++) {
            found[query] = numbers.getOrDefault(text(columns, query), UNKNOWN);
        }
        return found;
    }

    int count() {
        return numbers.size();
    }

    int of(int row) {
        return ofRows[row];
    }

    private static String text(List<Column> columns, int row) {
        if (columns.size() < 2) {
            return columns.isEmpty() ? "" : plain(columns.get(0).text(row));
        }
        StringBuilder text = new StringBuilder();
        for (Column column : columns) {
            String part = plain(column.text(row));
            text.append(part.length()).append(':').append(part);
        }
        return text.toString();
    }

    private static String plain(String cell) {
        String key = cell.strip();
        int start = key.startsWith("-") ? 1 : 0;
        if (!key.endsWith(".0") || key.length() == start + 2) {
            return key;
        }
        for (int i = start; i < key.length() - 2; i++) {
            if (key.charAt(i) < '0' || key.charAt(i) > '9') {
                return key;
            }
        }
        return key.substring(0, key.length() - 2);
    }
}
