package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class CheckCommandTest extends Folder {
    private Path queries() throws IOException {
        return file("q.csv", "x,y\n1,0\n0,3\n5,4\n");
    }

    @Test
    void saysOnHowManyQueriesEachStrategyRan() throws IOException {
        assertThat(vornet("check {} {}", samples(), queries()).lines())
                .contains("queries: 3", "tied: 2", "sweep_checked: 3", "network_checked: 3", "differences: 0");
        assertThat(vornet("check {} {} --budget 24", samples(), queries()).lines())
                .contains("budget: 24", "tree_checked: 3", "network_checked: 2");
    }

    @Test
    void theVerdictNamesWhatWasNotChecked() throws IOException {
        assertThat(vornet("check {} {}", samples(), queries()).err()).contains("all strategies agree");
        Run run = vornet("check {} {} --budget 10 --quiet", samples(), queries());
        assertThat(run.lines()).contains("network_checked: 1", "full_network_checked: 0");
        assertThat(run.err())
                .contains("not checked: network on 2 of the queries; the network in full on any query")
                .doesNotContain("agree");
    }

    @Test
    void aZeroVectorIsLeftOutUnderTheCosine() throws IOException {
        Path base = file("s.csv", "x,y,v\n1,0,1\n0,1,2\n");
        Run run = piped("x,y\n1,2\n0,0\n", "check {} - --metric cosine", base);
        assertThat(run.lines()).contains("queries: 1", "network_checked: 1", "differences: 0");
        assertThat(run.err()).contains("line 3 (row 1)", "zero vector");
    }

    @Test
    void countsWhatPlainArithmeticGetsWrong() throws IOException {
        assertThat(piped("0\n3e-200\n", "check {} -", file("s.csv", "1e-200,1\n2e-200,2\n"))
                        .lines())
                .contains("plain_network_checked: 2", "plain_network_wrong: 2", "differences: 0");
    }

    @Test
    void anotherTiedMemberIsNotWrong() throws IOException {
        Path rows = array("rows.npy", new double[] {1, 2, 1}, 3);
        assertThat(vornet("check {} {} --against {}", samples(), queries(), rows)
                        .lines())
                .containsExactly(
                        "queries: 3",
                        "right: 2",
                        "other_member: 1",
                        "wrong: 0",
                        "recall: 1",
                        "recall_least: 1",
                        "recall_p5: 1");
    }

    @Test
    void aWrongRowIsListedWithBothDistances() throws IOException {
        Run run = piped("id,row\na,0\nb,0\nc,1\n", "check {} {} --against -", samples(), queries());
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains(
                        "wrong: 1",
                        "line 3 (row 1): given row 0 at distance 3, but the nearest is row 2 at distance 1");
        assertThat(run.err()).doesNotContain("counted from 1");
    }

    @Test
    void rowsCountedFromOneArePointedOut() throws IOException {
        Run run = piped("1\n2\n", "check {} {} --against -", samples(), file("q.csv", "0,0\n2,0\n"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("counted from 1");
    }

    @Test
    void noRowIsRightBeyondTheMaximumDistanceOnly() throws IOException {
        String command = "check {} {} --max-distance 1 --against -";
        assertThat(piped("0\n2\n3\n", command, samples(), queries()).lines()).contains("right: 3");
        assertThat(piped("-1\n2\nNA\n", command, samples(), queries()).out()).contains("wrong: 1", "given no site");
    }

    @Test
    void aSwapCostsNoRecallAndPaddingIsAMiss() throws IOException {
        Run run =
                piped("1,0\n2,-1\n2,2\n", "check {} {} --k 2 --against -", samples(), file("q.csv", "0,0\n0,3\n5,4\n"));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("wrong: 3\nrecall: 0.6666666666666666\nrecall_least: 0.5\n", "given no site");
    }

    @Test
    void longerListsAreAuditedUpToK() throws IOException {
        Run run = piped("0,1,2\n", "check {} {} --k 2 --against -", samples(), file("q.csv", "0,0\n"));
        assertThat(run.lines()).contains("right: 1");
        assertThat(run.err()).contains("the first 2 are audited");
    }

    @Test
    void theReadingOfTheLastColumnThatFitsIsTaken() throws IOException {
        Path base = array("base.npy", new double[] {0, 0, 9, 1, 0, 0, 5, 5, 5}, 3, 3);
        Path queries = array("queries.npy", new double[] {0, 0, 0, 1, 0, 9, 5, 5, 5}, 3, 3);
        String command = "check {} {} --against -";
        Run asAxis = piped("1\n0\n2\n", command, base, queries);
        assertThat(asAxis.lines()).contains("right: 3");
        assertThat(asAxis.err())
                .contains("c3, is taken for a coordinate", "2 wrong")
                .doesNotContain("for the value");
        Run asValue = piped("0\n1\n2\n", command, base, queries);
        assertThat(asValue.lines()).contains("right: 3");
        assertThat(asValue.err()).contains("c3, is taken for the value");
        assertThat(piped("1\n0\n0\n", command, base, queries).out()).contains("right: 2", "wrong: 1");
        assertThat(piped("1\n0\n2\n", command + " --values 3", base, queries).out())
                .contains("wrong: 2");
    }

    @Test
    void aLastColumnThatQueriesLeaveEmptyStaysTheValue() throws IOException {
        Path base = file("base.csv", "x,y,z\n0,0,9\n1,0,0\n");
        Run run = piped("0\n1\n", "check {} {} --against -", base, file("q.csv", "x,y,z\n0,0,0\n1,0,\n"));
        assertThat(run.lines()).contains("right: 2");
        assertThat(run.err()).contains("z, is taken for the value, though the queries have it too");
    }

    @Test
    void theRowsMustFitTheQueries() throws IOException {
        String command = "check {} {} --against -";
        piped("0\n2\n", command, samples(), queries()).isRefused("2 rows, fewer than the queries");
        piped("0\n2\n1\n1\n", command, samples(), queries()).isRefused("more rows than the 3 queries");
        piped("0\n3\n1\n", command, samples(), queries()).isRefused("line 2 (row 1)", "count from 0 to 2");
        piped("0\n0.5\n1\n", command, samples(), queries()).isRefused("\"0.5\" is no row");
    }
}
