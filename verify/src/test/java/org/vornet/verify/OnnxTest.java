package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.TieRule;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Predictions;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** Exported graphs, run in ONNX Runtime. */
class OnnxTest {
    private static final double[][] SQUARE = {{0, 0}, {2, 0}, {0, 2}, {2, 2}};

    @ParameterizedTest
    @ValueSource(strings = {"map-offset", "epoch-seconds", "huge", "tiny", "duplicates", "one-site", "halves-1d"})
    void everyFormMatchesOnAHardCase(String name) throws Exception {
        Case data = HardCases.load(name);
        VoronoiModel model = data.builder(Strategy.AUTO).fit();
        for (NetworkForm form : forms(model)) {
            assertMatches(OnnxExport.float64(model, form), model, data.flatQueries());
        }
    }

    /** Whole sites far from the origin, some equal, some without a value, asked at every half: most queries tie. */
    @ParameterizedTest
    @EnumSource(value = TieRule.class, names = "ERROR", mode = EnumSource.Mode.EXCLUDE)
    void wholeNumbersGiveTheModelsAnswersUnderATieRule(TieRule rule) throws Exception {
        Random random = new Random(6);
        for (int d = 1; d <= 3; d++) {
            double[] sites =
                    random.ints(40L * d, 1_000_000, 1_000_007).asDoubleStream().toArray();
            double[] queries = random.ints(200L * d, 1_999_990, 2_000_024)
                    .mapToDouble(x -> x / 2.0)
                    .toArray();
            sites[0] = Double.NaN;
            VoronoiModel model = VoronoiModel.builder(sites, d)
                    .skipInvalidSites(true)
                    .values(fiveValues(random), fiveValues(random).withMissing(BitSet.valueOf(new long[] {
                        random.nextLong() >>> 24
                    })))
                    .ties(rule)
                    .maxDistance(2.5)
                    .fill(-7)
                    .fit();
            for (NetworkForm form : forms(model)) {
                assertMatches(OnnxExport.float64(model, form), model, queries);
                assertMatches(OnnxExport.float32(model, form), model, queries);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Scale.class)
    void theScaleIsInTheGraph(Scale scale) throws Exception {
        Random random = new Random(7);
        for (int d = 1; d <= 2; d++) {
            double[] points = IntStream.range(0, 260 * d)
                    .mapToDouble(i -> i % 2 == 0 ? 900 * random.nextDouble() : 5 + random.nextDouble())
                    .toArray();
            VoronoiModel model = VoronoiModel.builder(Arrays.copyOf(points, 40 * d), d)
                    .values(fiveValues(random))
                    .scale(scale)
                    .fit();
            for (NetworkForm form : forms(model)) {
                assertMatches(OnnxExport.float64(model, form), model, points);
            }
        }
    }

    /**
     * On every generator, a query that is not far out gets a site whose squared distance is the least but for rounding: within
     * 2^-40 of the square of the whole spread. Some of them fire no cell, so the highest score is known to step in.
     */
    @Test
    void nearABoundaryAGraphStillAnswersWithANearSite() throws Exception {
        int silent = 0;
        for (Shape shape : Shape.values()) {
            for (int d : new int[] {1, 2, 5}) {
                Case data = Case.of(shape, 30, d, d);
                VoronoiModel model = data.builder(Strategy.AUTO).fit();
                BigDecimal spread = farthest(data.sites, data.sites[0]);
                int[][] members = data.members();
                for (NetworkForm form : forms(model)) {
                    OnnxRun run = new OnnxRun(OnnxExport.float64(model, form), data.flatQueries());
                    for (int query = 0; query < members.length; query++) {
                        double[] x = data.queries[query];
                        BigDecimal least = Oracle.squaredDistance(x, data.sites[members[query][0]]);
                        if (least.compareTo(spread) <= 0) {
                            String label = form + " on query " + query + " of " + data;
                            assertThat(run.values[query]).as(label).isEqualTo(run.rows[query]);
                            assertThat(Oracle.squaredDistance(x, data.sites[run.rows[query]])
                                            .subtract(least))
                                    .as(label)
                                    .isLessThanOrEqualTo(spread.divide(BigDecimal.valueOf(1L << 40)));
                            silent += run.fired[query] == 0 ? 1 : 0;
                        }
                    }
                }
            }
        }
        assertThat(silent).isPositive();
    }

    /** Two cells have one plane. If its two neurons were not exact opposites, a query on it could fire neither. */
    @Test
    void oppositeNeuronsLeaveNoGap() throws Exception {
        Random random = new Random(8);
        for (int trial = 0; trial < 10; trial++) {
            double[] s = random.doubles(4, -3, 3).toArray();
            VoronoiModel model = VoronoiModel.builder(s, 2).fit();
            double[] onPlane = random.doubles(500, -1, 1)
                    .flatMap(t -> Arrays.stream(
                            new double[] {(s[0] + s[2]) / 2 + t * (s[1] - s[3]), (s[1] + s[3]) / 2 - t * (s[0] - s[2])
                            }))
                    .toArray();
            for (NetworkForm form : NetworkForm.values()) {
                assertThat(new OnnxRun(OnnxExport.float64(model, form), onPlane).fired)
                        .doesNotContain(0);
                assertThat(new OnnxRun(OnnxExport.float32(model, form), onPlane).fired)
                        .doesNotContain(0);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(NetworkForm.class)
    void aQueryThatIsNotFiniteOrWouldOverflowGetsNoRow(NetworkForm form) throws Exception {
        VoronoiModel model = VoronoiModel.builder(SQUARE)
                .values(new double[] {1, 2, 3, 4})
                .ties(TieRule.SUM)
                .fit();
        double[] queries = {Double.NaN, 0, 0, Double.NEGATIVE_INFINITY, 1e308, 1e308, 1e20, 1e20};
        for (OnnxExport export : List.of(OnnxExport.float64(model, form), OnnxExport.float32(model, form))) {
            OnnxRun run = new OnnxRun(export, queries);
            assertThat(run.rows).containsExactly(-1, -1, -1, 3);
            assertThat(run.values).containsExactly(Double.NaN, Double.NaN, Double.NaN, 4);
            assertThat(new OnnxRun(export).rows).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(value = TieRule.class, names = "ERROR", mode = EnumSource.Mode.EXCLUDE)
    void aValueThatIsNotFiniteStaysInItsCell(TieRule rule) throws Exception {
        double[] values = {Double.NaN, Double.POSITIVE_INFINITY, 3, 4};
        VoronoiModel model =
                VoronoiModel.builder(SQUARE).values(values).ties(rule).fit();
        assertMatches(OnnxExport.float64(model, NetworkForm.PAPER), model, 0, 0, 2, 0, 0, 2, 1, 2, 2, 1, 1, 1);
    }

    @Test
    void labelsAndIdsAreInTheMetadata(@TempDir Path folder) throws Exception {
        VoronoiModel model = VoronoiModel.builder(SQUARE)
                .axisNames(List.of("east", "north"))
                .values(
                        Column.ofLabels("soil", new String[] {"clay", "\"löss\"\n", "\"löss\"\n", "peat"}),
                        Column.ofSpelledNumbers(
                                "zip", new double[] {501, 7, 8, 9}, new String[] {"00501", "7", "8", "9"}),
                        Column.ofNumbers("depth", new double[] {0.5, 1, 2, 3}))
                .ties(TieRule.VOTE)
                .fit();
        OnnxExport export = OnnxExport.float64(model, NetworkForm.PRUNED);
        OnnxRun run = new OnnxRun(export, 1, 1, 2, 2);
        assertThat(run.values).containsExactly(1, 501, 0.5, 2, 9, 3);
        assertThat(run.metadata)
                .containsEntry("form", "pruned")
                .containsEntry("ties", "vote")
                .containsEntry("axes", "[\"east\",\"north\"]")
                .containsEntry("columns", "[\"soil\",\"zip\",\"depth\"]")
                .containsEntry("labels.0", "[\"clay\",\"\\\"löss\\\"\\u000a\",\"peat\"]")
                .containsEntry("spellings.1", "[\"00501\",\"7\",\"8\",\"9\"]")
                .hasSize(6);
        export.save(folder.resolve("soil.onnx"));
        assertThat(Files.size(folder.resolve("soil.onnx"))).isEqualTo(export.size());
    }

    @Test
    void whatAGraphCannotCarryIsRefusedByName() {
        assertRefused(VoronoiModel.builder(SQUARE).metric(Metric.SPHERE), NetworkForm.COMPACT, "sphere");
        assertRefused(VoronoiModel.builder(SQUARE).ties(TieRule.ERROR), NetworkForm.COMPACT, "tie rule error");
        assertRefused(VoronoiModel.builder(new double[3], 3), NetworkForm.PRUNED, "pruned", "compact");
        assertRefused(
                VoronoiModel.builder(new double[] {0, 1e39}, 1), NetworkForm.PAPER, "row 1 of column c1", "float32");
        assertRefused(
                VoronoiModel.builder(new double[] {0, 1e-60}, 1).scale(Scale.RANGE),
                NetworkForm.PAPER,
                "scale of column c1");
        assertRefused(
                VoronoiModel.builder(SQUARE).values(new double[] {0, 0, -1e39, 0}),
                NetworkForm.PAPER,
                "row 2 of column value");
        assertRefused(
                VoronoiModel.builder(new Random(9).doubles(200_000).toArray(), 2),
                NetworkForm.PAPER,
                "111.8 GB",
                "2 GB",
                "compact",
                "pruned");
    }

    /** A row without a value in the first column still counts for the second. */
    @Test
    void theLimitHoldsForAllColumnsTogether() {
        double[] sites = IntStream.range(0, 30_000).asDoubleStream().toArray();
        BitSet most = new BitSet();
        most.set(2, sites.length);
        Column whole = Column.ofNumbers("f", sites);
        assertRefused(
                VoronoiModel.builder(sites, 1).values(whole.withMissing(most), whole), NetworkForm.PAPER, "6.7 GB");
    }

    /** Compares rows, values and the number of members with the model's. */
    static void assertMatches(OnnxExport export, VoronoiModel model, double... queries) throws Exception {
        OnnxRun run = new OnnxRun(export, queries);
        Predictions expected = model.evaluate(queries);
        double[] values = new double[expected.size() * model.columns().size()];
        model.predict(queries, values);
        String form = run.metadata.get("form");
        assertThat(run.rows)
                .as(form)
                .isEqualTo(
                        IntStream.range(0, expected.size()).map(expected::row).toArray());
        assertThat(run.fired)
                .as(form)
                .isEqualTo(IntStream.range(0, expected.size())
                        .map(query -> expected.members(query).length)
                        .toArray());
        assertThat(run.values).as(form).isEqualTo(values);
    }

    /** Five values whose mean over up to 16 members is whole, and whose sums are exact in floats. */
    private static Column fiveValues(Random random) {
        return Column.ofNumbers(
                "f", random.ints(40, 0, 5).mapToDouble(i -> i * 720_720.0).toArray());
    }

    private static List<NetworkForm> forms(VoronoiModel model) {
        List<NetworkForm> forms = new ArrayList<>(List.of(NetworkForm.values()));
        forms.removeIf(form -> !form.existsFor(model));
        return forms;
    }

    private static BigDecimal farthest(double[][] sites, double[] x) {
        return Arrays.stream(sites)
                .map(site -> Oracle.squaredDistance(site, x))
                .max(BigDecimal::compareTo)
                .orElseThrow();
    }

    private static void assertRefused(VoronoiModel.Builder builder, NetworkForm form, String... words) {
        VoronoiModel model = builder.fit();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OnnxExport.float32(model, form))
                .withMessageContainingAll(words);
    }
}
