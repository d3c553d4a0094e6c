package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.VoronoiModel;

class BenchCommandTest extends Folder {
    private static List<String> names(Run run) {
        return run.lines().stream().skip(1).map(line -> line.split(",", -1)[0]).toList();
    }

    @Test
    void everyStrategyGetsARowAndAutoRepeatsOne() throws IOException {
        Run run = piped("x,y\n1,1\n0,3\n", "bench {} - --csv --threads 1 --seconds 0", samples());
        assertThat(run.lines().get(0)).startsWith("strategy,threads,build_ms,batch_ns,single_ns,");
        assertThat(names(run)).containsExactly("auto", "tree", "scan", "sweep", "network");
        assertThat(run.lines().stream().skip(1))
                .allMatch(line -> line.matches("[a-z]+,1(,\\d+\\.\\d+){9},\\d+,\\d+\\.\\d,false"));
        String auto = run.lines().get(1).substring("auto".length());
        assertThat(run.lines()).containsAnyOf("tree" + auto, "scan" + auto);
        assertThat(run.err()).contains("tree in a batch did not settle: there was time for too few rounds");
    }

    @Test
    void oneStrategyIsTimedAlone() throws IOException {
        Path labels = file("s.csv", "x,v\n0,a\n2,b\n");
        for (String name : List.of("tree", "auto")) {
            assertThat(names(piped("x\n1\n", "bench {} - --csv --seconds 0 --strategy " + name, labels)))
                    .containsExactly(name);
        }
    }

    @Test
    void aSavedModelKeepsItsMetricAndItsRemovedRows() throws IOException {
        Path file = folder.resolve("m.vornet");
        VoronoiModel model = VoronoiModel.builder(PointBuffer.of(new float[] {1, 0, 0, 1, 2, 2}), 2)
                .metric(Metric.INNER_PRODUCT)
                .fit();
        model.without(1).save(file);
        Run run = piped("1,1\n", "bench {} - --csv --seconds 0 --within -2", file);
        assertThat(names(run)).containsExactly("auto", "tree", "scan", "sweep", "network");
        piped("1,1\n", "bench {} - --within -2", samples()).isRefused("--within must be 0 or more");
        model.without(0, 1, 2).save(file);
        piped("1,1\n", "bench {} -", file).isRefused("no samples to time");
    }

    @Test
    void theChartNamesTheDataAndTheMachine() throws Exception {
        Path chart = folder.resolve("times.svg");
        Path samples = Files.copy(samples(), folder.resolve("a&b.csv"));
        Run run = piped("x,y\n1,1\n", "bench {} - --within 2 --strategy scan --seconds 0 -o {}", samples, chart);
        assertThat(run.lines()).anyMatch(line -> line.startsWith("plain loop"));
        String text = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(chart.toFile())
                .getDocumentElement()
                .getTextContent();
        assertThat(text).contains("a&b.csv", "3 samples, 2 axes", "all within 2", "scan", "plain loop", "Java");
    }

    @Test
    void noQueriesAreRefusedAndLeaveNoChart() throws IOException {
        Path chart = folder.resolve("times.svg");
        piped("x,y\n", "bench {} - -o {}", samples(), chart).isRefused("has no rows");
        assertThat(chart).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "bench,SAMPLES and QUERIES",
        "bench absent.csv,SAMPLES and QUERIES",
        "bench absent.csv --map,no files",
        "bench --map --within 1,takes no --within",
        "bench --map --k 0,--k must be",
        "bench absent.csv - --metric cosine --within -1,--within must be",
        "bench absent.csv - -o times.csv,.svg or .png"
    })
    void refusalsComeBeforeAnyWork(String command, String cause) {
        vornet(command).isRefused(cause);
    }
}
