package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.vornet.verify.OnnxTest.assertMatches;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.TieRule;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/** Exported graphs of the k nearest, run in ONNX Runtime. */
class OnnxNearestTest {
    private static final List<NetworkForm> FORMS = List.of(NetworkForm.PAPER, NetworkForm.COMPACT);

    private static VoronoiModel.Builder line() {
        return VoronoiModel.builder(new double[] {0, 1, 2, 9}, 1)
                .values(new double[] {1, 2, 4, Double.NaN})
                .k(2);
    }

    /** Whole sites, many equal, asked at halves: most queries tie at the k-th place. The second column has two rows. */
    @ParameterizedTest
    @CsvSource({"FIRST, MEAN", "FIRST, SUM", "MEAN, MEAN", "SUM, SUM"})
    void wholeNumbersGiveTheModelsAnswers(TieRule ties, Combine combine) throws Exception {
        Random random = new Random(11);
        BitSet allButTwo = new BitSet();
        allButTwo.set(2, 16);
        for (int k : new int[] {2, 5, 16, 40}) {
            int d = 1 + k % 3;
            // Their mean over up to 16 members is whole, and their sums are exact in floats.
            Column values = Column.ofNumbers(
                    "f", random.ints(16, 0, 5).mapToDouble(i -> i * 720_720.0).toArray());
            double[] queries =
                    random.ints(200L * d, 1990, 2020).mapToDouble(x -> x / 2.0).toArray();
            VoronoiModel.Builder builder = VoronoiModel.builder(
                            random.ints(16L * d, 1000, 1005).asDoubleStream().toArray(), d)
                    .values(values, values.withMissing(allButTwo))
                    .k(k)
                    .ties(ties)
                    .combine(combine)
                    .fill(-7);
            for (NetworkForm form : FORMS) {
                VoronoiModel model =
                        builder.maxDistance(Double.POSITIVE_INFINITY).fit();
                assertMatches(OnnxExport.float64(model, form), model, queries);
                VoronoiModel near = builder.maxDistance(2.5).fit();
                assertMatches(OnnxExport.float32(near, form), near, queries);
            }
        }
    }

    @Test
    void scaledRandomSitesGiveTheModelsAnswers() throws Exception {
        Random random = new Random(12);
        VoronoiModel model = VoronoiModel.builder(random.doubles(300, -50, 900).toArray(), 5)
                .values(random.ints(60, 0, 1000).asDoubleStream().toArray())
                .scale(Scale.STD)
                .k(4)
                .fit();
        for (NetworkForm form : FORMS) {
            assertMatches(
                    OnnxExport.float64(model, form),
                    model,
                    random.doubles(1000, -50, 900).toArray());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"PAPER", "COMPACT"})
    void whatIsNotFiniteAffectsOnlyItsOwnQueries(NetworkForm form) throws Exception {
        OnnxExport export = OnnxExport.float64(line().fit(), form);
        OnnxRun run = new OnnxRun(export, 1, Double.NaN, Double.NEGATIVE_INFINITY, 8);
        assertThat(run.rows).containsExactly(1, -1, -1, 3);
        assertThat(run.fired).containsExactly(3, 0, 0, 2);
        assertThat(run.values).containsExactly(1.5, Double.NaN, Double.NaN, Double.NaN);
        assertThat(run.metadata).containsEntry("k", "2").containsEntry("combine", "mean");
        assertThat(new OnnxRun(export).rows).isEmpty();
    }

    @Test
    void thePrunedFormAndVotesAreRefusedWithTheReason() {
        assertThat(NetworkForm.PRUNED.existsFor(line().fit())).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> OnnxExport.float64(line().fit(), NetworkForm.PRUNED))
                .withMessageContainingAll("k = 2", "neighbours", "compact");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> OnnxExport.float64(line().combine(Combine.VOTE).fit(), NetworkForm.COMPACT))
                .withMessageContainingAll("vote", "column value", "mean");
    }
}
