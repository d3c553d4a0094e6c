package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;

/** The k nearest, all within a radius, and a sample's own neighbours. */
class NearestTest {
    /** From 3, the order is rows 3, then 1 and 2, then 4 and 0. */
    private static final double[] SITES = {9, 4, 2, 3, 0};

    private static VoronoiModel.Builder builder() {
        return VoronoiModel.builder(SITES, 1).values(new double[] {100, 10, 40, 1, 7});
    }

    @Test
    void theFirstKMakeTheValueUnlessTheTieRuleTakesAll() {
        assertThat(builder().k(2).fit().members(3)).containsExactly(3, 1, 2);
        assertThat(builder().k(2).fit().predict(3)).isEqualTo(5.5);
        assertThat(builder().k(2).combine(Combine.SUM).fit().predict(3)).isEqualTo(11);
        assertThat(builder().k(2).combine(Combine.VOTE).fit().predict(3)).isEqualTo(1);
        assertThat(builder().k(2).ties(TieRule.MEAN).fit().predict(3)).isEqualTo(17);
        assertThat(builder().k(Integer.MAX_VALUE).ties(TieRule.SUM).fit().predict(3))
                .isEqualTo(158);
        assertThat(builder().k(3).ties(TieRule.ERROR).fit().predict(3)).isEqualTo(17);
        VoronoiModel strict = builder().k(2).ties(TieRule.ERROR).fit();
        assertThat(catchThrowableOfType(TieException.class, () -> strict.predict(new double[] {9, 3}, new double[2])))
                .hasMessage("query 1 at [3.0] is tied between rows 3, 1, 2");
    }

    @Test
    void labelsAreVotedOnByDefault() {
        VoronoiModel model = builder()
                .values(Column.ofLabels("soil", new String[] {"peat", "sand", "sand", "clay", "clay"}))
                .k(3)
                .fit();
        assertThat(model.predictLabel(3)).isEqualTo("sand");
        assertThat(model.toBuilder().k(4).fit().predictLabel(3)).isEqualTo("clay");
        assertRefused(() -> model.toBuilder().combine(Combine.MEAN).fit(), "holds text, which has no mean");
    }

    @Test
    void whereNoRowIsLeftThereIsMinusOneAndInfinity() {
        int[] rows = new int[6];
        double[] distances = new double[6];
        builder().maxDistance(2).fit().nearest(new double[] {8, 1.5}, 3, rows, distances);
        assertThat(rows).containsExactly(0, -1, -1, 2, 3, 4);
        assertThat(distances).containsExactly(1, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0.5, 1.5, 1.5);
        assertThat(builder().fit().within(new double[] {3}, 3)).containsExactly(3, 1, 2, 4);
    }

    @Test
    void manyCopiesOfOneSiteAreLeftOutOneByOne() {
        int n = 20_000;
        double[] values = IntStream.range(0, n).asDoubleStream().toArray();
        VoronoiModel model =
                VoronoiModel.builder(new double[n], 1).values(values).k(3).fit();
        int[] rows = new int[3 * n];
        model.nearestOthers(3, rows, null);
        assertThat(Arrays.copyOf(rows, 15)).containsExactly(1, 2, 3, 0, 2, 3, 0, 1, 3, 0, 1, 2, 0, 1, 2);
        Predictions sums = model.toBuilder().ties(TieRule.SUM).fit().leaveOneOut();
        assertThat(IntStream.range(0, n).filter(row -> sums.number(row, 0) != n * (n - 1) / 2.0 - row))
                .isEmpty();
    }

    @Test
    void pairsComeInOrderHoweverManyThereAre() {
        int n = 6000;
        double[] sites = IntStream.range(0, n).asDoubleStream().toArray();
        VoronoiModel model = VoronoiModel.builder(sites, 1).threads(1).fit();
        int[] next = new int[1];
        model.within(new double[400], n, VoronoiModel.ALL, (query, rank, row, distance) -> {
            next[0] += query == next[0] / n && row == next[0] % n && rank == row + 1 && distance == row ? 1 : 0;
        });
        assertThat(next[0]).isEqualTo(400 * n);
    }

