package org.vornet.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.parquet.ParquetFiles.duck;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Parquet project's own test files, which are in ../shared. */
class ParquetSharedCheck {
    private static final Path FILES = Path.of("../../shared/formats/parquet");

    private static List<String> rows(String name) throws IOException {
        List<String> lines = ParquetFiles.lines(FILES.resolve(name + ".parquet"));
        assertThat(lines).hasSizeGreaterThan(1);
        return lines.subList(1, lines.size());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "alltypes_plain.snappy | * replace (decode(date_string_col) as date_string_col, decode(string_col) as string_col,"
                        + " strftime(timestamp_col, '%Y-%m-%dT%H:%M:%S') as timestamp_col)",
                "byte_stream_split.zstd | *",
                "int32_decimal | *",
                "lz4_raw_compressed | c0, decode(c1), v11",
                "list_columns | replace(columns(*)::text, 'NULL', 'null')",
                "geography-points | unnest(regexp_extract(geometry::text, '\\((.*) (.*)\\)', ['x', 'y'])::struct(x double, y double)), id"
            })
    void filesAreReadAsDuckDbReadsThem(String name, String columns) throws IOException, SQLException {
        assertThat(rows(name)).isEqualTo(duck("select " + columns + " from ?", FILES.resolve(name + ".parquet")));
    }

    @Test
    void deltasAreReadAsTheirCsvSays() throws IOException, SQLException {
        assertThat(rows("delta_encoding_optional_column"))
                .isEqualTo(duck(
                        "from read_csv(?, all_varchar = true)",
                        FILES.resolve("delta_encoding_optional_column_expect.csv")));
    }
}
