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
    void multiplesOfAVectorTieUnderTheCosineOnly() {
        VoronoiModel.Builder builder = VoronoiModel.builder(new double[] {1, 2, 3, 7, 14, 21, 3, 2, 1}, 3);
        double[] x = {1, 2, 4};
        VoronoiModel cosine = builder.metric(Metric.COSINE).fit();
        assertThat(Audit.of(cosine, x, new int[] {1}, 0).otherMember()).isEqualTo(1);
        assertThat(CrossCheck.of(cosine, x, 1000).tied()).isEqualTo(1);
        VoronoiModel product = builder.metric(Metric.INNER_PRODUCT).fit();
        assertThat(Audit.of(product, x, new int[] {0}, 1).worst()).containsExactly(new Audit.Miss(0, 0, -17, 1, -119));
        assertThat(CrossCheck.of(product, x, 1000).tied()).isZero();
    }

    @Test
    void rowsThatAreRemovedOrFilteredOutTakeNoPart() {
        VoronoiModel all =
                VoronoiModel.builder(new double[] {0, 1, 2, 3}, 1).k(2).fit().withAdded(new double[] {1.25});
        double[] queries = {1, 9};
        for (VoronoiModel model : List.of(all.without(1, 3), all.among(row -> row % 2 == 0))) {
            CrossCheck check = CrossCheck.of(model, queries, 1000);
            assertThat(new int[] {check.tied(), check.fullNetworkChecked(), check.plainChecked(), check.plainWrong()})
                    .containsExactly(1, 2, 2, 0);
            assertThat(check.differences()).isEmpty();
            Audit audit = Audit.of(model, queries, new int[] {1, 4, 2, 4}, 1);
            assertThat(audit.recall()).isEqualTo(0.75);
            assertThat(audit.worst()).containsExactly(new Audit.Miss(0, 1, Double.POSITIVE_INFINITY, 4, 0.25));
        }
    }

    @Test
    void withNoRowOnlyNoAnswerIsRight() {
        for (VoronoiModel model : List.of(VoronoiModel.empty(1), MODEL.without(0, 1, 2), MODEL.among(row -> false))) {
            CrossCheck check = CrossCheck.of(model, new double[] {1}, 1000);
            assertThat(check.checked(Strategy.NETWORK)).isEqualTo(1);
            assertThat(check.differences()).isEmpty();
            assertThat(Audit.of(model, new double[] {1}, new int[] {-1}, 0).right())
                    .isEqualTo(1);
        }
        assertThat(Audit.of(MODEL.without(0, 1, 2), new double[] {1}, new int[] {0}, 0)
                        .wrong())
                .isEqualTo(1);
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
