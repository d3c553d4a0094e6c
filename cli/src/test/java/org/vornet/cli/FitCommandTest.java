package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FitCommandTest extends Folder {
    private Path fit(Path samples, String options) {
        Path model = folder.resolve("m.vornet");
        vornet("fit {} -o {} " + options, samples, model).lines();
        return model;
    }

    @Test
    void aModelKeepsItsOptionsUnlessOthersAreGiven() throws IOException {
        Path model = fit(samples(), "--ties mean --max-distance 2 --fill -9");
        String queries = "y,x\n0,1\n9,9\n";
        assertThat(piped(queries, "predict {} -", model).column(1)).containsExactly("15", "-9");
        assertThat(piped(queries, "predict {} - --ties sum --max-distance 20", model)
                        .column(1))
                .containsExactly("30", "40");
        assertThat(vornet("info {}", model).lines())
                .contains("rows: 3", "dimension: 2", "ties: mean", "max_distance: 2");
    }

    @Test
    void aModelsValueColumnsCanBeChosen() throws IOException {
        Path model = fit(file("s.csv", "x,a,b\n0,007,p\n"), "--coords x");
        assertThat(piped("1", "predict {} -", model).lines()).endsWith("1,007,p");
        assertThat(piped("1", "predict {} - --values B", model).lines()).containsExactly("c1,predicted_b", "1,p");
        piped("1", "predict {} - --coords a", model).isRefused("coordinates are fixed");
    }

    @Test
    void aDamagedOrMisplacedModelIsRefused() throws IOException {
        Path model = fit(samples(), "-q");
        vornet("predict {} {}", samples(), model).isRefused("m.vornet is a model");
        byte[] bytes = Files.readAllBytes(model);
        Files.write(model, Arrays.copyOf(bytes, bytes.length - 1));
        vornet("info {}", model).isRefused("m.vornet");
    }

    @Test
    void theSamplesAreNeverReplaced() throws IOException {
        Path samples = samples();
        vornet("fit {} -o {}", samples, samples).isRefused("it is the input");
        assertThat(samples).content().startsWith("x,y,v");
    }
}
