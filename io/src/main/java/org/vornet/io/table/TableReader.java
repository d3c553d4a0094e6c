package org.vornet.io.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open table of some format: its columns' names, and its rows a block at a time. A reader hands out the cells as they are
 * stored. What they mean as coordinates and values is decided elsewhere, in one way for all formats.
 */
public abstract class TableReader implements Closeable {
    /** The most columns that a table may have. */
    public static final int MAX_COLUMNS = 1 << 17;

    public final ByteSource source;
    public final ReadSettings settings;
    private final List<String> writtenNames;
    private final List<String> names = new ArrayList<>();

    /** Takes the names as written, which are empty where a column has none. */
    protected TableReader(ByteSource source, ReadSettings settings, List<String> writtenNames) {
        this.source = source;
        this.settings = settings;
        this.writtenNames = writtenNames;
        for (String name : writtenNames) {
            names.add(name.isEmpty() ? "c" + (names.size() + 1) : name);
        }
    }

    /**
     * Returns up to that many of the next rows, fewer where they are long, or null at the end. A block stays valid, and may be
     * used by another thread, while later ones are read.
     */
    public abstract @Nullable Rows next(int maxRows) throws IOException;

    /** Returns the share of the rows that is read, roughly, or NaN if the length is unknown. */
    public abstract double shareRead();

    /** Returns whether the file names its columns. */
    public abstract boolean hasHeader();

    /** Returns the columns that the format itself marks as a point's coordinates, x first, or none. */
    public int[] coordinateColumns() {
        return new int[0];
    }

    /** Returns the number of rows if the file states it, else -1. */
    public long rowCount() {
        return -1;
    }

    /** Returns whether a column is stored as floats of at most 32 bits. */
    public boolean holdsFloats(int column) {
        return false;
    }

    /** Returns the unit that the file states for a column, apart from its name, or "". */
    public String unit(int column) {
        return "";
    }

    /** Returns 1 if the first column is an index that the file only describes, and so has no position, else 0. */
    public int describedColumns() {
        return 0;
    }

    public ReferenceSystem referenceSystem() {
        return ReferenceSystem.UNKNOWN;
    }

    /** Returns the character between the cells of delimited text, or 0 for a format whose numbers have no locale. */
    public char delimiter() {
        return 0;
    }

    /** Returns the types that the format stores some columns in, by their names. */
    public Map<String, String> storedTypes() {
        return Map.of();
    }

    /** Returns whether the header is a comment, which may be no list of names at all. */
    public boolean isHeaderDoubtful() {
        return false;
    }

    /** Returns whether the first column only counts the rows, so that nothing is lost without it. */
    public boolean startsWithCount() {
        return false;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Returns what messages call the file. */
    public final String name() {
        return source.name;
    }

    /** Returns the columns' names. Those that have none are c1, c2 and so on, by position. */
    public final List<String> columnNames() {
        return List.copyOf(names);
    }

    public final String columnName(int column) {
        return names.get(column);
    }

    public final int width() {
        return names.size();
    }

    /** Returns 1 if the first column is an index of R's or pandas' that is unnamed or only described, else 0. */
    public final int indexColumns() {
        String first = writtenNames.get(0);
        boolean isUnnamed = first.isEmpty() || first.equals("Unnamed: 0") || first.equals("...1");
        return hasHeader() && width() > 1 && isUnnamed ? 1 : describedColumns();
    }

    public final void warn(String warning) {
        settings.warnings.accept(warning);
    }
}
