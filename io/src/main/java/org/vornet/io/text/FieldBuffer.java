package org.vornet.io.text;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where many cells lie in one array of UTF-8, so that a cell costs neither an object nor a copy. */
final class FieldBuffer {
    byte[] bytes = {};

    /** The start and the end of each cell. */
    int[] bounds;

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
        reserve(1);
        bounds[2 * size] = start;
        bounds[2 * size++ + 1] = end;
    }

    /** Makes room for more cells, whose bounds are then written directly and counted by {@link #resize}. */
    void reserve(int cells) {
        if (2 * (size + cells) > bounds.length) {
            bounds = Arrays.copyOf(bounds, Math.max(2 * bounds.length, 2 * (size + cells)));
        }
    }

    /** Makes one quote of each two in a cell. */
    void unescape(int cell) {
        int to = start(cell);
        for (int from = to; from < end(cell); from += bytes[from] == '"' ? 2 : 1) {
            bytes[to++] = bytes[from];
        }
        bounds[2 * cell + 1] = to;
    }

    /** Sets the number of cells. */
    void resize(int cells) {
        size = cells;
    }
}
