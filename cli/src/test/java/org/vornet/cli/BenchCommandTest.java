package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class BenchCommandTest extends Folder {
    @Test
    void everyStrategyGetsARow() throws IOException {
        Run run = piped("x,y\n1,1\n0,3\n", "bench {} - --csv --threads 1 --seconds 0", samples());
        assertThat(run.lines().get(0)).isEqualTo("strategy,threads,build_ms,batch_ns,single_ns");
        assertThat(run.column(5)).containsExactly("auto", "tree", "scan", "sweep", "network");
        assertThat(run.lines().stream().skip(1)).allMatch(line -> line.matches("[a-z]+,1(,\\d+\\.\\d+){3}"));
    }

    @Test
    void labelsAreTimedToo() throws IOException {
        Run run = piped("x\n1\n", "bench {} - --csv --strategy tree --seconds 0", file("s.csv", "x,v\n0,a\n2,b\n"));
        assertThat(run.column(5)).containsExactly("tree");
    }

    @Test
    void noQueriesAreRefused() throws IOException {
        piped("x,y\n", "bench {} -", samples()).isRefused("has no rows");
    }
}
