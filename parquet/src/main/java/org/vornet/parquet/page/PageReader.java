package org.vornet.parquet.page;

import static org.vornet.parquet.file.Refusal.require;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.vornet.parquet.file.FileRange;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.file.Thrift;

/** Reads, checks and unpacks the pages of one file, for all its columns in turn. */
public final class PageReader {
    static final int MAX_PAGE_BYTES = 1 << 30;
    private static final int MAX_HEADER_BYTES = 1 << 24;

    public final MemoryBudget budget;
    private final FileChannel file;
    private final Codecs codecs = new Codecs();
    private byte[] packed = {};

    public PageReader(FileChannel file, MemoryBudget budget) {
        this.file = file;
        this.budget = budget;
    }

    FileRange open(ColumnMetaData chunk) {
        return new FileRange(file, Footer.start(chunk), Footer.start(chunk) + chunk.total_compressed_size);
    }

    PageHeader header(FileRange chunk) throws IOException {
        require(chunk.remaining() > 0, "it has fewer values than the footer states");
        int maxBytes = (int) Math.min(chunk.remaining(), MAX_HEADER_BYTES);
        PageHeader header = Thrift.read(new PageHeader(), chunk, maxBytes, "a page's header");
        require(
                header.compressed_page_size >= 0
                        && header.compressed_page_size <= chunk.remaining()
                        && header.uncompressed_page_size >= 0,
                "a page claims more bytes than its column has");
        return header;
    }

    /** Returns the unpacked page that follows a header, at the start of the given buffer if that is large enough. */
    byte[] body(PageHeader header, FileRange chunk, CompressionCodec codec, byte[] reused) throws IOException {
        int length = header.compressed_page_size;
        int size = header.uncompressed_page_size;
        packed = budget.atLeast(length, packed);
        require(chunk.readNBytes(packed, 0, length) == length, "a page is cut short");
        if (header.isSetCrc()) {
            CRC32 crc = new CRC32();
            crc.update(packed, 0, length);
            require((int) crc.getValue() == header.crc, "a page fails its checksum");
        }

        // In a page of version 2, the levels come first and are never packed.
        DataPageHeaderV2 second = header.data_page_header_v2;
        long levels =
                second == null ? 0 : (long) second.repetition_levels_byte_length + second.definition_levels_byte_length;
        require(levels >= 0 && levels <= Math.min(length, size), "a page's levels are longer than the page");
        int start = (int) levels;
        boolean isStored = start == length || (second != null && !second.is_compressed);
        CompressionCodec used = isStored ? CompressionCodec.UNCOMPRESSED : codec;
        ByteBuffer values = ByteBuffer.wrap(packed, start, length - start);
        if (size > MAX_PAGE_BYTES) {
            throw new Refusal("a page claims " + size + " bytes, and the limit is " + MAX_PAGE_BYTES);
        }
        Codecs.narrowWindow(used, values);
        Codecs.checkSize(used, values, size - start);
        byte[] page = budget.atLeast(size, reused);
        System.arraycopy(packed, 0, page, 0, start);
        codecs.unpack(used, values, page, start, size - start);
        return page;
    }
}
