package org.vornet.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.json.simple.JSONValue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The sample files of csv-spectrum and npyio, which are kept outside the repository. */
class FormatsSharedCheck {
    private static final Path FORMATS = Path.of("../../shared/formats");

    private static List<List<String>> cells(String name) throws IOException {
        try (Table table = Table.open(FORMATS.resolve(name), ReadOptions.DETECT)) {
            return Tables.cells(table);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "comma_in_quotes",
                "empty",
                "escaped_quotes",
                "json",
                "newlines",
                "quotes_and_newlines",
                "simple",
                "utf8"
            })
    void textIsReadAsItsJsonSays(String name) throws IOException {
        List<List<String>> cells = cells("csv/" + name + ".csv");
        List<Map<String, String>> rows = cells.stream()
                .skip(1)
                .map(row ->
                        IntStream.range(0, row.size()).boxed().collect(Collectors.toMap(cells.get(0)::get, row::get)))
                .toList();
        assertThat(rows).isEqualTo(JSONValue.parse(Files.readString(FORMATS.resolve("csv/" + name + ".json"))));
    }

    @ParameterizedTest
    @CsvSource({
        "data_float32_2x3_corder, 0 1 2/3 4 5",
        "data_float32_2x3_forder, 0 2 4/1 3 5",
        "data_float64_2x3_corder, 0 1 2/3 4 5",
        "data_float64_2x3_forder, 0 2 4/1 3 5",
        "data_float64_6x1_corder, 0/1/2/3/4/5",
        "data_int16_2x3_corder, 0 1 2/3 4 5",
        "data_int32_2x3_forder, 0 2 4/1 3 5",
        "data_int64_2x3_corder, 0 1 2/3 4 5",
        "data_uint8_2x3_corder, 0 1 2/3 4 5",
        "nans_inf, NaN/-Infinity/0/Infinity"
    })
    void arraysAreReadAsNumPyReadsThem(String name, String rows) throws IOException {
        assertThat(cells("npy/" + name + ".npy").stream().skip(1).map(row -> String.join(" ", row)))
                .containsExactly(rows.split("/", -1));
    }

    @ParameterizedTest
    @CsvSource({"data_float64_2x3x4_corder, a 3-D array", "data_float64_scalar_corder, a scalar"})
    void otherShapesAreRefusedByName(String name, String cause) {
        assertThatIOException().isThrownBy(() -> cells("npy/" + name + ".npy")).withMessageContaining(cause);
    }
}
