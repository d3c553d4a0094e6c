package org.vornet.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.file.Thrift;

/**
 * Writes a Parquet file a cell at a time, row after row, in little memory. Every column may hold nulls.
 *
 * <pre>{@code
 * try (ParquetWriter parquet = new ParquetWriter(out)) {
 *     parquet.column("station", Kind.TEXT);
 *     parquet.column("rain", Kind.DOUBLE);
 *     parquet.add("Kew").add(612.5);
 *     parquet.finish();
 * }
 * }</pre>
 */
public final class ParquetWriter implements Closeable {
    private static final int GROUP_CELLS = 1 << 22;
    private static final int GROUP_ROWS = 1 << 20;

    /** What a column holds. */
    public enum Kind {
        /** 64-bit floats. */
        DOUBLE,
        /** 64-bit integers. */
        LONG,
        /** Strings. */
        TEXT,
        /** Lists of 64-bit integers. */
        LONG_LIST,
        /**
         * The cells of a text table, given as strings. They are stored as integers if all are, else as floats if all are numbers,
         * else as strings. Since the last cell can decide that, the file waits in a temporary one until it is finished.
         */
        CELLS
    }

    private record Group(long rows, List<ColumnWriter.WrittenChunk> chunks) {}

    private final OutputStream out;
    private final @Nullable CopiedColumns copied;
    private final Spool spool = new Spool(Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 8));
    private final Set<String> takenNames = new HashSet<>();
    private final List<ColumnWriter> columns = new ArrayList<>();
    private final List<Group> waiting = new ArrayList<>();
    private final List<RowGroup> written = new ArrayList<>();
    private long position;
    private boolean hasCells;
    private int column;
    private long rows;
    private long groupRows;

    /** Starts a file. The stream stays the caller's to close. */
    public ParquetWriter(OutputStream out) {
        this(out, null);
    }

    private ParquetWriter(OutputStream out, @Nullable CopiedColumns copied) {
        this.out = out;
        this.copied = copied;
        for (String name : copied == null ? List.<String>of() : copied.fields()) {
            takenNames.add(name.toLowerCase(Locale.ROOT));
        }
    }

    /**
     * Starts a file that holds the columns of another Parquet file, unchanged, and then new ones. The caller adds the new columns'
     * cells for each row of that file.
     */
    public static ParquetWriter extending(Path file, OutputStream out) throws IOException {
        return new ParquetWriter(out, new CopiedColumns(file));
    }

    /**
     * Declares the next column, and returns its name. Readers need names to differ by more than their case, so one that is taken
     * gets _2, _3 and so on.
     *
     * @throws IllegalStateException if a cell has been added
     */
    public String column(String name, Kind kind) {
        return column(name, kind, ColumnWriter.typeOf(kind));
    }

    /**
     * Does what {@link #column(String, Kind)} does for a type that {@link org.vornet.io.Table#storedTypes} gave. The cells of
     * {@code float32} and {@code float64} are added as doubles, and all others as the texts that they were read as. The others
     * are {@code bool}, {@code int8} to {@code uint64}, {@code string}, {@code category}, {@code date}, and the likes of {@code
     * decimal[9,2]}, {@code time[us]}, {@code duration[s]}, {@code timestamp[ms]} and {@code timestamp[ns,Europe/Berlin]}.
     *
     * @throws IllegalArgumentException for any other type
     */
    public String column(String name, String type) {
        ColumnType known = ColumnType.of(type);
        if (known == null) {
            throw new IllegalArgumentException("no column of the type " + type + " can be written");
        }
        return column(name, known.name().equals("float") ? Kind.DOUBLE : Kind.TEXT, known);
    }

    /** Returns whether {@link #column(String, String)} takes a type, and that holds each of some cells exactly. Empty ones are nulls. */
    public static boolean canStore(String type, Stream<String> cells) {
        ColumnType known = ColumnType.of(type);
        return known != null && (known.isText() || cells.allMatch(cell -> cell.isEmpty() || known.holds(cell)));
    }

    private String column(String name, Kind kind, ColumnType type) {
        if (hasCells) {
            throw new IllegalStateException("all columns must be declared before the first cell");
        }
        String free = name;
        for (int copy = 2; !takenNames.add(free.toLowerCase(Locale.ROOT)); copy++) {
            free = name + "_" + copy;
        }
        // Each column holds a page, so those of a wide table are smaller.
        columns.add(new ColumnWriter(
                free, kind, type, spool, Math.max(1 << 10, Math.min(1 << 19, (1 << 23) / (columns.size() + 1)))));
        return free;
    }

    /** Adds the next cell, which is in a column of the kind {@link Kind#DOUBLE}. The last cell of a row ends it. */
    public ParquetWriter add(double number) throws IOException {
        next(Kind.DOUBLE).add(number);
        return advance();
    }

    /** Adds the next cell, which is in a column of the kind {@link Kind#LONG}. */
    public ParquetWriter add(long number) throws IOException {
        next(Kind.LONG).add(number);
        return advance();
    }

    /** Adds the next cell, which is in a column of the kind {@link Kind#TEXT} or {@link Kind#CELLS}. */
    public ParquetWriter add(String text) throws IOException {
        next(columns.get(column).kind == Kind.CELLS ? Kind.CELLS : Kind.TEXT).add(text);
        return advance();
    }

    /** Adds the next cell, which is in a column of the kind {@link Kind#LONG_LIST}. */
    public ParquetWriter add(int[] items) throws IOException {
        next(Kind.LONG_LIST).add(items);
        return advance();
    }

    /** Adds a null as the next cell. */
    public ParquetWriter addNull() throws IOException {
        next(columns.get(column).kind).addNull();
        return advance();
    }

    private ColumnWriter next(Kind kind) {
        ColumnWriter next = columns.get(column);
        if (next.kind != kind) {
            throw new IllegalStateException("column " + column + " is of the kind " + next.kind + ", not " + kind);
        }
        if (rows == 0 && column == 0) {
            hasCells = true;
            groupRows = copied != null
                    ? copied.nextRows()
                    : Math.max(1 << 14, Math.min(GROUP_ROWS, GROUP_CELLS / columns.size()));
            if (groupRows == 0) {
                throw new IllegalStateException("the file that is extended has no more rows");
            }
        }
        return next;
    }

    private ParquetWriter advance() throws IOException {
        if (++column == columns.size()) {
            column = 0;
            if (++rows == groupRows) {
                endGroup();
            }
        }
        return this;
    }

    private void endGroup() throws IOException {
        List<ColumnWriter.WrittenChunk> chunks = new ArrayList<>();
        for (ColumnWriter writer : columns) {
            chunks.add(writer.endChunk());
        }
        waiting.add(new Group(rows, chunks));
        rows = 0;
        if (copied != null) {
            copied.endGroup();
        }
        if (columns.stream().noneMatch(writer -> writer.kind == Kind.CELLS)) {
            writeWaiting();
        }
    }

    private void writeWaiting() throws IOException {
        if (position == 0) {
            out.write(Footer.MAGIC.getBytes(ISO_8859_1));
            position = Footer.MAGIC.length();
        }
        for (Group group : waiting) {
            long start = position;
            List<ColumnChunk> chunks = copied == null ? new ArrayList<>() : copied.copy(written.size(), out, start);
            position += chunks.stream()
                    .mapToLong(chunk -> chunk.meta_data.total_compressed_size)
                    .sum();
            for (int i = 0; i < columns.size(); i++) {
                chunks.add(columns.get(i).write(group.chunks.get(i), out, position));
                position += group.chunks.get(i).metadata().total_compressed_size;
            }
            long unpacked = chunks.stream()
                    .mapToLong(chunk -> chunk.meta_data.total_uncompressed_size)
                    .sum();
            written.add(new RowGroup(chunks, unpacked, group.rows)
                    .setFile_offset(start)
                    .setTotal_compressed_size(position - start));
        }
        waiting.clear();
        spool.clear();
    }

    /**
     * Writes what is left and the footer, and flushes the stream.
     *
     * @throws IllegalStateException if the last row lacks cells, or an extended file has more rows
     */
    public void finish() throws IOException {
        if (column != 0 || (copied != null && copied.nextRows() > 0)) {
            throw new IllegalStateException("some rows lack cells");
        }
        if (rows > 0) {
            endGroup();
        }
        writeWaiting();
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("schema").setNum_children(columns.size())));
        columns.forEach(writer -> schema.addAll(writer.schema()));
        long total = written.stream().mapToLong(RowGroup::getNum_rows).sum();
        FileMetaData metadata = new FileMetaData(1, schema, total, written).setCreated_by("vornet");
        if (copied != null) {
            copied.describeIn(metadata, columns.size());
        }
        try {
            OtherSchemas.addTo(metadata, copied == null ? null : copied.footer, columns);
        } catch (Refusal e) {
            throw e.of("the Parquet file that is extended");
        }
        byte[] footer = Thrift.write(metadata);
        out.write(footer);
        out.write(ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(footer.length)
                .put(Footer.MAGIC.getBytes(ISO_8859_1))
                .array());
        out.flush();
    }

    /** Frees the temporary file. Without {@link #finish}, what was written is no Parquet file. */
    @Override
    public void close() throws IOException {
        try (spool) {
            if (copied != null) {
                copied.close();
            }
        }
    }
}
