package org.vornet.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.vornet.io.column.ColumnReader;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.TableReader;

/**
 * An open table, plain or gzip, whose format is told from its content. {@link Samples}, {@link Queries} or
 * {@link NearestRows} reads its rows, once.
 *
 * <p>Whatever is wrong with a file's content is an {@link IOException} whose message names the file, the place and the
 * cause.
 */
public class Table implements Closeable {
    final TableReader reader;
    final ColumnReader columns;

    Table(ByteSource source, ReadOptions options) throws IOException {
        reader = TableFormats.open(source, options.settings);
        columns = new ColumnReader(reader);
    }

    /** Opens a file, or a folder of Parquet files, and reads its header. */
    public static Table open(Path file, ReadOptions options) throws IOException {
        return new Table(Files.isDirectory(file) ? ByteSource.ofFolder(file) : ByteSource.open(file), options);
    }

    /**
     * Reads the header of a stream, which the table then owns.
     *
     * @param name what messages call the stream
     */
    public static Table open(InputStream stream, String name, ReadOptions options) throws IOException {
        return new Table(new ByteSource(stream, name, -1), options);
    }

    /** Returns what messages call the file. */
    public final String name() {
        return reader.name();
    }

    /** Returns the columns' names. Those that have none are c1, c2 and so on, by position. */
    public final List<String> columnNames() {
        return reader.columnNames();
    }

    /** Returns the types of a Parquet file's plain columns, such as {@code int32}, by name. Other formats give none. */
    public final Map<String, String> storedTypes() {
        return reader.storedTypes();
    }

    /** Returns the share of the rows that is read, roughly, or NaN if the length is unknown. */
    public double shareRead() {
        return reader.shareRead();
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
