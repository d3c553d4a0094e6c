package org.vornet.io.text;

import java.util.Arrays;

/** The text of many cells in one array, so that a cell costs no object. */
final class FieldBuffer {
    char[] chars;
    private int[] bounds;
    private int size;

    FieldBuffer(int characters, int cells) {
        chars = new char[characters];
        bounds = new int[2 * cells + 2];
    }

    int size() {
        return size;
    }

    /** Returns the number of characters in use. */
    int length() {
        return bounds[2 * size];
    }

    int start(int cell) {
        return bounds[2 * cell];
    }

    int end(int cell) {
        return bounds[2 * cell + 1];
    }

    boolean isEmpty(int cell) {
        return start(cell) == end(cell);
    }

    String text(int cell) {
        return new String(chars, start(cell), end(cell) - start(cell));
    }

    /** Returns a cell without the blanks that its quotes have kept. */
    String trimmed(int cell) {
        return text(cell).trim();
    }

    void add(char[] source, int from, int length) {
        int start = length();
        if (start + length > chars.length) {
            chars = Arrays.copyOf(chars, Math.max(start + length, 2 * chars.length));
        }
        if (2 * size + 4 > bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        System.arraycopy(source, from, chars, start, length);
        bounds[2 * size + 1] = start + length;
        bounds[2 * ++size] = start + length;
    }

    /** Drops the cells from the given one on. */
    void truncate(int cells) {
        size = cells;
    }
}
