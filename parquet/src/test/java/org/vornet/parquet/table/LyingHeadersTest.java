package org.vornet.parquet.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.file.Footer;
import org.vornet.parquet.file.Thrift;

/** A file of one page, whose headers are changed to claim too much, is read with the limits of a heap of 8 MB. */
class LyingHeadersTest {
    private static final byte[] ONE_DOUBLE = {0, 0, 0, 0, 0, 0, -8, 63};

    @TempDir
    Path folder;

    private final PageHeader page = new PageHeader(PageType.DATA_PAGE, 8, 8)
            .setData_page_header(new DataPageHeader(1, Encoding.PLAIN, Encoding.RLE, Encoding.RLE));
    private final ColumnMetaData chunk =
            new ColumnMetaData(Type.DOUBLE, List.of(), List.of("x"), CompressionCodec.UNCOMPRESSED, 1, 0, 0, 4);
    private final RowGroup group = new RowGroup(List.of(new ColumnChunk(0).setMeta_data(chunk)), 0, 1);
    private final List<SchemaElement> schema = new ArrayList<>(List.of(
            new SchemaElement("root").setNum_children(1),
            new SchemaElement("x").setType(Type.DOUBLE).setRepetition_type(FieldRepetitionType.REQUIRED)));
    private byte[] body = ONE_DOUBLE;

    private String read() throws IOException {
        byte[] header = Thrift.write(page.setCompressed_page_size(body.length));
        chunk.setTotal_compressed_size(header.length + body.length);
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        data.write(header);
        data.write(body);
        return read(data.toByteArray(), Thrift.write(new FileMetaData(1, schema, group.num_rows, List.of(group))));
    }

    private String read(byte[] data, byte[] footer) throws IOException {
        byte[] magic = Footer.MAGIC.getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(data.length + footer.length + 12).order(ByteOrder.LITTLE_ENDIAN);
        Path file = Files.write(
                folder.resolve("t"),
                bytes.put(magic)
                        .put(data)
                        .put(footer)
                        .putInt(footer.length)
                        .put(magic)
                        .array());
        try (ByteSource source = ByteSource.open(file);
                TableReader table = ParquetTable.open(source, new ReadSettings(), 8 << 20)) {
            return table.next(100).text(0, 0);
        }
    }

    private void isRefused(String cause) {
        assertThatIOException().isThrownBy(this::read).withMessageContainingAll(folder.toString(), cause);
    }

    @Test
    void theHonestFileIsReadUnlessItsChecksumFails() throws IOException {
        assertThat(read()).isEqualTo("1.5");
        page.setCrc(1);
        isRefused("checksum");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "BROTLI", "LZ4", "LZ4_RAW"})
    void aPagesSize(CompressionCodec codec) {
        chunk.setCodec(codec);
        page.setUncompressed_page_size(1 << 30);
        isRefused("does not unpack to the size");
    }

    @Test
    void valuesMustUseUpTheirPageAndKeepToTheirStatistics() throws IOException {
        chunk.setStatistics(new Statistics().setMin_value(ONE_DOUBLE).setMax_value(ONE_DOUBLE));
        body = Arrays.copyOf(ONE_DOUBLE, 16);
        page.setUncompressed_page_size(16);
        assertThat(read()).isEqualTo("1.5");
        body[15] = 1;
        isRefused("more bytes than its values");
        body[0] = 1;
        isRefused("outside the range");
    }

    @Test
    void aPageThatReallyIsTooLarge() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(new byte[5 << 20]);
        }
        body = packed.toByteArray();
        chunk.setCodec(CompressionCodec.GZIP);
        page.setUncompressed_page_size(5 << 20);
        isRefused("half the heap");
    }

    @Test
    void countsOfRowsAndValues() {
        page.data_page_header.setNum_values(Integer.MAX_VALUE);
        isRefused("more values than the footer");
        group.setNum_rows(1L << 60);
        isRefused("more or fewer values");
        chunk.setNum_values(1L << 60);
        isRefused("do not fit its header");
        page.setType(PageType.DICTIONARY_PAGE)
                .setDictionary_page_header(new DictionaryPageHeader(Integer.MAX_VALUE, Encoding.PLAIN));
        isRefused("a dictionary claims");
    }

    @Test
    void anEndlessList() {
        schema.get(1).setRepetition_type(FieldRepetitionType.REPEATED).setType(Type.INT32);
        chunk.setType(Type.INT32).setNum_values(1 << 30);
        page.data_page_header.setEncoding(Encoding.DELTA_BINARY_PACKED).setNum_values(1 << 30);
        body = HexFormat.of()
                .parseHex("08000000" + "0200" + "feffffff0701" + "06000000" + "808080800801" + "8080808004" + "01"
                        + "8080808004" + "000000");
        page.setUncompressed_page_size(body.length);
        isRefused("half the heap");
    }

    @Test
    void theFootersListsAndNesting() {
        for (String footer : List.of("150219fcffffffff07", "68ffffffff07", "fc".repeat(100_000))) {
            assertThatIOException()
                    .isThrownBy(() -> read(new byte[0], HexFormat.of().parseHex(footer)))
                    .withMessageContaining("footer cannot be parsed");
        }
        assertThatIOException()
                .isThrownBy(() -> read(new byte[0], new byte[1 << 19]))
                .withMessageContaining("the limit is");
        schema.addAll(1, Collections.nCopies(100, new SchemaElement("g").setNum_children(1)));
        isRefused("nested more than 64");
    }
}
