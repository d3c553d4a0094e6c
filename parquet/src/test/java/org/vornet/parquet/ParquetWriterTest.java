package org.vornet.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.vornet.parquet.ParquetFiles.duck;

import java.io.IOException;
import java.io.OutputStream;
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
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Decimals;
import org.vornet.parquet.ParquetWriter.Kind;

/** DuckDB reads what is written. */
class ParquetWriterTest {
    @TempDir
    Path folder;

    @Test
    void everyKindIsReadBackAcrossPages() throws IOException, SQLException {
        Path file = folder.resolve("t.parquet");
        Random random = new Random(1);
        List<String> expected = new ArrayList<>();
        try (OutputStream out = Files.newOutputStream(file);
                ParquetWriter parquet = new ParquetWriter(out)) {
            for (Kind kind : Kind.values()) {
                parquet.column("a", kind);
            }
            for (int row = 0; row < 3000; row++) {
                if (random.nextInt(5) == 0) {
                    parquet.addNull().addNull().addNull().addNull().addNull();
                    expected.add("||||");
                    continue;
                }
                double number = random.nextGaussian();
                long whole = random.nextLong();
                String text = "é".repeat(random.nextInt(400));
                int[] items = random.ints(random.nextInt(3)).toArray();
                parquet.add(number).add(whole).add(text).add(items).add(row + ".5");
                expected.add(Decimals.toString(number) + "|" + whole + "|" + text + "|" + Arrays.toString(items) + "|"
                        + row + ".5");
            }
            parquet.finish();
        }
        assertThat(duck("select a, a_2, a_3, a_4::text, a_5 from ?", file)).isEqualTo(expected);
        assertThat(ParquetFiles.lines(file).subList(1, 3001)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1; -2;NA, BIGINT, 1;-2;",
        "1;2.50;1e3;, DOUBLE, 1;2.5;1000;",
        "1;007, VARCHAR, 1;007",
        "1.10;NA;1.2b, VARCHAR, 1.10;NA;1.2b",
        "9007199254740993;1, BIGINT, 9007199254740993;1",
        "9007199254740993;0.5, VARCHAR, 9007199254740993;0.5",
        "9223372036854775808, VARCHAR, 9223372036854775808",
        "1e;1, VARCHAR, 1e;1"
    })
    void cellsTakeTheNarrowestTypeThatLosesNothing(String cells, String type, String expected)
            throws IOException, SQLException {
        Path file = folder.resolve("t.parquet");
        try (OutputStream out = Files.newOutputStream(file);
                ParquetWriter parquet = new ParquetWriter(out)) {
            parquet.column("a", Kind.CELLS);
            for (String cell : cells.split(";", -1)) {
                parquet.add(cell);
            }
            parquet.finish();
        }
        assertThat(duck("select typeof(a), a from ?", file))
                .isEqualTo(Arrays.stream(expected.split(";", -1))
                        .map(cell -> type + "|" + cell)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"LONG", "CELLS"})
    void anExtendedFileKeepsItsColumnsAndRowGroups(Kind kind) throws IOException, SQLException {
        Path old = folder.resolve("old.parquet");
        Path file = folder.resolve("new.parquet");
        duck(
                "copy (select i, 'k' || i % 3 k, [[i]] l, i::decimal(9, 2) d from range(5000) t(i)) to ? (row_group_size 2048)",
                old);
        try (OutputStream out = Files.newOutputStream(file);
                ParquetWriter parquet = ParquetWriter.extending(old, out)) {
            assertThat(parquet.column("K", kind)).isEqualTo("K_2");
            assertThatIllegalStateException().isThrownBy(parquet::finish);
            for (long row = 0; row < 5000; row++) {
                if (kind == Kind.LONG) {
                    parquet.add(row);
                } else {
                    parquet.add(Long.toString(row));
                }
            }
            assertThatIllegalStateException().isThrownBy(parquet::addNull);
            parquet.finish();
        }
        assertThat(duck("select i, k, l::text, d, K_2 from ?", file))
                .isEqualTo(duck("select i, k, l::text, d, i from ?", old));
        assertThat(duck("select num_row_groups from parquet_file_metadata(?)", file))
                .containsExactly("3");
    }

    @Test
    void piecesBeyondTheSpoolsMemoryComeBackFromItsFile() throws IOException {
        try (Spool spool = new Spool(3)) {
            for (byte round = 0; round < 2; round++) {
                List<byte[]> given =
                        List.of(new byte[] {round, 2}, new byte[] {3, round}, new byte[2000], new byte[] {5});
                List<Spool.Piece> pieces = new ArrayList<>();
                for (byte[] bytes : given) {
                    pieces.add(spool.add(bytes));
                }
                for (int i = 0; i < given.size(); i++) {
                    assertThat(pieces.get(i).bytes()).isEqualTo(given.get(i));
                }
                spool.clear();
            }
        }
    }
}
