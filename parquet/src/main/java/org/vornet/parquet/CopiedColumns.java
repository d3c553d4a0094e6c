package org.vornet.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.TypeDefinedOrder;
import org.vornet.parquet.file.FileRange;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;

/** The columns of another file, whose chunks are copied byte for byte, so that they keep their types and cost no decoding. */
final class CopiedColumns implements Closeable {
    /** What describes single columns, and so stays true beside new ones. */
    private static final List<String> KEPT_PROPERTIES = List.of("geo", "pandas");

    private final Path path;
    private final FileChannel file;
    final Footer footer;
    private final List<RowGroup> groups;
    private int ended;

    CopiedColumns(Path path) throws IOException {
        this.path = path;
        this.file = FileChannel.open(path);
        try {
            this.footer = Footer.read(file, Runtime.getRuntime().maxMemory());
        } catch (Refusal e) {
            file.close();
            throw e.of(path.toString());
        }
        this.groups = footer.metadata().row_groups.stream()
                .filter(one -> one.num_rows > 0)
                .toList();
    }

    /** Returns the names of the top-level fields. */
    List<String> fields() {
        return footer.leaves().stream().map(Leaf::field).distinct().toList();
    }

    /** Returns the rows of the next row group, or 0 if none is left. */
    long nextRows() {
        return ended == groups.size() ? 0 : groups.get(ended).num_rows;
    }

    /** Notes that the new columns have their cells for one more row group. */
    void endGroup() {
        ended++;
    }

    /** Copies a row group's chunks to that place in a file, and returns what the footer says of them. */
    List<ColumnChunk> copy(int group, OutputStream out, long position) throws IOException {
        List<ColumnChunk> chunks = new ArrayList<>();
        long at = position;
        for (ColumnChunk chunk : groups.get(group).columns) {
            ColumnMetaData moved = chunk.meta_data.deepCopy();
            long start = Footer.start(moved);
            if (new FileRange(file, start, start + moved.total_compressed_size).transferTo(out)
                    < moved.total_compressed_size) {
                throw new IOException(path + " was cut short while it was read");
            }
            if (start == moved.dictionary_page_offset) {
                moved.setDictionary_page_offset(at);
            } else {
                moved.unsetDictionary_page_offset();
            }
            moved.data_page_offset += at - start;
            moved.unsetIndex_page_offset();
            moved.unsetBloom_filter_offset();
            moved.unsetBloom_filter_length();
            chunks.add(new ColumnChunk(0).setMeta_data(moved));
            at += moved.total_compressed_size;
        }
        return chunks;
    }

    /** Puts these columns before the others in a new footer. */
    void describeIn(FileMetaData copy, int newLeaves) {
        FileMetaData own = footer.metadata();
        copy.schema.get(0).num_children += own.schema.get(0).num_children;
        copy.schema.addAll(1, own.schema.subList(1, own.schema.size()));
        if (own.isSetColumn_orders() && own.column_orders.stream().allMatch(ColumnOrder::isSet)) {
            copy.setColumn_orders(new ArrayList<>(own.column_orders));
            copy.column_orders.addAll(Collections.nCopies(newLeaves, ColumnOrder.TYPE_ORDER(new TypeDefinedOrder())));
        }
        for (String key : KEPT_PROPERTIES) {
            if (footer.property(key) != null) {
                copy.addToKey_value_metadata(new KeyValue(key).setValue(footer.property(key)));
            }
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
