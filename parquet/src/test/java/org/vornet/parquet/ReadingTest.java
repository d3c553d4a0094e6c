package org.vornet.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.parquet.ParquetFiles.duck;
import static org.vornet.parquet.ParquetFiles.lines;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.TieRule;
import org.vornet.io.ReadOptions;
import org.vornet.io.Samples;
import org.vornet.io.Table;
import org.vornet.io.table.TableReader;
import org.vornet.model.VoronoiModel;

/** Files that DuckDB writes are read as DuckDB reads them. */
class ReadingTest {
    private static final String TABLE = """
            select if(i % 7 = 0, null, sin(i)) d, cos(i)::float f, (i * i % 5 - 2)::tinyint small, i * 1000003 - 9 counted,
              if(i % 5 = 0, null, hash(i)) u, (hash(i) >> 32)::uinteger u32, if(i % 3 = 0, null, i % 2 = 0) b,
              if(i % 11 = 0, null, 'é' || hash(i) % 9) repeated, md5(i::text) distinct_text,
              (sin(i) * 1e4)::decimal(9, 2) d9, (sin(i) * 1e13)::decimal(18, 4) d18, (sin(i) * 1e20)::decimal(38, 5) d38,
              date '1960-01-01' + i::int dated, md5(i::text)::uuid id, {'a': nullif(i % 4, 0)} s,
              if(i % 13 = 1, null, [sin(i), if(i % 6 = 0, null, i)]) v, if(i % 9 = 0, null, range(i % 4)) l
            from range(2500) t(i)""";

    @TempDir
    Path folder;

    private Path write(String query, String options) throws SQLException {
        Path file = folder.resolve("t.parquet");
        duck("copy (" + query + ") to ? (format parquet" + options + ")", file);
        return file;
    }

    private static VoronoiModel model(Path file) throws IOException {
        try (Table table = Table.open(Files.newInputStream(file), "t", ReadOptions.DETECT)) {
            return Samples.read(table, List.of(), List.of(), false)
                    .builder(TieRule.FIRST)
                    .fit();
        }
    }

    @ParameterizedTest
    @CsvSource({"uncompressed, v1", "snappy, v2", "gzip, v1", "zstd, v2", "lz4_raw, v1", "brotli, v2"})
    void everyTypeCodecAndEncoding(String codec, String version) throws IOException, SQLException {
        Path file = write(TABLE, ", row_group_size 2048, compression " + codec + ", parquet_version " + version);
        List<String> lines = lines(file);
        assertThat(lines.get(0)).endsWith("|id|s.a|v[0]|v[1]|l");
        assertThat(lines.subList(1, lines.size()))
                .hasSize(2500)
                .isEqualTo(duck("select * exclude (s, v, l), s.a, v[1], v[2], l::text from ?", file));
    }

    @Test
    void timesKeepEveryDigit() throws IOException, SQLException {
        Path file = write(
                "select timestamp_ns '1969-12-31 23:59:59.000000001' a, timestamp_ms '2024-02-29 12:00:00.25' b,"
                        + " timestamptz '2024-01-01 01:00:00+01' c, time '01:02:03.5' d",
                "");
        assertThat(lines(file))
                .endsWith("1969-12-31T23:59:59.000000001|2024-02-29T12:00:00.25|2024-01-01T00:00:00Z|01:02:03.5");
    }

    @Test
    void aListOfFloatsIsTheSite() throws IOException, SQLException {
        VoronoiModel model =
                model(write("select i id, [i, 0.5, -i]::float[3] emb, 'c' || i as label from range(2) t(i)", ""));
        assertThat(model.axisNames()).containsExactly("emb[0]", "emb[1]", "emb[2]");
        assertThat(model.site(1)).containsExactly(1, 0.5, -1);
    }

    @Test
    void aListOfAnotherLengthIsNeverCutOrPadded() throws IOException, SQLException {
        String query = "select if(i = %d, [1.0], [1.0, 2.0])::double[] emb, [[1]] deep from range(2000) t(i)";
        Path late = write(query.formatted(1500), "");
        assertThatIOException()
                .isThrownBy(() -> lines(late))
                .withMessageContainingAll("row 1500", "1 number", "have 2");
        List<String> warnings = new ArrayList<>();
        try (TableReader table = ParquetFiles.open(write(query.formatted(3), ""), warnings)) {
            assertThat(table.columnNames()).containsExactly("emb");
        }
        assertThat(String.join("\n", warnings)).contains("emb is read as text: row 3", "deep is left out");
    }

    @Test
    void geoParquetsPointsAreTheSitesAndPandasIndexIsNoValue() throws IOException, SQLException {
        String little = "0101000000000000000000F03F0000000000000040";
        String big = "00000000014008000000000000C010000000000000";
        String metadata =
                ", kv_metadata {geo: '{\"version\":\"1.0.0\",\"primary_column\":\"g\",\"columns\":{\"g\":{\"encoding\":\"WKB\"}}}',"
                        + " pandas: '{\"index_columns\":[\"__index_level_0__\"]}'}";
        String query = "select 5 x, unhex(w) g, 9 __index_level_0__ from (values ('" + little + "'), ('%s')) t(w)";
        Path file = write(query.formatted(big), metadata);
        assertThat(lines(file)).containsExactly("c1|x|y|attribute_x", "9|1|2|5", "9|3|-4|5");
        assertThat(model(file).site(1)).containsExactly(3, -4);
        Path mixed = write(query.formatted("010300000000000000"), metadata);
        assertThatIOException().isThrownBy(() -> model(mixed)).withMessageContainingAll("row 1", "Polygon");
    }

