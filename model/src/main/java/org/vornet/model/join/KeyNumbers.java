package org.vornet.model.join;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.vornet.model.Column;

/**
 * Numbers the different keys of some samples, from 0. Keys are equal if their texts are, but for blanks around them and a
 * whole number's {@code .0}, which a table gains when one of its integers is missing. An empty key is one like any other.
 */
final class KeyNumbers {
    /** Stands for a key that no sample has. */
    static final int UNKNOWN = -1;

    /** A key of at most this many ASCII characters is its own fingerprint, with 7 bits for each. */
    private static final int MAX_SHORT = 9;

    /** Odd, and new in each run, so that no file can be made to collide. It changes no number. */
    private final long multiplier = ThreadLocalRandom.current().nextLong() | 1;

    private final List<Column> columns;
    private final int[] ofRows;
    private int count;

    /**
     * A hash table with linear probing. Each slot has a fingerprint, and then 0 if it is free, or else 1 more than the key's
     * first row. Millions of strings in a map would cost several times as much to look up, and as much again to collect.
     */
    private long[] slots = new long[2 * 16];

    /** Takes the columns that together make the key. With none, all rows have the same. */
    KeyNumbers(List<Column> columns, int rows) {
        this.columns = columns;
        ofRows = new int[rows];
        long[] prints = fingerprints(columns, rows);
        for (int row = 0; row < rows; row++) {
            int slot = slot(prints[row], columns, row);
            if (slots[slot + 1] != 0) {
                ofRows[row] = ofRows[(int) slots[slot + 1] - 1];
                continue;
            }
            slots[slot] = prints[row];
            slots[slot + 1] = row + 1L;
            ofRows[row] = count++;
            if (4L * count > slots.length) {
                grow();
            }
        }
    }

    /** Returns the number of each query's key, or {@link #UNKNOWN}. */
    int[] find(List<Column> given, int queries) {
        long[] prints = fingerprints(given, queries);
        int[] found = new int[queries];
        Arrays.setAll(found, query -> (int) slots[slot(prints[query], given, query) + 1] - 1);
        Arrays.setAll(found, query -> found[query] < 0 ? UNKNOWN : ofRows[found[query]]);
        return found;
    }

    /** Returns the slot that has a row's key, or the free one where it belongs. */
    private int slot(long print, List<Column> given, int row) {
        int slot = firstSlot(print);
        while (slots[slot + 1] != 0
                && (slots[slot] != print
                        || (print < 0 && !text(given, row).equals(text(columns, (int) slots[slot + 1] - 1))))) {
            slot = (slot + 2) & (slots.length - 1);
        }
        return slot;
    }

    private int firstSlot(long print) {
        return (int) (mixed(mixed(print)) & (slots.length - 2));
    }

    private long mixed(long bits) {
        long product = bits * multiplier;
        return product ^ (product >>> 32);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[Math.multiplyExact(old.length, 2)];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int slot = firstSlot(old[from]);
                while (slots[slot + 1] != 0) {
                    slot = (slot + 2) & (slots.length - 1);
                }
                System.arraycopy(old, from, slots, slot, 2);
            }
        }
    }

    /** Returns each row's key itself if that is short, and else a hash of it that is negative. */
    private long[] fingerprints(List<Column> given, int rows) {
        long[] prints = new long[rows];
        for (int row = 0; row < rows; row++) {
            String key = text(given, row);
            boolean isShort = key.length() <= MAX_SHORT;
            long packed = 0;
            long hash = key.length();
            for (int i = 0; i < key.length(); i++) {
                char c = key.charAt(i);
                isShort &= c > 0 && c < 128;
                packed = packed << 7 | c;
                hash = mixed(hash + c);
            }
            prints[row] = isShort ? packed : hash | Long.MIN_VALUE;
        }
        return prints;
    }

    int count() {
        return count;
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
