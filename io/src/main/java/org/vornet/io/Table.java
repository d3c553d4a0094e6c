package org.vornet.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An open text table or .npy array, plain or gzip, told apart by content. {@link Samples}, {@link Queries} or
 * {@link NearestRows} reads its rows, once.
 *
 * <p>Whatever is wrong with a file's content is an {@link IOException} whose message names the file, the place and the
 * cause.
 */
public abstract sealed class Table implements Closeable permits TextTable, NpyTable {
    private static final String[][] OTHER_FORMATS = {
        {"PK\u0003\u0004", "a zip archive, such as .xlsx, .ods or .npz"},
        {"\u00d0\u00cf\u0011\u00e0", "an Excel .xls workbook"},
        {"PAR1\u0015", "a Parquet file"},
        {"\u0089HDF", "an HDF5 or NetCDF file"},
        {"\u00fd7zXZ", "packed with xz"},
        {"(\u00b5/\u00fd", "packed with zstd"},
        {"BZh91AY", "packed with bzip2"},
        {"%PDF-", "a PDF document"},
        {"\u0089PNG", "a picture"}
    };

    final ByteSource source;
    final ReadOptions options;
    private final List<String> writtenNames;
    private final List<String> names = new ArrayList<>();

    /** Takes the names as written, which are empty where a column has none. */
    Table(ByteSource source, ReadOptions options, List<String> writtenNames) {
        this.source = source;
        this.options = options;
        this.writtenNames = writtenNames;
        for (String name : writtenNames) {
            names.add(name.isEmpty() ? positionName(names.size()) : name);
        }
    }

    /** Opens a file and reads its header. */
    public static Table open(Path file, ReadOptions options) throws IOException {
        return open(ByteSource.open(file), options);
    }

    /**
     * Reads the header of a stream, which the table then owns.
     *
     * @param name what messages call the stream
     */
    public static Table open(InputStream stream, String name, ReadOptions options) throws IOException {
        return open(new ByteSource(stream, name, -1), options);
    }

    private static Table open(ByteSource source, ReadOptions options) throws IOException {
        try {
            source.unpack();
            String start = source.peek(8);
            if (start.startsWith(NpyHeader.MAGIC)) {
                return new NpyTable(source, options, NpyHeader.read(source));
            }
            if (start.startsWith("\u0089VORNET")) {
                throw new IOException(source.name + " is a model, which is read only as SAMPLES and from a plain file");
            }
            for (String[] format : OTHER_FORMATS) {
                if (start.startsWith(format[0])) {
                    throw new IOException(source.name + " is " + format[1]
                            + "; Vornet reads text tables and .npy arrays, plain or gzip");
                }
            }
            return TextTable.of(source, options);
        } catch (IOException | RuntimeException e) {
            source.close();
            throw e;
        }
    }

    /** Returns what messages call the file. */
    public final String name() {
        return source.name;
    }

    /** Returns the columns' names. Those that have none are c1, c2 and so on, by position. */
    public final List<String> columnNames() {
        return List.copyOf(names);
    }

    /** Returns the share of the rows that is read, roughly, or NaN if the length is unknown. */
    public abstract double shareRead();

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Returns up to that many of the next rows, fewer where they are long, or null at the end. */
    abstract @Nullable Rows next(int maxRows) throws IOException;

    abstract boolean hasHeader();

    /** Returns whether the header is a comment, which may be no list of names at all. */
    boolean isHeaderDoubtful() {
        return false;
    }

    /** Returns whether the first column only counts the rows, so that nothing is lost without it. */
    boolean startsWithCount() {
        return false;
    }

    /** Returns whether a column has been read as dates. */
    boolean holdsDates(int column) {
        return false;
    }

    /** Returns 1 if the first column is the unnamed index that R and pandas write, else 0. */
    final int indexColumns() {
        String first = writtenNames.get(0);
        boolean isUnnamed = first.isEmpty() || first.equals("Unnamed: 0") || first.equals("...1");
        return hasHeader() && width() > 1 && isUnnamed ? 1 : 0;
    }

    final int width() {
        return names.size();
    }

    final String columnName(int column) {
        return names.get(column);
    }

    final void warn(String warning) {
        options.warnings.accept(warning);
    }

    static String positionName(int column) {
        return "c" + (column + 1);
    }
}
