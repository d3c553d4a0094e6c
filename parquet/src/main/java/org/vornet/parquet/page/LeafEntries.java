package org.vornet.parquet.page;

import java.util.Arrays;
import org.vornet.parquet.file.Leaf;

/**
 * Consecutive entries of a leaf. There is one for each row, or in a list one for each item and one for a list that is
 * empty or null. An entry's value is a long or bytes, as the leaf's type has it, and is there only if it is present.
 */
public final class LeafEntries {
    /** What an entry costs beside the bytes of its value, roughly. */
    private static final int OVERHEAD = 24;

    private static final byte[] NONE = {};

    private final Leaf leaf;
    public long[] longs = {};
    public byte[][] bytes = {};
    byte[] definitions = {};
    int size;

    /** In a list, each row's first entry. */
    private int[] starts = {};

    private int rows;

    /** The memory that the entries take, as counted against the budget. */
    public long weight;

    public LeafEntries(Leaf leaf, int capacity) {
        this.leaf = leaf;
        resize(capacity);
    }

    /** Returns lists that are all as long, and hold zeros until their {@link #longs} are set. */
    public static LeafEntries zeros(Leaf leaf, int rows, int length) {
        LeafEntries lists = new LeafEntries(leaf, rows * length);
        for (int row = 0; row < rows; row++) {
            lists.startRow(row * length);
        }
        lists.size = rows * length;
        Arrays.fill(lists.definitions, (byte) leaf.maxDefinition());
        return lists;
    }

    /** Makes a row's list null. */
    public void setNull(int row) {
        definitions[starts[row]] = (byte) (leaf.itemDefinition() - 2);
    }

    private void resize(int capacity) {
        definitions = Arrays.copyOf(definitions, capacity);
        if (leaf.holdsBytes()) {
            bytes = Arrays.copyOf(bytes, capacity);
        } else {
            longs = Arrays.copyOf(longs, capacity);
        }
    }

    /** Marks the start of a list's row, that many entries after those added so far. */
    void startRow(int offset) {
        if (rows == starts.length) {
            starts = Arrays.copyOf(starts, 2 * rows + 16);
        }
        starts[rows++] = size + offset;
    }

    /** Copies entries to the end of these. */
    void add(LeafEntries from, int start, int count, MemoryBudget budget) {
        long added = (long) OVERHEAD * count;
        for (int i = 0; leaf.holdsBytes() && i < count; i++) {
            added += from.isPresent(start + i) ? from.bytes[start + i].length : 0;
        }
        budget.reserve(added);
        weight += added;
        if (count > definitions.length - size) {
            resize(Math.max(Math.addExact(size, count), size + size / 2));
        }
        System.arraycopy(from.definitions, start, definitions, size, count);
        System.arraycopy(
                leaf.holdsBytes() ? from.bytes : from.longs, start, leaf.holdsBytes() ? bytes : longs, size, count);
        size += count;
    }

    /** Moves the first values, which are those of the entries that are present, each to its entry. */
    void spread(int present) {
        for (int entry = size - 1, value = present - 1; value < entry; entry--) {
            if (leaf.holdsBytes()) {
                bytes[entry] = isPresent(entry) ? bytes[value--] : NONE;
            } else if (isPresent(entry)) {
                longs[entry] = longs[value--];
            }
        }
    }

    public boolean isPresent(int entry) {
        return definitions[entry] == leaf.maxDefinition();
    }

    /** Returns the first entry of a list's row. */
    public int start(int row) {
        return starts[row];
    }

    /** Returns the number of items in a row's list, or -1 if the list is null. */
    public int length(int row) {
        int shortfall = leaf.itemDefinition() - definitions[starts[row]];
        return shortfall > 0 ? (shortfall == 1 ? 0 : -1) : (row + 1 < rows ? starts[row + 1] : size) - starts[row];
    }
}
