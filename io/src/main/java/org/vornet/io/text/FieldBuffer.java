package org.vornet.io.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where many cells lie in one array of UTF-8, so that a cell costs neither an object nor a copy. */
final class FieldBuffer {
    byte[] bytes = {};
    private int[] bounds;
    private int size;

    FieldBuffer(int cells) {
        bounds = new int[2 * cells + 2];
    }

    int size() {
        return size;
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
        return new String(bytes, start(cell), end(cell) - start(cell), StandardCharsets.UTF_8);
    }

    /** Returns the cells from one on, without the blanks that their quotes have kept. */
    List<String> trimmedFrom(int first) {
        List<String> texts = new ArrayList<>(size - first);
        for (int cell = first; cell < size; cell++) {
            texts.add(text(cell).trim());
        }
        return texts;
    }

    void add(int start, int end) {
        if (2 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * size] = start;
        bounds[2 * size++ + 1] = end;
    }

    /** Makes one quote of each two in a cell. */
    void unescape(int cell) {
        int to = start(cell);
        for (int from = to; from < end(cell); from += bytes[from] == '"' ? 2 : 1) {
            bytes[to++] = bytes[from];
        }
        bounds[2 * cell + 1] = to;
    }

    /** Drops the cells from the given one on. */
    void truncate(int cells) {
        size = cells;
    }
}
