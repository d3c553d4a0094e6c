package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.io.ReadOptions;
import org.vornet.io.Table;

/** What the commands write as Parquet is read back through the command line, and must be what they write as CSV. */
class ParquetCommandsTest extends Folder {
    private static final String VALUES =
            "x,y,count,zip,big,name,rain\n0,0,10,007,9007199254740993,a,0.5\n2,0,25,12,1,b,2\n";

    /** Returns a file's own columns as CSV. */
    private List<String> asCsv(Path parquet, String anyNumbers) throws IOException {
        Path one = file("one.csv", "t,v\n0,0\n");
        return vornet("predict {} {} -q --query-coords " + anyNumbers, one, parquet).lines().stream()
                .map(line -> line.substring(0, line.lastIndexOf(',')).replaceAll("\"?\\[(\\d)(?:,( \\d))?]\"?", "$1$2"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "predict {} {} --coords x,y --show row,distance,members --max-distance 3",
                "predict {} {} --coords x,y --values count,name --k 2",
                "predict {} {} --coords x,y --values count --ties mean",
                "predict {} {} --coords x,y --values count,name --max-distance 3 --fill -0.5",
                "nearest {} {} --coords x,y --k 2"
            })
    void parquetHoldsWhatCsvDoes(String command) throws IOException {
        Path samples = file("s.csv", VALUES);
        Path queries = file("q.csv", "id,x,y\n01,1,0\n02,2.5,\n03,2,0.25\n04,9,9\n");
        Path parquet = folder.resolve("out.parquet");
        vornet(command + " -o {}", samples, queries, parquet).lines();
        assertThat(asCsv(parquet, command.startsWith("nearest") ? "rank" : "x").stream()
                        .map(line -> line.replace("members[0]", "members")))
                .isEqualTo(vornet(command, samples, queries).lines());
    }

    @Test
    void aParquetFileIsSamplesAndQueriesAndKeepsItsColumns() throws IOException {
        Path first = folder.resolve("first.parquet");
        Path second = folder.resolve("second.parquet");
        vornet("predict {} {} -o {}", samples(), file("q.csv", "x,y\n0.5,0\n1.5,0.25\n"), first)
                .lines();
        assertThat(vornet("predict {} {}", first, samples()).column(1)).containsExactly("10", "20", "10");
        assertThat(vornet("predict {} {} -o {}", samples(), first, second).err())
                .contains("is called predicted_v_2");
        assertThat(asCsv(second, "x"))
                .containsExactly("x,y,predicted_v,predicted_v_2", "0.5,0,10,10", "1.5,0.25,20,20");
    }

    /** The file is pyarrow's, with a column of each plain type, a null in each, and a list of a fixed size. */
    @ParameterizedTest
    @CsvSource({
        "predict {} {} --query-coords x, predicted_",
        "predict {} {} --query-coords x, ''",
        "nearest {} {} --query-coords x --with-queries, ''",
        "nearest {} {} --query-coords x --with-queries, query_"
    })
    void columnsKeepTheirTypesAndValues(String command, String prefix) throws IOException {
        Path typed = Path.of("src/test/resources/types.parquet");
        Path model = folder.resolve("m.vornet");
        Path out = folder.resolve("out.parquet");
        vornet("fit {} --coords x --gaps keep -o {}", typed, model).lines();
        vornet(command + " -o {}", model, typed, out).lines();
        Map<String, String> types = storedTypes(typed);
        assertThat(types.values())
                .contains(
                        "int32", "duration[s]", "timestamp[ns,Europe/Berlin]", "category", "decimal[30,2]", "float32");
        types.remove("x");
        Map<String, String> written = storedTypes(out);
        types.forEach((name, type) -> assertThat(written).containsEntry(prefix + name, type));
        assertThat(asCsv(out, "x"))
                .isEqualTo(vornet(command, model, typed)
                        .out()
                        .replaceAll("[\\[\\]]", "")
                        .lines()
                        .toList());
    }

    private static Map<String, String> storedTypes(Path file) throws IOException {
        try (Table table = Table.open(file, ReadOptions.DETECT)) {
            return new HashMap<>(table.storedTypes());
        }
    }

    @Test
    void aTypeGivesWayToAMeanAndToAFillThatItCannotHold() throws IOException {
        Path typed = Path.of("src/test/resources/types.parquet");
        Path out = folder.resolve("out.parquet");
        Map.of("--k 2", "float64", "--max-distance 0 --fill 300", "int64", "--max-distance 0 --fill -1", "int8")
                .forEach((options, type) -> {
                    vornet("predict {} {} --coords x --values i8 -o {} " + options, typed, typed, out)
                            .lines();
                    assertThat(assertDoesNotThrow(() -> storedTypes(out))).containsEntry("predicted_i8", type);
                });
    }

    @Test
    void faultsLeaveNoFile() throws IOException {
        Path out = folder.resolve("out.parquet");
        vornet("predict {} {} -o {} --max-distance 1 --fill far", samples(), samples(), out)
                .isRefused("--fill must be a number");
        vornet("predict {} {} -o {}", samples(), file("cut.parquet", "PAR1\u0015\0 and no more"), out)
                .isRefused("cut.parquet", "cut short");
        assertThat(out).doesNotExist();
    }
}