    @Test
    void sparseVectorsGetTheirZeros() throws IOException, SQLException {
        String vector = "{'type': %d::tinyint, 'size': %s::int, 'indices': %s::int[], 'values': %s::double[]}";
        Path file = write(
                "select * from (values (" + vector.formatted(0, 3, "[2]", "[5]") + "), ("
                        + vector.formatted(1, null, null, "[1, 2, 3]") + "), (null), ("
                        + vector.formatted(0, 3, "[]", "[]") + ")) t(f)",
                "");
        assertThat(lines(file)).containsExactly("f.values[0]|f.values[1]|f.values[2]", "0|0|5", "1|2|3", "||", "0|0|0");
        Path beyond = write("select " + vector.formatted(0, 3, "[3]", "[5]") + " f", "");
        assertThatIOException().isThrownBy(() -> lines(beyond)).withMessageContaining("beyond its size");
        assertThat(lines(write("select {'indices': [4], 'values': [0.5::double]} f", "")))
                .endsWith("[4]|[0.5]");
    }

    @Test
    void aFolderIsOneTableWithItsKeys() throws IOException, SQLException {
        Path table = write("select i % 11 as day, i::double x from range(11) t(i)", ", partition_by (day)");
        Files.createFile(table.resolve("_SUCCESS"));
        List<String> lines = lines(table);
        assertThat(lines).hasSize(12).startsWith("day|x", "0|0", "1|1", "2|2").endsWith("10|10");

        duck("copy (select 1::float x) to ? (format parquet)", table.resolve("day=3/more.parquet"));
        assertThatIOException()
                .isThrownBy(() -> lines(table))
                .withMessageContainingAll("more.parquet", "other columns or types");
        Files.createDirectory(table.resolve("_delta_log"));
        assertThatIOException().isThrownBy(() -> lines(table)).withMessageContaining("deleted rows");
    }

    @Test
    void aRangeIndexIsAColumnWithoutAPosition() throws IOException, SQLException {
        String index =
                ", kv_metadata {pandas: '{\"index_columns\":[{\"kind\":\"range\",\"name\":%s,\"start\":%d,\"stop\":2,\"step\":%d}]}'}";
        String query = "select i x, 7 v from range(2) t(i)";
        Path file = write(query, index.formatted("\"trip\"", 8, -3));
        assertThat(lines(file)).containsExactly("trip|x|v", "8|0|7", "5|1|7");
        assertThat(model(file).axisNames()).containsExactly("x");
        try (Table table = Table.open(file, ReadOptions.DETECT)) {
            assertThat(Samples.read(table, List.of("1"), List.of(), false)
                            .schema()
                            .axisNames())
                    .containsExactly("x");
        }
        assertThat(lines(write(query, index.formatted(null, 0, 1)))).startsWith("x|v");
        assertThat(lines(write(query, index.formatted("\"stale\"", -9, 1)))).startsWith("x|v");
    }

    @Test
    void anEncryptedFileIsCalledSo() throws IOException {
        Path file = Files.writeString(folder.resolve("e"), "PARE0\0\0\0" + "ciphertext".repeat(9) + "PARE");
        assertThatIOException().isThrownBy(() -> model(file)).withMessageContaining("an encrypted Parquet file");
        assertThat(model(Files.writeString(folder.resolve("c"), "PARENT,v\n1,2\n"))
                        .axisNames())
                .containsExactly("PARENT");
    }

    @ParameterizedTest
    @CsvSource({"sin(i)", "(i % 3) * 0.5::double"})
    void aSchemaThatDeniesItsNullsIsRefused(String column) throws IOException, SQLException {
        Path file = write("select " + column + " x from range(60) t(i)", "");
        byte[] bytes = Files.readAllBytes(file);
        // The field for the repetition, which says optional, and then the name.
        int at = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("%\2\30\1x");
        bytes[at + 1] = 0;
        Files.write(file, bytes);
        assertThatIOException().isThrownBy(() -> lines(file)).withMessageContainingAll("column x", "damaged");
    }

    @ParameterizedTest
    @CsvSource({"uncompressed, v1", "uncompressed, v2", "snappy, v1", "zstd, v2"})
    void aCutOrDamagedFileIsReadOrRefusedByName(String codec, String version) throws IOException, SQLException {
        Path file = write(TABLE.replace("2500", "24"), ", compression " + codec + ", parquet_version " + version);
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(1);
        int refused = 0;
        int trials = Integer.getInteger("trials", 150);
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(4, bytes.length)] = (byte) (random.nextBoolean() ? -1 : random.nextInt());
            Files.write(file, bytes);
            try {
                lines(file);
            } catch (IOException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 10, trials - 1);
        for (int length = 4; length < whole.length; length += 499) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatIOException()
                    .isThrownBy(() -> lines(file))
                    .withMessageContainingAll(file.toString(), "cut short");
        }
    }
}
