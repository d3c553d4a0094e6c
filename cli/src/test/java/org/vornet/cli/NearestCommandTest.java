package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestCommandTest extends Folder {
    private static final String HEADER = "query,rank,row,distance,v";

    /** Rows 1 and 2 share a site, and row 3 has no value. */
    private Path line() throws IOException {
        return file("s.csv", "x,v\n0,a\n4,b\n4,c\n7,\n");
    }

    @Test
    void theFirstKComeByDistanceAndThenByRow() throws IOException {
        Run run = piped("x\n2\n7\n", "nearest {} - --k 3", line());
        assertThat(run.lines())
                .containsExactly(HEADER, "0,1,0,2,a", "0,2,1,2,b", "0,3,2,2,c", "1,1,3,0,", "1,2,1,3,b", "1,3,2,3,c");
        assertThat(run.err()).contains("6 pairs; 0 tied at rank 3");
    }

    @Test
    void aTieThatIsCutIsCountedOrRefused() throws IOException {
        Run run = piped("x\n0\n2\n", "nearest {} -", line());
        assertThat(run.lines()).containsExactly(HEADER, "0,1,0,0,a", "1,1,0,2,a");
        assertThat(run.err()).contains("1 tied at rank 1");
        piped("x\n0\n2\n", "nearest {} - --ties error -q", line()).isRefused("line 3", "a tie goes on past rank 1");
    }

    @Test
    void aRadiusIsClosedAndQueriesKeepTheirNumbers() throws IOException {
        Run run = piped("x,note\n,lost\n20,far\n5,near\n", "nearest {} - --within 2", line());
        assertThat(run.lines()).containsExactly(HEADER, "2,1,1,1,b", "2,2,2,1,c", "2,3,3,2,");
        assertThat(run.err()).contains("1 with no neighbour");
        assertThat(piped("5\n", "nearest {} - --within 2 --k 1", line()).lines())
                .containsExactly(HEADER, "0,1,1,1,b");
    }

    @Test
    void aSamplesOwnNeighboursKeepItsCopies() throws IOException {
        assertThat(vornet("nearest {}", line()).lines())
                .containsExactly(HEADER, "0,1,1,4,b", "1,1,2,0,c", "2,1,1,0,b", "3,1,1,3,b");
        assertThat(vornet("nearest {} --k 2000000000", line()).lines()).hasSize(1 + 4 * 3);
    }

    @Test
    void queriesAreNumberedAcrossBatches() throws IOException {
        assertThat(piped("0\n".repeat(300_000), "nearest {} - -q", line()).out())
                .endsWith("\n299999,1,0,0,a\n");
    }

    @Test
    void aValueCannotTakeTheNameOfAColumn() throws IOException {
        assertThat(vornet("nearest {}", file("s.csv", "x,Rank\n0,1\n1,2\n")).lines())
                .startsWith("query,rank,row,distance,value_Rank");
    }

    @ParameterizedTest
    @CsvSource({
        "--k 0,--k must be 1 or more",
        "--within -1,--within must be 0 or more",
        "--within NaN,--within must be 0 or more",
        "--combine mean,makes no value",
        "-o pairs.npz,nearest writes CSV"
    })
    void badOptionsAreRefusedBeforeAFileIsOpened(String options, String cause) {
        vornet("nearest absent.csv " + options).isRefused(cause);
    }

    @Test
    void timesAreExactAndTheirDistancesAreSeconds() throws IOException {
        Path samples =
                file("t.csv", "t,v\n2024-01-01T00:00:00.1,a\n2024-01-01T00:00:00.3,b\n2024-01-01T00:00:00.7,c\n");
        assertThat(piped("t\n2024-01-01T00:00:00.2\n", "nearest {} - --within 0.1", samples)
                        .lines())
                .containsExactly(HEADER, "0,1,0,0.1,a", "0,2,1,0.1,b");
        assertThat(vornet("nearest {} --within 0.2", samples).lines())
                .containsExactly(HEADER, "0,1,1,0.2,b", "1,1,0,0.2,a");
    }

    @Test
    void pointsDoNotLoseTheirLastAxisInSilence() {
        assertThat(piped("x,y\n0,0\n0,3\n", "nearest - -q").err())
                .contains("the last column, y, is taken for the value");
        assertThat(piped("0,0,0\n0,3,1\n", "nearest - -q").err()).contains("the last column, c3,");
        assertThat(piped("x,y,rain\n0,0,1\n0,3,2\n", "nearest - -q").err()).isEmpty();
        assertThat(piped("x,y\n0,0\n0,3\n", "nearest - -q --coords x,y"))
                .isEqualTo(new Run(0, "query,rank,row,distance\n0,1,1,3\n1,1,0,3\n", ""));
    }
}
