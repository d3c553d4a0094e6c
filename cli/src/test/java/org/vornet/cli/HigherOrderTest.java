package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What {@code --k} and {@code --combine} do in each command. */
class HigherOrderTest extends Folder {
    private Path line() throws IOException {
        return file("line.csv", "x,v\n0,10\n1,20\n3,60\n7,60\n");
    }

    @ParameterizedTest
    @CsvSource({
        "--k 2,15",
        "--k 2 --combine sum,30",
        "--k 3 --combine vote,20",
        "--k 2 --ties mean,30",
        "--k 2 --max-distance 1,20"
    })
    void theMembersMakeOneValue(String options, String value) throws IOException {
        assertThat(piped("1.5\n", "predict {} - --show row " + options, line()).lines())
                .endsWith("1.5," + value + ",1");
    }

    @Test
    void aModelKeepsKAndItsRule() throws IOException {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} --k 2 --combine sum -o {}", line(), model).lines();
        assertThat(vornet("info {}", model).lines()).contains("k: 2", "combine: sum");
        assertThat(vornet("grid {} --size 2 --clip 0,8", model).column(1)).containsExactly("80", "120");
        assertThat(vornet("bench {} {} --strategy tree --seconds 0", model, line())
                        .lines())
                .extracting(line -> line.substring(0, line.indexOf("  ")))
                .containsExactly("strategy", "tree", "plain loop");
        vornet("cells {}", model).isRefused("cannot take k = 2");
        assertThat(vornet("cells {} --k 1", model).lines()).hasSize(2 + 4);
    }

    @Test
    void withoutATestFileEachSampleIsLeftOut() throws IOException {
        assertThat(vornet("score {}", line()).lines()).contains("rows: 4", "correct: 1", "max_error: 40");
        assertThat(vornet("score {} --k 3", line()).lines()).contains("correct: 0");
        piped("0,1\n1,2\n2,3\n", "score - --ties error").isRefused("row 1", "is tied");
        piped("0,1\n", "score -").isRefused("has one sample");
    }

    @Test
    void listsOfKRowsAreAudited() throws IOException {
        Path queries = file("q.csv", "2\n2\n6\n");
        Run run = piped("1,2\n2,1\n3,1\n", "check {} {} --k 2 --against -", line(), queries);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .contains("right: 1\nother_member: 1\nwrong: 1\n", "that rank belongs to row 2 at distance 3");
        assertThat(piped("1\n1\n3\n", "check {} {} --k 2 --against -", line(), queries)
                        .err())
                .contains("only the nearest is audited");
        assertThat(vornet("check {} {} --k 2", line(), queries).lines()).contains("differences: 0");
    }

    @Test
    void labelsHaveNoMean() throws IOException {
        piped("x,v\n0,cat\n1,dog\n", "info - --k 2 --combine mean").isRefused("line 2", "has no mean");
    }

    @ParameterizedTest
    @CsvSource({
        "predict absent.csv - --k -3,--k must be 1 or more",
        "predict absent.csv - --k 3 --ties vote --combine mean,cannot go with --combine mean",
        "cells absent.csv --k 2,where each sample is the nearest",
        "bound absent.csv --lipschitz 1 --k 2,the one nearest sample",
        "export absent.csv --form pruned --k 2 -o -,whose cells touch"
    })
    void refusalsComeBeforeAnyWork(String command, String cause) {
        vornet(command).isRefused(cause);
    }
}