    @Test
    void aConsumerMayAskTheModel() {
        VoronoiModel model = builder().fit();
        for (double[] queries : new double[][] {{3}, {3, 3}}) {
            StringBuilder seen = new StringBuilder();
            model.within(
                    queries,
                    1,
                    VoronoiModel.ALL,
                    (query, rank, row, distance) -> seen.append(row)
                            .append(Arrays.toString(model.pairsWithin(new double[] {SITES[row]}, 1)
                                    .rows())));
            assertThat(seen).hasToString("3[3, 1, 2]1[1, 3]2[2, 3]".repeat(queries.length));
        }
    }

    @Test
    void pairsComeAsArrays() {
        Pairs pairs = builder().fit().samplePairsWithin(2);
        assertThat(pairs.offsets()).containsExactly(0, 0, 2, 4, 4, 4);
        assertThat(pairs.rows()).containsExactly(3, 2, 3, 4);
        assertThat(pairs.distances()).containsExactly(1, 2, 1, 2);
    }

    @Test
    void copiesAreFoundWhereOnlyOneOfManyAxesDiffers() {
        int d = 100;
        double[] sites = new double[3000 * d];
        Random random = new Random(1);
        for (int row = 0; row < 3000; row++) {
            sites[row * d] = row % 1000;
            sites[row * d + 40] = random.nextBoolean() ? 0.0 : -0.0;
        }
        assertThat(VoronoiModel.builder(sites, d).fit().distinctSites()).isEqualTo(1000);
    }

    @Test
    void reportsFollowK() {
        VoronoiModel model = builder().k(2).fit();
        CrossCheck check = CrossCheck.of(model, new double[] {3, 8, 1.5}, 1000);
        assertThat(new int[] {check.tied(), check.checked(Strategy.NETWORK), check.plainWrong()})
                .containsExactly(2, 3, 0);
        assertThat(check.differences()).isEmpty();
        Audit audit = Audit.of(model, new double[] {3, 3, 3, 3}, new int[] {3, 1, 3, 2, 3, 3, 3, 4}, 1);
        assertThat(new int[] {audit.right(), audit.otherMember(), audit.wrong()})
                .containsExactly(1, 1, 2);
        assertThat(audit.worst()).containsExactly(new Audit.Miss(3, 4, 3, 1, 1));
        Score score = Score.leaveOneOut(model, 0);
        assertThat(new int[] {score.rows(), score.tied()}).containsExactly(5, 1);
        assertThat(score.maxError()).hasValue(94.5);
    }

    @Test
    void badArgumentsAreRefusedBeforeAnyWork() {
        VoronoiModel model = builder().fit();
        int[] rows = {7, 7};
        assertRefused(() -> builder().k(0).fit(), "k must be at least 1, not 0");
        assertRefused(() -> builder().ties(TieRule.SUM).combine(Combine.MEAN).fit(), "cannot be combined by mean");
        assertRefused(() -> model.nearest(new double[1], 0, new int[0], null), "k must be at least 1");
        assertRefused(() -> model.nearest(new double[1], 3, rows, null), "rows array has length 2");
        assertRefused(() -> model.nearest(new double[1], 2, rows, new double[1]), "distances array has length 1");
        assertRefused(() -> model.nearest(new double[4], 1 << 30, new int[0], null), "more than an array holds");
        assertRefused(() -> model.nearest(new double[] {0, Double.NaN}, 1, rows, null), "query row 1, column 0");
        assertRefused(() -> model.within(new double[1], -1), "the radius must be 0 or more");
        assertRefused(() -> model.othersWithin(Double.NaN, 1, (query, rank, row, distance) -> {}), "not NaN");
        assertThat(rows).containsExactly(7, 7);
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
    }
}
