package org.vornet.cli.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.cli.picture.StrategyChart;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

class BenchmarkTest {
    @ParameterizedTest
    @EnumSource
    void thePlainLoopDoesTheSameWork(Metric metric) {
        VoronoiModel model = Distribution.UNIFORM
                .samples(200, 2)
                .metric(metric)
                .scale(metric == Metric.EUCLIDEAN ? Scale.STD : Scale.NONE)
                .fit();
        double[] x = {0.3, 0.6};
        int[] rows = new int[6];
        double[] distances = new double[6];
        model.nearest(x, 6, rows, distances);
        PlainLoop nearest = new PlainLoop(model, 6, null);
        assertThat(IntStream.range(0, nearest.search(x)).map(nearest::found).toArray())
                .containsExactly(rows);
        PlainLoop within = new PlainLoop(model, VoronoiModel.ALL, (distances[4] + distances[5]) / 2);
        assertThat(IntStream.range(0, within.search(x)).map(within::found).toArray())
                .containsExactlyInAnyOrder(Arrays.copyOf(rows, 5));
    }

    @Test
    void someQueriesComeFromAllParts() {
        Workload workload =
                new Workload(IntStream.range(0, 100).asDoubleStream().toArray(), 1, 1, null);
        assertThat(workload.some(4)).containsExactly(0, 25, 50, 75);
        assertThat(workload.some(100)).isSorted().doesNotHaveDuplicates().hasSize(100);
    }

    @Test
    void theHeapHeldIsThatOfTheModel() {
        VoronoiModel model = Distribution.UNIFORM.samples(50_000, 4).fit();
        Benchmark benchmark = new Benchmark(model, new Workload(new double[4], 4, 1, null), 1, 0);
        long siteBytes = 50_000 * 4 * Double.BYTES;
        assertThat(benchmark.measure(Strategy.TREE, () -> {}).heapBytes()).isBetween(siteBytes * 9 / 10, 5 * siteBytes);
    }

    @Test
    void theMapHasACellForEachPlace() throws IOException {
        Terminal terminal = Terminal.of(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), OutputStream.nullOutputStream());
        List<StrategyMap.Cell> cells =
                new StrategyMap(1, 1, 0).measure(List.of(16, 100), List.of(2), terminal.progress("cells"));
        assertThat(cells).extracting(StrategyMap.Cell::n).containsExactly(16, 100, 16, 100);
        assertThat(cells).allMatch(cell -> cell.autoShare() >= 1);
        ByteArrayOutputStream svg = new ByteArrayOutputStream();
        new StrategyChart(cells, "the nearest").write(svg, true);
        assertThat(svg.toString(UTF_8))
                .contains("Uniform data", Figures.time(cells.get(0).timing().median()));
    }
}
