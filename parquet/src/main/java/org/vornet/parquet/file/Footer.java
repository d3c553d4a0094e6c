package org.vornet.parquet.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.vornet.parquet.file.Refusal.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.jspecify.annotations.Nullable;

/** What the end of a file says about it, once that is known to fit the file. */
public record Footer(FileMetaData metadata, List<Leaf> leaves, long rows) {
    public static final String MAGIC = "PAR1";
    public static final int MAX_BYTES = 256 << 20;

    /** The most that a footer was seen to grow by being parsed, which is for one made of empty structures. */
    private static final int GROWTH = 32;

    public static Footer read(FileChannel file, long maxMemory) throws IOException {
        long end = file.size() - 8;
        ByteBuffer tail = ByteBuffer.wrap(new FileRange(file, Math.max(0, end), end + 8).readNBytes(8));
        String magic = end < 4 ? "" : new String(tail.array(), 4, 4, ISO_8859_1);
        if (!magic.equals(MAGIC)) {
            throw new Refusal(
                    magic.equals("PARE")
                            ? "it is encrypted, which is not read"
                            : "the Parquet file is cut short: it lacks the footer that must end it");
        }
        int length = tail.order(ByteOrder.LITTLE_ENDIAN).getInt(0);
        require(length > 0 && length <= end - 4, "its footer claims more bytes than the file has");
        long limit = Math.min(MAX_BYTES, maxMemory / GROWTH);
        if (length > limit) {
            throw new Refusal("its footer has " + length + " bytes, and with this heap the limit is " + limit
                    + "; write it with fewer row groups");
        }
        FileMetaData metadata =
                Thrift.read(new FileMetaData(), new FileRange(file, end - length, end), length, "its footer");
        if (metadata.isSetEncryption_algorithm()) {
            throw new Refusal("it is encrypted, which is not read");
        }
        List<Leaf> leaves = Leaf.allOf(metadata.schema);
        long rows = 0;
        for (RowGroup group : metadata.row_groups) {
            require(group.num_rows >= 0 && group.num_rows <= Long.MAX_VALUE - rows, "a count of rows is out of range");
            require(group.columns.size() == leaves.size(), "a row group has other columns than the schema");
            rows += group.num_rows;
            for (Leaf leaf : leaves) {
                check(group.columns.get(leaf.index()), leaf, group.num_rows, end - length);
            }
        }
        // An early writer left the total at 0.
        require(rows == metadata.num_rows || metadata.num_rows == 0, "its row groups do not add up to its rows");
        return new Footer(metadata, leaves, rows);
    }

    private static void check(ColumnChunk chunk, Leaf leaf, long rows, long dataEnd) {
        if (chunk.file_path != null && !chunk.file_path.isEmpty()) {
            throw new Refusal("it only describes the data of other files; name one of those");
        }
        ColumnMetaData column = chunk.meta_data;
        require(column != null && column.type == leaf.type(), "a row group has other columns than the schema");
        int levels = column.size_statistics == null ? 0 : column.size_statistics.getDefinition_level_histogramSize();
        require(levels == 0 || levels == leaf.maxDefinition() + 1, "its schema and its statistics differ on nulls");
        if (rows > 0) {
            long size = column.total_compressed_size;
            require(
                    start(column) >= 4 && size > 0 && size <= dataEnd - start(column),
                    "a column lies outside the file");
            require(
                    leaf.lists() > 0 ? column.num_values >= rows : column.num_values == rows,
                    "a column has more or fewer values than its row group has rows");
        }
    }

    /** Returns where a chunk's first page starts. Some writers say 0 for a dictionary that is not there. */
    public static long start(ColumnMetaData chunk) {
        long dictionary = chunk.dictionary_page_offset;
        return dictionary > 0 && dictionary < chunk.data_page_offset ? dictionary : chunk.data_page_offset;
    }

    /** Returns what the writer stored under a key, or null. */
    @Nullable
    public String property(String key) {
        for (KeyValue pair : metadata.isSetKey_value_metadata() ? metadata.key_value_metadata : List.<KeyValue>of()) {
            if (pair.key.equals(key)) {
                return pair.value;
            }
        }
        return null;
    }
}
