package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReportsTest {
    private static final VoronoiModel MODEL = VoronoiModel.fit(new double[] {0, 2, 10}, 1, new double[] {1, 2, 3});

    @Test
    void aScoreCountsAndMeasures() {
        Score score = Score.of(MODEL, new double[] {0, 1, 2, 9}, 0, Column.ofNumbers("y", new double[] {1, 1, 5, 7}));
        assertThat(new int[] {score.rows(), score.tied(), score.correct()}).containsExactly(4, 1, 2);
        assertThat(score.rmsError()).hasValue(2.5);
        assertThat(score.maxError()).hasValue(4);
    }

    @Test
    void anAuditTellsAnotherMemberFromAWrongRow() {
        Audit audit = Audit.of(MODEL, new double[] {0, 1, 3, 9, 9}, new int[] {0, 1, 0, 0, 3}, 2);
        assertThat(new int[] {audit.right(), audit.otherMember(), audit.wrong()})
                .containsExactly(1, 1, 3);
        assertThat(audit.worst())
                .containsExactly(new Audit.Miss(4, 3, Double.POSITIVE_INFINITY, 2, 1), new Audit.Miss(3, 0, 9, 2, 1));
    }

    @Test
    void aCrossCheckKeepsToItsBudget() {
        CrossCheck check = CrossCheck.of(MODEL, new double[] {0, 1, 2, 3, 4}, 12);
        assertThat(check.checked(Strategy.TREE)).isEqualTo(5);
        assertThat(check.checked(Strategy.NETWORK)).isEqualTo(2);
        assertThat(check.tied()).isEqualTo(1);
        assertThat(check.differences()).isEmpty();
    }

    @Test
    void recallCountsDistinctMembersInAnyOrder() {
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 1, -1, Math.nextUp(1.0), 9}, 1)
                .k(2)
                .fit();
        // A swap, the other row of a tie, a row that is farther by one bit, a row twice, and padding.
        Audit audit = Audit.of(model, new double[5], new int[] {1, 0, 0, 2, 0, 3, 0, 0, -1, -1}, 0);
        assertThat(new double[] {
                    audit.recall(), audit.leastRecall(), audit.recallPercentile(21), audit.recallPercentile(61)
                })
                .containsExactly(0.6, 0, 0.5, 1);
        Audit more = audit.followedBy(Audit.of(model, new double[1], new int[] {4, 3}, 1));
        assertThat(more.recall()).isEqualTo(0.5);
        assertThat(more.wrong()).isEqualTo(5);
        assertThat(more.worst()).containsExactly(new Audit.Miss(5, 4, 9, 0, 0));
    }

    @Test
    void placesThatNoRowIsLeftForCostNoRecall() {
        VoronoiModel near = MODEL.toBuilder().k(2).maxDistance(0.5).fit();
        assertThat(Audit.of(near, new double[] {0, 5}, new int[] {0, -1, -1, -1}, 0)
                        .recall())
                .isEqualTo(1);
    }

    @Test
    void theNetworkIsCheckedWhereItCannotBeEvaluatedInFull() {
        SplittableRandom random = new SplittableRandom(1);
        for (int k : new int[] {1, 7}) {
            for (Metric metric : Metric.values()) {
                double[] sites = random.ints(2 * 500, 1, 30).asDoubleStream().toArray();
                VoronoiModel model =
                        VoronoiModel.builder(sites, 2).k(k).metric(metric).fit();
                CrossCheck check = CrossCheck.of(
                        model, random.ints(2 * 5, 1, 30).asDoubleStream().toArray(), 200_000);
                assertThat(check.checked(Strategy.NETWORK))
                        .as("%s, k = %d", metric, k)
                        .isEqualTo(5);
                assertThat(check.fullNetworkChecked()).isZero();
                assertThat(check.differences()).isEmpty();
            }
        }
    }

    @Test
    void aWrongEngineIsCaught() {
        VoronoiModel model = VoronoiModel.builder(
                        IntStream.range(0, 100).asDoubleStream().toArray(), 1)
                .fit();
        // It has lost sight of site 7, as a tree with a faulty bound might.
        VoronoiModel wrong = model.toBuilder(IntStream.range(0, 100)
                        .mapToDouble(row -> row == 7 ? 1000 : row)
                        .toArray())
                .fit();
        double[] queries = {3, 7.25, 50};
        CrossCheck oneWrong =
                new CrossCheck(model, queries, 1000, (right, strategy) -> strategy == Strategy.SCAN ? wrong : right);
        assertThat(oneWrong.differences())
                .containsExactly(new CrossCheck.Difference(1, Strategy.SCAN, List.of(8), List.of(7)));
        // If all lookups share the fault, only the network can tell, and its hint is wrong too.
        CrossCheck allWrong = new CrossCheck(model, queries, 1000, (right, strategy) -> wrong);
        assertThat(allWrong.fullNetworkChecked()).isZero();
        assertThat(allWrong.differences())
                .containsExactly(new CrossCheck.Difference(1, Strategy.NETWORK, List.of(7), List.of(8)));
    }

    @Test
    void aCrossCheckCatchesThePlainNetwork() {
        VoronoiModel tiny = VoronoiModel.builder(new double[] {0, 3e-200}, 1).fit();
        assertThat(CrossCheck.of(tiny, new double[] {0}, 1000).plainWrong()).isEqualTo(1);
    }
}
