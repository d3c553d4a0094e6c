package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.core.Points;
import org.vornet.index.batch.NearestBatch;
import org.vornet.index.tree.Ordering;
import org.vornet.simd.Ranking;

class KdTreeTest {
    private static final int N = 50_000;
    private static final int[] ROWS = IntStream.range(0, N).toArray();
    private static final Points UNIFORM = Points.of(new Random(1).doubles(2 * N).toArray(), 2);

    @Test
    void threadsDoNotChangeTheOrder() {
        assertThat(Arrays.mismatch(Ordering.of(UNIFORM, ROWS, 5).rows, Ordering.of(UNIFORM, ROWS, 1).rows))
                .isEqualTo(-1);
    }

    @Test
    void anOrderThatIsNoTreesIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> KdTree.restore(UNIFORM, ROWS, ROWS, 1));
    }

    @Test
    void queriesTakeFewStepsOnAwkwardSites() {
        List<IntToDoubleFunction> firstAxes = List.of(
                row -> row,
                row -> -row,
                row -> Math.min(row, N - row),
                row -> row % 2,
                row -> 7,
                row -> row == 9 ? 1e30 : row % 300);
        for (IntToDoubleFunction firstAxis : firstAxes) {
            Points sites = Points.of(
                    IntStream.range(0, 2 * N)
                            .mapToDouble(i -> i % 2 == 0 ? firstAxis.applyAsDouble(i / 2) : UNIFORM.get(i / 2, 1))
                            .toArray(),
                    2);
            KdTree tree = KdTree.build(sites, ROWS, 1);
            for (int row = 0; row < N; row += 997) {
                assertThat(tree.members(sites.get(row), 0)).containsExactly(row);
                assertThat(tree.steps(sites.get(row))).isLessThan(30);
            }
        }
    }

    @Test
    void sitesAreOrderedAtEveryScale() {
        for (int exponent = Double.MIN_EXPONENT - 52; exponent < Double.MAX_EXPONENT - 10; exponent++) {
            double unit = Math.scalb(1.0, exponent);
            for (int n : new int[] {32, 200}) {
                Points sites = Points.of(n, 2, i -> (i >> 1) * unit);
                KdTree tree = KdTree.build(sites, Arrays.copyOf(ROWS, n), 1);
                assertThat(tree.nearest(sites.get(17), 0)).as("2^" + exponent).isEqualTo(17);
            }
        }
    }

    @Test
    void aRankingKeepsItsTreeAliveUntilItIsFinished() {
        Ranking ranking = new Ranking();
        ranking.start(KdTree.build(Points.of(new double[] {-1, 1}, 1), new int[] {0, 1}, 1), new double[1], 0, 1, 2);
        ranking.offer(0, 1);
        ranking.offer(1, 1);
        System.gc();
        ranking.finish();
        assertThat(ranking.members()).containsExactly(0, 1);
    }

    @Test
    void packetsSettleOrdinaryQueriesThemselves() {
        assertThat(settledInPackets(new Random(2).doubles(2 * 128, 0.4, 0.5).toArray()))
                .isEqualTo(128);
    }

    @Test
    void aPacketThatOpensTooMuchSettlesNone() {
        assertThat(settledInPackets(new Random(2).doubles(2 * 128, 1e9, 1e9 + 1).toArray()))
                .isZero();
    }

    private static long settledInPackets(double[] queries) {
        KdTree tree = KdTree.build(UNIFORM, ROWS, 1);
        int[] rows = new int[queries.length / 2];
        long before = NearestBatch.ofThisThread().counts().packets();
        tree.nearest(queries, 0, rows.length, rows);
        for (int i = 0; i < rows.length; i++) {
            assertThat(rows[i]).isEqualTo(tree.nearest(queries, 2 * i));
        }
        return NearestBatch.ofThisThread().counts().packets() - before;
    }
}
