package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.TieRule;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.io.Queries;
import org.vornet.io.ReadOptions;
import org.vornet.io.Samples;
import org.vornet.io.Table;
import org.vornet.model.VoronoiModel;

/** Exported graphs on public data sets, which lie outside the repository. */
class OnnxSharedCheck {
    private static final Path DATA = Path.of("../../shared/data");

    /** Queries to a run: the paper's form holds a number for each query and neuron. */
    private static final int BATCH = 500;

    @ParameterizedTest
    @CsvSource({"optdigits, FIRST, 1797, 11", "optdigits, VOTE, 1797, 11", "pendigits, FIRST, 3498, 15"})
    void theCompactFormMatchesOnDigits(String name, TieRule rule, int count, int tied) throws Exception {
        Samples samples = samples(name + ".tra", List.of(), List.of());
        VoronoiModel model = samples.builder(rule).fit();
        double[] queries = queries(name + ".tes", samples);
        assertThat(queries).hasSize(count * model.dimension());
        assertThat(IntStream.range(0, count).filter(model.evaluate(queries)::isTied))
                .hasSize(tied);
        assertMatches(model, NetworkForm.COMPACT, queries);
    }

    @ParameterizedTest
    @EnumSource(NetworkForm.class)
    void everyFormMatchesOnMeuse(NetworkForm form) throws Exception {
        Samples samples = samples("meuse.csv", List.of("x", "y"), List.of("zinc"));
        double[] queries = queries("meuse.grid.csv", samples);
        assertThat(queries).hasSize(2 * 3103);
        assertMatches(samples.builder(TieRule.FIRST).fit(), form, queries);
    }

    private static void assertMatches(VoronoiModel model, NetworkForm form, double[] queries) throws Exception {
        int step = BATCH * model.dimension();
        for (OnnxExport export : List.of(OnnxExport.float64(model, form), OnnxExport.float32(model, form))) {
            for (int from = 0; from < queries.length; from += step) {
                OnnxTest.assertMatches(
                        export, model, Arrays.copyOfRange(queries, from, Math.min(from + step, queries.length)));
            }
        }
    }

    private static Samples samples(String file, List<String> coords, List<String> values) throws IOException {
        try (Table table = Table.open(DATA.resolve(file), ReadOptions.DETECT)) {
            return Samples.read(table, coords, values, false);
        }
    }

    private static double[] queries(String file, Samples samples) throws IOException {
        try (Table table = Table.open(DATA.resolve(file), ReadOptions.DETECT)) {
            return new Queries(table, samples.schema(), List.of()).readAll();
        }
    }
}
