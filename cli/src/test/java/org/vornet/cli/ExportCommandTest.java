package org.vornet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.TieRule;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** What the graphs compute is tested in the verify module, which has a runtime. */
class ExportCommandTest {
    private static final String SQUARE = "x,y,f\n0,0,1\n2,0,2\n0,2,3\n2,2,4\n";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void theOptionsReachTheGraph() throws IOException {
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 0, 2, 0, 0, 2, 2, 2}, 2)
                .axisNames(List.of("x", "y"))
                .values(Column.ofNumbers("f", new double[] {1, 2, 3, 4}))
                .ties(TieRule.MEAN)
                .fit();
        ByteArrayOutputStream expected = new ByteArrayOutputStream();
        OnnxExport.float32(model, NetworkForm.PRUNED).writeTo(expected);
        assertThat(run(SQUARE, "export - -o - --form pruned --float32 --ties mean"))
                .isZero();
        assertThat(out.toByteArray()).isEqualTo(expected.toByteArray());
        assertThat(err.toString(UTF_8)).doesNotContain("warning");
    }

    @Test
    void sitesThatFloatsCannotTellApartGetAWarning() {
        assertThat(run("t,f\n1700000001,1\n1700000002,2\n1700009000,3\n", "export - -o - --float32"))
                .isZero();
        assertThat(err.toString(UTF_8)).contains("warning: float32 tells only 2 of the 3", "--form pruned");
    }

    @ParameterizedTest
    @CsvSource({"--ties error, tie rule error", "--metric sphere, sphere", "--max-distance 1 --fill none, --fill"})
    void aRefusalLeavesTheOldFile(String options, String cause, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("old.onnx"), "old");
        assertThat(run(SQUARE, "export - " + options + " -o", file.toString())).isEqualTo(2);
        assertThat(err.toString(UTF_8)).contains(cause);
        assertThat(folder.toFile().list()).containsExactly("old.onnx");
        assertThat(file).hasContent("old");
    }

    @Test
    void infoCountsEachFormOnTheRowsWithAValue() {
        assertThat(run(SQUARE + "9,9,NA\n", "info -")).isZero();
        assertThat(out.toString(UTF_8))
                .contains("paper_neurons: 16\n", "pruned_first_layer: 8\n", "compact_weights: 20\n");
    }

    @Test
    void onTheSphereSitesHaveThreeAxesAndNoPrunedForm() {
        assertThat(run(SQUARE, "info - --metric sphere")).isZero();
        assertThat(out.toString(UTF_8)).contains("paper_weights: 48\n").doesNotContain("pruned");
    }

    private int run(String samples, String words, String... more) {
        String[] args =
                Stream.concat(Stream.of(words.split(" ")), Stream.of(more)).toArray(String[]::new);
        return Vornet.run(new ByteArrayInputStream(samples.getBytes(UTF_8)), out, err, args);
    }
}
