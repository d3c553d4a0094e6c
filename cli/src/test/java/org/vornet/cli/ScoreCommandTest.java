package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ScoreCommandTest extends Folder {
    @Test
    void numbersHaveErrors() throws IOException {
        Run run = piped("x,y,v\n1,0,10\n2,0,20.0\n0,5,46\n0,0,10\n0,0,NA\n", "score {} -", samples());
        assertThat(run.lines())
                .containsExactly("rows: 4", "tied: 1", "correct: 3", "accuracy: 0.75", "rms_error: 3", "max_error: 6");
        assertThat(run.err()).contains("1 row not scored", "3 of 4 correct (75.00%)");
    }

    @Test
    void severalColumnsAreToldApart() throws IOException {
        Run run = piped(
                "x,a,b\n0,cat,4\n9,cat,1\n",
                "score {} - --coords x --max-distance 1",
                file("s.csv", "x,a,b\n0,cat,1\n"));
        assertThat(run.lines())
                .contains("a.correct: 1", "a.unanswered: 1", "b.correct: 0", "b.max_error: 3")
                .noneMatch(line -> line.startsWith("a.rms_error"));
    }

    @Test
    void batchesAddUp() throws IOException {
        String test = "0,0,18\n".repeat(100_000) + "0,0,10\n".repeat(300_000);
        assertThat(piped(test, "score {} -", samples()).lines())
                .contains("rows: 400000", "correct: 300000", "rms_error: 4");
    }

    @Test
    void theTrueValuesAreNeeded() throws IOException {
        piped("x,y\n1,0\n", "score {} -", samples()).isRefused("no column \"v\"");
        piped("1,0\n", "score {} -", samples()).isRefused("must hold the true values");
        piped("x,y,v\n", "score {} -", samples()).isRefused("stdin has no row");
        piped("x,y,v\n1,1,a\n", "score {} -", samples()).isRefused("line 2 (row 0), column 3 (v)");
    }
}
