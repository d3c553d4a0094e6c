package org.vornet.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.vornet.io.cell.Numerals;
import org.vornet.parquet.ParquetWriter.Kind;

/**
 * Turns the cells of one column into chunks of pages. A column of the kind {@link Kind#CELLS} is put aside as text, and encoded
 * once all its cells are known.
 */
final class ColumnWriter {
    private static final int LIST_ITEM = 2;

    /** The pages of a column in one row group. */
    record WrittenChunk(ColumnMetaData metadata, List<Spool.Piece> pages) {}

    final Kind kind;
    final String name;
    private final ColumnType declared;
    private final Spool spool;
    private final int pageBytes;
    private final PageBuilder page;
    private final CellTypes seen = new CellTypes();
    private WrittenChunk chunk = newChunk();

    ColumnWriter(String name, Kind kind, ColumnType declared, Spool spool, int pageBytes) {
        this.declared = declared;
        this.name = name;
        this.kind = kind;
        this.spool = spool;
        this.pageBytes = pageBytes;
        this.page = new PageBuilder(kind == Kind.LONG_LIST);
    }

    private static WrittenChunk newChunk() {
        return new WrittenChunk(
                new ColumnMetaData(
                        Type.INT64,
                        List.of(Encoding.PLAIN, Encoding.RLE),
                        List.of(),
                        CompressionCodec.SNAPPY,
                        0,
                        0,
                        0,
                        0),
                new ArrayList<>());
    }

    void addNull() throws IOException {
        if (kind == Kind.CELLS) {
            add("");
        } else {
            page.entry(0, 0);
            endCell();
        }
    }

    void add(long bits) throws IOException {
        page.entry(0, 1);
        page.value(bits);
        endCell();
    }

    void add(double number) throws IOException {
        page.entry(0, 1);
        page.value(
                declared.size() == Float.SIZE
                        ? Float.floatToRawIntBits((float) number)
                        : Double.doubleToRawLongBits(number),
                declared.stored());
        endCell();
    }

    void add(String text) throws IOException {
        if (kind == Kind.CELLS) {
            seen.add(text);
        }
        declared.add(text, page);
        page.entry(0, 1);
        endCell();
    }

    void add(int[] items) throws IOException {
        if (items.length == 0) {
            page.entry(0, LIST_ITEM - 1);
        }
        for (int i = 0; i < items.length; i++) {
            page.entry(Math.min(i, 1), LIST_ITEM);
            page.value(items[i]);
        }
        endCell();
    }

    private void endCell() throws IOException {
        if (page.valueBytes() >= pageBytes || page.entries() >= pageBytes) {
            endPage();
        }
    }

    private void endPage() throws IOException {
        chunk.pages.add(spool.add(kind == Kind.CELLS ? page.takeValues() : page.takePage(chunk.metadata)));
    }

    /** Returns the chunk of the cells since the last call. */
    WrittenChunk endChunk() throws IOException {
        if (page.entries() > 0 || chunk.pages.isEmpty()) {
            endPage();
        }
        WrittenChunk ended = chunk;
        chunk = newChunk();
        return ended;
    }

    /** Writes a chunk's pages, which start at that place in the file, and returns what the footer says of them. */
    ColumnChunk write(WrittenChunk ended, OutputStream out, long position) throws IOException {
        for (Spool.Piece piece : ended.pages) {
            out.write(kind == Kind.CELLS ? encode(piece.bytes(), ended.metadata) : piece.bytes());
        }
        List<SchemaElement> path = schema();
        return new ColumnChunk(0)
                .setMeta_data(ended.metadata
                        .setType(path.get(path.size() - 1).type)
                        .setPath_in_schema(
                                path.stream().map(SchemaElement::getName).toList())
                        .setData_page_offset(position));
    }

    private byte[] encode(byte[] plain, ColumnMetaData metadata) throws IOException {
        Kind stored = seen.kind();
        ByteBuffer cells = ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
        while (cells.hasRemaining()) {
            byte[] bytes = new byte[cells.getInt()];
            cells.get(bytes);
            String number = stored == Kind.TEXT ? "" : new String(bytes, ISO_8859_1).trim();
            boolean isNull = stored == Kind.TEXT ? bytes.length == 0 : !CellTypes.isNumber(number);
            page.entry(0, isNull ? 0 : 1);
            if (!isNull && stored == Kind.TEXT) {
                page.value(bytes);
            } else if (!isNull) {
                page.value(
                        stored == Kind.LONG
                                ? Long.parseLong(number)
                                : Double.doubleToRawLongBits(Numerals.value(number)));
            }
        }
        return page.takePage(metadata);
    }

    /** Returns the type of the values, or of a list's items. */
    ColumnType type() {
        return kind == Kind.CELLS ? typeOf(seen.kind()) : declared;
    }

    static ColumnType typeOf(Kind kind) {
        return switch (kind) {
            case DOUBLE -> ColumnType.DOUBLE;
            case LONG, LONG_LIST -> ColumnType.LONG;
            case TEXT, CELLS -> ColumnType.STRING;
        };
    }

    /** Returns the column's part of the schema, from its field down to its leaf. */
    List<SchemaElement> schema() {
        SchemaElement field = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
        if (kind != Kind.LONG_LIST) {
            return List.of(type().describe(field));
        }
        return List.of(
                field.setNum_children(1)
                        .setConverted_type(ConvertedType.LIST)
                        .setLogicalType(LogicalType.LIST(new ListType())),
                new SchemaElement("list")
                        .setRepetition_type(FieldRepetitionType.REPEATED)
                        .setNum_children(1),
                new SchemaElement("element")
                        .setRepetition_type(FieldRepetitionType.REQUIRED)
                        .setType(Type.INT64));
    }
}
