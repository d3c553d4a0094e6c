package org.vornet.io.column;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vornet.io.csv.FieldSink;
import org.vornet.model.Column;

/** The plain spellings of a column's numbers, one after another in one array, so that none costs an object. */
final class Spellings implements FieldSink {
    private static final int MAX_BYTES = 1 << 30;

    private byte[] bytes = new byte[64];
    private int[] ends = new int[8];
    private int length;
    private int packed;

    /** Those for which one array has no room. */
    private final List<String> overflow = new ArrayList<>();

    @Override
    public void verbatim(byte[] ascii, int from, int to) {
        if ((to - from > bytes.length - length || packed == ends.length) && !grow(to - from)) {
            overflow.add(new String(ascii, from, to - from, StandardCharsets.ISO_8859_1));
            return;
        }
        System.arraycopy(ascii, from, bytes, length, to - from);
        length += to - from;
        ends[packed++] = length;
    }

    private boolean grow(int more) {
        if (length + more > MAX_BYTES || !overflow.isEmpty()) {
            ends = packed == ends.length ? ends : Arrays.copyOf(ends, packed);
            return false;
        }
        if (length + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, (int) Math.min(MAX_BYTES, 2L * (length + more)));
        }
        if (packed == ends.length) {
            ends = Arrays.copyOf(ends, 2 * packed);
        }
        return true;
    }

    void add(String plain) {
        verbatim(plain.getBytes(StandardCharsets.ISO_8859_1), 0, plain.length());
    }

    int size() {
        return packed + overflow.size();
    }

    String get(int row) {
        if (row >= packed) {
            return overflow.get(row - packed);
        }
        int start = row == 0 ? 0 : ends[row - 1];
        return new String(bytes, start, ends[row] - start, StandardCharsets.ISO_8859_1);
    }

    Column toColumn(String name, double[] numbers) {
        if (overflow.isEmpty()) {
            String all = new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
            return Column.ofSpelledNumbers(name, numbers, all, Arrays.copyOf(ends, packed));
        }
        String[] each = new String[size()];
        Arrays.setAll(each, this::get);
        return Column.ofSpelledNumbers(name, numbers, each);
    }
}
