package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Samples that lack all their values, as a palette does, or some. */
class WithoutValuesTest extends Folder {
    private Path points() throws IOException {
        return file("p.csv", "x,y\n0,0\n4,0\n");
    }

    @Test
    void theRowIsTheAnswer() throws IOException {
        assertThat(piped("x,y\n3,0\n9,9\n", "predict {} - --coords x,y --max-distance 2 --fill -1", points())
                        .lines())
                .containsExactly("x,y,row", "3,0,1", "9,9,-1");
        assertThat(vornet("grid {} --coords x,y --size 2x1 --clip 0,0,4,2", points())
                        .lines())
                .containsExactly("x,y,row", "1,1,0", "3,1,1");
        vornet("score {} --coords x,y", points()).isRefused("no value column");
    }

    @Test
    void aFileOfNumbersHoldsTheRows() throws IOException {
        Path rows = folder.resolve("rows.npy");
        piped("x,y\n3,0\n2,0\n", "predict {} - --coords x,y --ties mean -o {}", points(), rows)
                .lines();
        assertThat(rows).hasSameBinaryContentAs(array("expected.npy", new double[] {1, 0}, 2));
        vornet("grid {} --coords x,y --size 2x1 --clip 0,0,4,2 -o {}", points(), rows)
                .lines();
        assertThat(rows).hasSameBinaryContentAs(array("expected.npy", new double[] {0, 1}, 1, 2));
    }

    @Test
    void aGapKeepsItsCellOnlyIfAsked() {
        String samples = "x,v\n0,\n4,2.5\n";
        assertThat(piped(samples, "cells - --clip 0,4").out())
                .contains("{\"row\":1,\"v\":2.5,\"area\":4,")
                .doesNotContain("\"row\":0");
        assertThat(piped(samples, "cells - --clip 0,4 --gaps keep").out())
                .contains("{\"row\":0,\"v\":null,\"area\":2,");
    }
}
