package org.vornet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictCommandTest extends Folder {
    @ParameterizedTest
    @ValueSource(strings = {"auto", "tree", "scan", "sweep", "network"})
    void writesTheQueriesColumnsThenValuesThenExtras(String strategy) throws IOException {
        Run run = piped(
                "id,Y,X\n007,0,1\n\"a,b\",8,3\n",
                "predict {} - --show row,distance,members --strategy {}",
                samples(),
                strategy);
        assertThat(run.lines())
                .containsExactly(
                        "id,Y,X,predicted_v,row,distance,members", "007,0,1,10,0,1,0 1", "\"a,b\",8,3,40,2,5,2");
        assertThat(run.err()).contains("3 samples; coordinates x, y; values v", "2 queries; coordinates X, Y; 1 tied");
    }

    @ParameterizedTest
    @CsvSource({"first,10", "sum,30", "mean,15", "vote,10"})
    void aTieRuleMakesTheValue(String rule, String value) throws IOException {
        assertThat(piped("1,0", "predict {} - --ties {}", samples(), rule).column(1))
                .containsExactly(value);
    }

    @Test
    void aRefusedTieNamesItsLineAndRows() throws IOException {
        piped("x,y\n,0\n0,0\n1,0\n", "predict {} - --ties error", samples())
                .isRefused("stdin, line 4 (row 2)", "rows 0, 1");
    }

    @Test
    void columnsAreChosenByNamePositionOrRange() throws IOException {
        Path samples = file("s.csv", "name,a,b,v\np,0,0,1\nq,5,5,2\n");
        assertThat(piped("e,n\n4,4\n", "predict {} - --coords 2-3 --query-coords e,n", samples)
                        .lines())
                .containsExactly("e,n,predicted_name,predicted_v", "4,4,q,2");
        assertThat(piped("z,4,4,0\n", "predict {} - --values name,4", samples).lines())
                .containsExactly("c1,c2,c3,c4,predicted_name,predicted_v", "z,4,4,0,q,2");
        piped("e,n\n4,4\n", "predict {} - --coords a,b", samples).isRefused("no column \"a\"", "--query-coords");
    }

    @Test
    void anotherDialectGivesTheSameOutput() throws IOException {
        Path queries =
                file("q.csv", "\ufeffWells\r\n\r\n\"\";x;y;depth\r\n1;1,5;\" 0,25\";3,5\r\n2;\u22121;1.004,5;7\r\n");
        assertThat(vornet("predict {} {}", samples(), queries).lines())
                .containsExactly("x,y,depth,predicted_v", "1.5,0.25,3.5,20", "-1,1004.5,7,40");
    }

    @Test
    void aFileOptionCanHoldForOneFile() throws IOException {
        assertThat(piped("x:y\n2:1\n", "predict {} - --delimiter queries=:", samples())
                        .column(1))
                .containsExactly("20");
    }

    @Test
    void labelsComeOutAsTheyWentInAndFormulasStayText() throws IOException {
        Path samples = file("s.csv", "x,zip,note\n0,00501,NA\n1,7,=1+1\n2,9007199254740993123,-3\n");
        assertThat(piped("x\n0\n1\n2\n", "predict {} - --coords x", samples).lines())
                .endsWith("0,00501,NA", "1,7,'=1+1", "2,9007199254740993123,-3");
        assertThat(piped("x\n1\n", "predict {} - --coords x --allow-formulas", samples)
                        .lines())
                .endsWith("1,7,=1+1");
        piped("x\n1\n", "predict {} - --coords x --ties mean", samples).isRefused("column 3 (note)", "has no mean");
        Path out = folder.resolve("out.npy");
        piped("x\n1\n", "predict {} - --coords x --values zip -o {}", samples, out)
                .isRefused("would lose digits");
        piped("x\n1\n", "predict {} - --coords x --values note -o {}", samples, out)
                .isRefused("holds text");
    }

    @Test
    void missingCellsKeepRowsAligned() throws IOException {
        Path samples = file("s.csv", "x,a,b\n,0,0\n1,NA,5\n3,6,7\n");
        piped("x\n1\n", "predict {} - --coords x", samples)
                .isRefused("s.csv, line 2 (row 0), column 1", "--skip-invalid");
        Run run = piped("x\nNA\n1\n", "predict {} - --coords x --skip-invalid --show row -q", samples);
        assertThat(run.lines()).endsWith("NA,,,", "1,6,5,2");
        assertThat(run.err().lines()).hasSize(3).allMatch(line -> line.startsWith("warning: "));
    }

    @Test
    void rowsThatAreLeftOutArePointedOut() throws IOException {
        assertThat(piped("x,y\n1,1\n,\n2,2\n", "predict {} -", samples()).err())
                .contains("line 3: rows whose cells are all empty");
        assertThat(piped("x,y\n", "predict {} -", samples()).err()).contains("warning: stdin has no rows");
        assertThat(piped("1\n\n2\n", "predict {} -", file("line.csv", "0,5\n")).err())
                .contains("line 2: rows whose cells are all empty");
    }

    @Test
    void aLastRowOfTotalsIsPointedOut() throws IOException {
        assertThat(piped("id,x,y\na,1,1\nTotal,1,1\n", "predict {} -", samples())
                        .err())
                .contains("line 3 (row 1) starts with \"Total\"");
    }

    @Test
    void beyondTheMaximumDistanceTheFillIsWritten() throws IOException {
        String queries = "5,4\n6,4\n";
        assertThat(piped(queries, "predict {} - --max-distance 5 --show row", samples())
                        .lines())
                .endsWith("5,4,20,1", "6,4,,");
        assertThat(piped(queries, "predict {} - --max-distance 5 --fill far", samples())
                        .column(1))
                .containsExactly("20", "far");
    }

    @Test
    void datesAndScalesAreAxes() throws IOException {
        Path samples = file("s.csv", "t,h,v\n2024-01-01,0,low\n2024-01-11,1,high\n");
        String query = "t,h\n2024-01-05T02:00+02:00,1\n";
        assertThat(piped(query, "predict {} -", samples).lines()).endsWith("2024-01-05T02:00+02:00,1,low");
        assertThat(piped(query, "predict {} - --scale range", samples).column(1))
                .containsExactly("high");
    }

    @Test
    void theGlobeIsHintedAtAndWrapsAround() throws IOException {
        Path samples = file("s.csv", "lat,lon,v\n0,-179.5,east\n0,170,west\n");
        Run flat = piped("0,179.5", "predict {} -", samples);
        assertThat(flat.column(1)).containsExactly("west");
        assertThat(flat.err()).containsOnlyOnce("--metric sphere");
        Run round = piped("0,179.5", "predict {} - --metric sphere --show distance", samples);
        assertThat(round.column(2)).containsExactly("east");
        assertThat(Double.parseDouble(round.column(1).get(0))).isCloseTo(111.195, within(0.001));
        assertThat(round.err()).doesNotContain("warning");
        piped("0,0\n91,0", "predict {} - --metric sphere", samples)
                .isRefused("stdin, line 2 (row 1): column c1 is 91", "latitude");
        piped("lat,lon,v\n91,0,1", "info - --metric sphere").isRefused("stdin: row 0, column lat is 91");
        piped("0,0", "predict {} - --metric sphere --coords lon,lat", samples).isRefused("--coords lat,lon");
    }

    @Test
    void arraysGoInAndOut() throws IOException {
        Path samples = array("s.npy", new double[] {0, 0, 10, 2, 0, 20.5}, 2, 3);
        Path queries = array("q.npy", new double[] {3, 0.5, Double.NaN, 0, 9, 9}, 3, 2);
        Path expected = array("expected.npy", new double[] {20.5, Double.NaN, -1}, 3);
        for (String name : List.of("out.npy", "out.npy.gz")) {
            vornet("predict {} {} --max-distance 2 --fill -1 -o {}", samples, queries, folder.resolve(name))
                    .lines();
        }
        assertThat(folder.resolve("out.npy")).hasSameBinaryContentAs(expected);
        assertThat(unpack("out.npy.gz")).isEqualTo(Files.readAllBytes(expected));
        assertThat(vornet("predict {} {}", samples, queries).lines())
                .containsExactly("c1,c2,predicted_c3", "3,0.5,20.5", "NaN,0,", "9,9,20.5");
    }

    private byte[] unpack(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(folder.resolve(name)))) {
            return in.readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rowsKeepTheirOrderAcrossBatches(int threads) throws IOException {
        List<String> rows = IntStream.range(0, 300_000)
                .mapToObj(i -> i + "," + 2 * (i % 2) + ",0")
                .toList();
        Path out = folder.resolve("out.csv.gz");
        piped("i,x,y\n" + String.join("\n", rows), "predict {} - -o {} --threads {}", samples(), out, threads)
                .lines();
        String expected = rows.stream()
                .map(row -> row + (row.endsWith(",0,0") ? ",10\n" : ",20\n"))
                .collect(Collectors.joining("", "i,x,y,predicted_v\n", ""));
        assertThat(unpack("out.csv.gz")).isEqualTo(expected.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y/1,2/3|stdin, line 3 (row 1), column 2: the row has 1 column",
                "x,y/1,2/3,abc|stdin, line 3 (row 1), column 2 (y): \"abc\" is not a number",
                "x,y/inf,2|stdin, line 2 (row 0), column 1 (x): \"inf\" is not a finite number",
                "1/2|stdin, row 0, column 2: the rows have 1 column, but the samples have 2 coordinates",
                "/|stdin is empty"
            })
    void badQueriesAreNamedAndLeaveTheOutputAlone(String queries, String message) throws IOException {
        Path out = file("out.csv", "old");
        piped(queries.replace('/', '\n'), "predict {} - -o {}", samples(), out).isRefused(message);
        assertThat(out).hasContent("old");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("s.csv", "out.csv");
    }

    @Test
    void anInputIsNeverReplaced() throws IOException {
        Path queries = file("q.csv", "1,1\n");
        vornet("predict {} {} -o {}", samples(), queries, folder.resolve("./q.csv"))
                .isRefused("it is the input");
        assertThat(queries).hasContent("1,1\n");
    }
}
