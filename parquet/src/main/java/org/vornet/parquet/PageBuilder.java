package org.vornet.parquet;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.vornet.parquet.file.Thrift;

/** Gathers the entries of one page, and encodes them: levels as runs, values plain, and all packed with Snappy. */
final class PageBuilder {
    private final LevelRuns repetitions = new LevelRuns();
    private final LevelRuns definitions = new LevelRuns();
    private final boolean isList;
    private ByteBuffer values = buffer(256);
    private int entries;
    private int flags;

    PageBuilder(boolean isList) {
        this.isList = isList;
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Starts an entry. One that is present then needs its value. */
    void entry(int repetition, int definition) {
        if (isList) {
            repetitions.add(repetition);
        }
        definitions.add(definition);
        entries++;
    }

    void value(long bits) {
        reserve(Long.BYTES).putLong(bits);
    }

    /** Adds a value in as many bits as its type has. */
    void value(long bits, Type type) {
        if (type == Type.BOOLEAN) {
            int bit = flags++ % Byte.SIZE;
            if (bit == 0) {
                reserve(1).put((byte) 0);
            }
            int last = values.position() - 1;
            values.put(last, (byte) (values.get(last) | bits << bit));
        } else if (type == Type.INT32 || type == Type.FLOAT) {
            reserve(Integer.BYTES).putInt((int) bits);
        } else {
            value(bits);
        }
    }

    void value(byte[] bytes) {
        reserve(Integer.BYTES + bytes.length).putInt(bytes.length).put(bytes);
    }

    private ByteBuffer reserve(int bytes) {
        if (bytes > values.remaining()) {
            values = buffer(Math.max(2 * values.capacity(), values.position() + bytes))
                    .put(values.flip());
        }
        return values;
    }

    int entries() {
        return entries;
    }

    int valueBytes() {
        return values.position();
    }

    /** Returns the values alone, and starts anew. */
    byte[] takeValues() {
        byte[] plain = new byte[values.position()];
        values.get(0, plain);
        repetitions.take();
        definitions.take();
        values.clear();
        entries = 0;
        return plain;
    }

    /** Returns the page with its header, adds its sizes to those of a chunk, and starts anew. */
    byte[] takePage(ColumnMetaData chunk) throws IOException {
        byte[] first = isList ? repetitions.take() : new byte[0];
        byte[] second = definitions.take();
        byte[] body = buffer(first.length + second.length + values.position())
                .put(first)
                .put(second)
                .put(values.flip())
                .array();
        SnappyCompressor snappy = new SnappyCompressor();
        byte[] packed = new byte[snappy.maxCompressedLength(body.length)];
        int length = snappy.compress(body, 0, body.length, packed, 0, packed.length);
        CRC32 crc = new CRC32();
        crc.update(packed, 0, length);
        ByteArrayOutputStream page = new ByteArrayOutputStream(length + 64);
        page.write(Thrift.write(new PageHeader(PageType.DATA_PAGE, body.length, length)
                .setCrc((int) crc.getValue())
                .setData_page_header(new DataPageHeader(entries, Encoding.PLAIN, Encoding.RLE, Encoding.RLE))));
        chunk.total_uncompressed_size += page.size() + body.length;
        chunk.total_compressed_size += page.size() + length;
        chunk.num_values += entries;
        page.write(packed, 0, length);
        values.clear();
        entries = 0;
        flags = 0;
        return page.toByteArray();
    }

    /** Levels as repeated runs, of which a column without nulls has one to a page. */
    private static final class LevelRuns {
        private final ByteArrayOutputStream runs = new ByteArrayOutputStream();
        private int level;
        private int count;

        void add(int next) {
            if (next != level) {
                endRun();
                level = next;
            }
            count++;
        }

        private void endRun() {
            if (count > 0) {
                for (int header = count << 1; header != 0; header >>>= 7) {
                    runs.write(header > 0x7F ? header | 0x80 : header);
                }
                runs.write(level);
                count = 0;
            }
        }

        /** Returns the runs behind their length. */
        byte[] take() {
            endRun();
            byte[] bytes = buffer(Integer.BYTES + runs.size())
                    .putInt(runs.size())
                    .put(runs.toByteArray())
                    .array();
            runs.reset();
            return bytes;
        }
    }
}
