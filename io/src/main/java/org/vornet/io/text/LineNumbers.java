package org.vornet.io.text;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** The line on which each row of a block starts. Only the rows that do not follow on the next line cost memory. */
final class LineNumbers {
    private final NavigableMap<Integer, Long> jumps = new TreeMap<>();
    private long expected = -1;

    /** Notes the line of the next rows, which follow one another. */
    void add(int row, long line, int rows) {
        if (line != expected) {
            jumps.put(row, line);
        }
        expected = line + rows;
    }

    long of(int row) {
        Map.Entry<Integer, Long> jump = Objects.requireNonNull(jumps.floorEntry(row));
        return jump.getValue() + row - jump.getKey();
    }
}
