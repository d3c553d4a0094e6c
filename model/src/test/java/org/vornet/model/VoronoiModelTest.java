package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;

class VoronoiModelTest {
    /** At 1, all but the last row tie; at 0, rows 0 and 2 do. */
    private static final double[] SITES = {0, 2, -0.0, 2, 2, 9};

    private static final double[] VALUES = {1, 5, 3, 8, 8, 100};

    private static VoronoiModel.Builder builder() {
        return VoronoiModel.builder(SITES, 1).values(VALUES);
    }

    @ParameterizedTest
    @CsvSource({"FIRST,1,1,5", "SUM,4,25,21", "MEAN,2,5,7", "VOTE,1,8,8"})
    void tieRulesMakeTheValue(TieRule rule, double atZero, double atOne, double atTwo) {
        for (Strategy strategy : Strategy.values()) {
            VoronoiModel model = builder().ties(rule).strategy(strategy).fit();
            double[] out = new double[4];
            model.predict(new double[] {0, 1, 2, 8}, out);
            assertThat(out).containsExactly(atZero, atOne, atTwo, 100);
            assertThat(IntStream.of(0, 1, 2, 8).mapToDouble(model::predict).toArray())
                    .isEqualTo(out);
        }
    }

    @Test
    void theErrorRuleNamesTheFirstTiedQueryOnAnyThread() {
        double[] queries = new double[100_000];
        Arrays.fill(queries, 9);
        queries[70_000] = 0;
        queries[99_000] = 1;
        VoronoiModel model = builder().ties(TieRule.ERROR).threads(4).fit();
        TieException tie = catchThrowableOfType(TieException.class, () -> model.predict(queries, new double[100_000]));
        assertThat(tie).hasMessage("query 70000 at [0.0] is tied between rows 0, 2");
        assertThat(tie.members()).containsExactly(0, 2);
    }

    @Test
    void manyCopiesAreTalliedWithTheirNeighbours() {
        double[] sites = IntStream.range(0, 1001).mapToDouble(row -> row % 2).toArray();
        VoronoiModel model =
                VoronoiModel.builder(sites, 1).values(sites).ties(TieRule.SUM).fit();
        assertThat(model.distinctSites()).isEqualTo(2);
        assertThat(model.predict(0.5)).isEqualTo(500);
        assertThat(model.members(0.5)).hasSize(1001).isSorted();
    }

    @Test
    void eachColumnPassesOverItsOwnMissingRows() {
        Column gaps = Column.ofNumbers("gaps", VALUES).withMissing(BitSet.valueOf(new long[] {0b100001}));
        VoronoiModel model =
                builder().values(Column.ofNumbers("all", VALUES), gaps).fit();
        double[] out = new double[4];
        model.predict(new double[][] {{0}, {9}}, out);
        assertThat(out).containsExactly(1, 3, 100, 5);
    }

    @Test
    void labelsComeOutAsTheyWentIn() {
        Column zip = Column.ofLabels("zip", new String[] {"00501", "7", "x", "NA", "NA", null});
        VoronoiModel model = builder().values(zip).ties(TieRule.VOTE).fit();
        assertThat(model.predictLabel(0)).isEqualTo("00501");
        assertThat(model.predictLabel(9)).isEqualTo("NA");
        assertThatIllegalStateException().isThrownBy(() -> model.predict(0)).withMessageContaining("labels");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.toBuilder().ties(TieRule.MEAN).fit())
                .withMessageContaining("column zip holds text");
    }

    @Test
    void newValuesShareTheSearch() {
        VoronoiModel model = builder().fit();
        VoronoiModel other = model.withValues(new double[] {0, 0, 0, 0, 0, -1});
        assertThat(other.evaluator.search.engine).isSameAs(model.evaluator.search.engine);
        assertThat(other.predict(9)).isEqualTo(-1);
        assertThat(model.predict(9)).isEqualTo(100);
    }

    @ParameterizedTest
    @EnumSource
    void theCallersArraysAreNeitherChangedNorKept(Strategy strategy) {
        double[] sites = new Random(1).doubles(100).toArray();
        double[] values = sites.clone();
        double last = sites[99];
        VoronoiModel model =
                VoronoiModel.builder(sites, 1).values(values).strategy(strategy).fit();
        assertThat(sites).isEqualTo(values);
        Arrays.fill(sites, 0);
        Arrays.fill(values, 0);
        assertThat(model.predict(last)).isEqualTo(last);
    }

    @Test
    void aModelServesManyThreadsAtOnce() {
        double[] sites = new Random(1).doubles(5000).toArray();
        VoronoiModel model = VoronoiModel.fit(sites, 1, sites);
        assertThat(Arrays.stream(sites).parallel().map(model::predict).toArray())
                .isEqualTo(sites);
    }

    @Test
    void skippedRowsKeepTheirNumbers() {
        VoronoiModel model = VoronoiModel.builder(new double[] {Double.NaN, 5, 9}, 1)
                .skipInvalidSites(true)
                .fit();
        assertThat(model.members(0)).containsExactly(1);
        assertThat(model.isSkipped(0)).isTrue();
    }

    @Test
    void badInputIsRefusedWithItsPlace() {
        VoronoiModel model = VoronoiModel.fit(new double[][] {{0, 0}}, new double[1]);
        assertRefused(() -> VoronoiModel.fit(new double[0][], new double[0]), "no sites");
        assertRefused(() -> VoronoiModel.builder(new double[][] {{0, 0}, {1}}), "site row 1 has 1 coordinates");
        assertRefused(() -> VoronoiModel.fit(new double[] {0, 0, 1, Double.NaN}, 2, new double[2]), "row 1, column 1");
        assertRefused(() -> VoronoiModel.fit(SITES, 1, new double[2]), "2 values, but there are 6 sites");
        assertRefused(() -> model.predict(1, 2, 3), "3 coordinates, but the sites have 2");
        assertRefused(() -> model.predict(new double[] {0, 0, 1 / 0.0, 0}, new double[2]), "query row 1, column 0");
        assertRefused(() -> model.predict(new double[4], new double[3]), "the batch needs 2");
    }

    @Test
    void autoGoesByHowTheSitesLie() {
        int d = 64;
        double[] everywhere = new Random(1).doubles(4000L * d).toArray();
        double[] onACurve = IntStream.range(0, everywhere.length)
                .mapToDouble(i -> Math.sin(everywhere[i / d] * (i % d)))
                .toArray();
        assertThat(VoronoiModel.builder(everywhere, d).fit().strategy()).isEqualTo(Strategy.SCAN);
        assertThat(VoronoiModel.builder(onACurve, d).fit().strategy()).isEqualTo(Strategy.TREE);
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }
}
