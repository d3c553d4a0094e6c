package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import org.vornet.simd.Engine;
import org.vornet.simd.scan.Scan;
import org.vornet.simd.scan.ScanInsight;

/**
 * The paths that the scan takes only on many sites in many dimensions. Each test asserts that its path ran. The reference is a
 * plain loop over the exact comparison, which {@link StrategiesTest} holds to the oracle, as BigDecimal would take minutes here.
 */
class PruningTest {
    private static final int N = 1100;
    private static final int D = 48;
    private static final int K = 7;

    private final Random random = new Random(1);

    @Example
    void lowRankWithNearTiesInTheDiscardedDirections() {
        for (int rank : new int[] {1, 3, 9}) {
            verifyPruned(lowRank(N, D, rank));
        }
    }

    @Example
    void tinyHugeAndOffsetScales() {
        double[][] sites = lowRank(N, D, 6);
        verifyPruned(map(sites, x -> Arrays.stream(x).map(c -> c * 0x1p-480).toArray()));
        verifyPruned(map(sites, x -> Arrays.stream(x).map(c -> c * 1e140).toArray()));
        verifyPruned(map(sites, x -> Arrays.stream(x).map(c -> c + 1.7e9).toArray()));
    }

    /** Here squares vanish or overflow, which a model avoids by rescaling. The scan alone is slow then, but right. */
    @Example
    void scalesBeyondThoseOfSquares() {
        double[][] sites = lowRank(900, 12, 3);
        for (double scale : new double[] {0x1p-1040, 0x1p-600, 0x1p600, 0x1p1018}) {
            double[][] scaled =
                    map(sites, x -> Arrays.stream(x).map(c -> c * scale).toArray());
            verify(scans(scaled), scaled, Arrays.copyOf(queries(scaled), 8));
        }
    }

    @Example
    void constantAxesOnWhichTheQueriesDiffer() {
        double[][] sites = map(lowRank(N, D, 6), x -> with(with(x, 3, 1e200), 40, -7));
        verifyPruned(sites);
        verifyPruned(sites, map(queries(sites), x -> with(x, 40, 1e12)));
        verifyPruned(sites, map(queries(sites), x -> with(x, 3, -Double.MAX_VALUE)));
    }

    /** Row 0 is in every sample. */
    @Example
    void oneOutlier() {
        for (double size : new double[] {1e6, 1e300}) {
            double[][] sites = lowRank(N, D, 6);
            sites[0] = with(sites[0], 5, size);
            verifyPruned(sites);
            verify(scans(sites), sites, new double[][] {
                sites[0], with(sites[9], 5, size / 2), with(sites[9], 5, 2 * size)
            });
        }
    }

    @Example
    void moreAxesThanSites() {
        double[][] sites = lowRank(520, 600, 5);
        assertThat(ScanInsight.isPartial(scan(sites))).isTrue();
        verifyPruned(sites);
    }

    /** The variance falls off so slowly that the sites that pass are tried against fine sketches. */
    @Example
    void fullRank() {
        double[][] sites = new double[N][];
        Arrays.setAll(
                sites,
                row -> IntStream.range(0, 96)
                        .mapToDouble(axis -> random.nextGaussian() / (3 + axis))
                        .toArray());
        verifyPruned(sites);
    }

    @Example
    void aBatchFallsBackWhereItsQueriesAreUnlikeTheSites() {
        double[][] sites = new double[N][];
        Arrays.setAll(
                sites,
                row -> IntStream.range(0, D)
                        .mapToDouble(axis -> random.nextGaussian() / (axis < 4 ? 1 : 30))
                        .toArray());
        List<Scan> scans = scans(sites);
        double[][] alike = Arrays.copyOf(sites, 24);
        double[][] mixed = Arrays.copyOf(alike, 200);
        for (int i = alike.length; i < mixed.length; i++) {
            mixed[i] = IntStream.range(0, D)
                    .mapToDouble(axis -> random.nextGaussian() * (axis < 4 ? 1 : 30))
                    .toArray();
        }
        assertThat(ScanInsight.fallbacks(() -> verify(scans, sites, alike))).isZero();
        int[][] expected = Arrays.stream(mixed).map(x -> first(sites, x, K)).toArray(int[][]::new);
        for (Scan scan : scans.subList(1, scans.size())) {
            assertThat(ScanInsight.fallbacks(() -> verify(scan, sites, mixed, expected)))
                    .isPositive();
        }
    }

    /** Whole numbers, so that many sites share the extreme coordinate, and the other axes decide. */
    @Example
    void queriesThatHoldAFillValue() {
        double[][] sites = map(lowRank(N, 12, 12), x -> with(x, 2, Math.signum(x[2])));
        double[][] queries = queries(sites);
        for (int i = 0; i < queries.length; i += 3) {
            double fill = new double[] {9.97e36, -9999, 1e7, -Double.MAX_VALUE}[i % 4];
            queries[i] = i % 5 == 0 ? Arrays.stream(queries[i]).map(c -> fill).toArray() : with(queries[i], 2, fill);
        }
        verify(scans(sites), sites, queries);
    }

    /** The sites' coordinates are one another's in another order, so their excesses are equal but round differently. */
    @Example
    void tiesSeenFromAfar() {
        double[] values = random.doubles(12).toArray();
        double[][] sites = new double[100][];
        Arrays.setAll(
                sites,
                row -> random.ints(0, 12)
                        .distinct()
                        .limit(12)
                        .mapToDouble(i -> values[i])
                        .toArray());
        double[] far = new double[12];
        for (double fill : new double[] {9.97e36, 1e170, 1e200, -Double.MAX_VALUE}) {
            Arrays.fill(far, fill);
            assertThat(scan(sites).members(far, 0)).hasSize(sites.length);
        }
    }

    @Example
    void daysInMillisecondsBesideUnitAxes() {
        double[][] sites = map(lowRank(3000, 8, 8), x -> with(x, 2, 1.7e12 + 86_400_000.0 * random.nextInt(4)));
        Scan scan = scan(sites);
        assertThat(ScanInsight.hasSlabs(scan)).isTrue();
        verify(
                List.of(scan),
                sites,
                map(queries(sites), x -> with(x, 2, 1.7e12 + 10_800_000.0 * random.nextInt(-4, 32))));
    }

    /** Too many sites are tied for a block to hold them, so these queries are put off. */
    @Example
    void aCrowdInTheMiddleOfABatch() {
        double[][] sites = map(lowRank(N, 24, 3), x -> {
            double length = Math.sqrt(Arrays.stream(x).map(c -> c * c).sum());
            return Arrays.stream(x).map(c -> c / length).toArray();
        });
        double[][] queries = queries(sites);
        queries[0] = new double[24];
        queries[7] = with(new double[24], 3, 0x1p-60);
        queries[9] = new double[24];
        sites[5] = new double[24];
        sites[6] = with(new double[24], 1, 1e9);
        verify(scans(sites), sites, queries);
    }

    /** Boxes rule nothing out on such sites unless a reach says so. */
    @Example
    void aReachPrunesSitesThatHaveNoStructure() {
        double[][] sites = new double[N][];
        Arrays.setAll(sites, row -> random.doubles(D).toArray());
        Scan scan = scan(sites);
        verify(List.of(scan), sites, queries(sites));
        double[] outside = Arrays.stream(sites[0]).map(c -> c + 2).toArray();
        assertThat(ScanInsight.sitesMeasured(() -> scan.nearest(outside, 0))).isEqualTo(N);
        assertThat(ScanInsight.sitesMeasured(() -> scan.nearest(outside, 0, 1))).isZero();
    }

    @Example
    void theSameSitesGetTheSameLayoutOnAnyNumberOfThreads() {
        Points sites = Points.of(lowRank(20_000, 24, 6));
        int[] rows = IntStream.range(0, sites.size()).toArray();
        assertThat(ScanInsight.tiles(Scan.build(sites, rows, 4)))
                .isEqualTo(ScanInsight.tiles(Scan.build(sites, rows, 1)));
    }

    @Example
    void sketchesTakeNoMoreMemoryThanTheSites() {
        for (int d : new int[] {5, 8, 17, 33, 100}) {
            for (int rank : new int[] {2, d / 2, d}) {
                assertThat(ScanInsight.bytes(scan(lowRank(2000, d, rank)))).isLessThan(2000L * d * Double.BYTES);
            }
        }
    }

    @Example
    void aModelSaysHowMuchItExpectsToPrune() {
        VoronoiModel.Builder structured = VoronoiModel.builder(lowRank(N, D, 6));
        VoronoiModel.Builder uniform =
                VoronoiModel.builder(random.doubles(N * D).toArray(), D);
        assertThat(structured.strategy(Strategy.SCAN).fit().expectedPruning()).isGreaterThan(0.9);
        assertThat(uniform.strategy(Strategy.SCAN).fit().expectedPruning()).isLessThan(0.1);
    }

    /** Returns points of a random subspace. Every other one is the one before, moved out of it by anything down to a few ulps. */
    private double[][] lowRank(int n, int d, int rank) {
        double[] directions = random.doubles((long) rank * d, -1, 1).toArray();
        double[][] points = new double[n][d];
        for (int row = 0; row < n; row += 2) {
            double[] weights = random.doubles(rank, -1, 1).toArray();
            int exponent = -6 - random.nextInt(row % 8 == 0 ? 24 : 6);
            for (int axis = 0; axis < d; axis++) {
                for (int i = 0; i < rank; i++) {
                    points[row][axis] += weights[i] * directions[i * d + axis];
                }
                points[row + 1][axis] = points[row][axis] + Math.scalb(random.nextGaussian(), exponent);
            }
        }
        return points;
    }

    /** Returns sites, and points halfway between neighbours and an ulp to each side. */
    private double[][] queries(double[][] sites) {
        List<double[]> queries = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            int row = 2 + 2 * random.nextInt(sites.length / 2 - 1);
            double[] middle = IntStream.range(0, sites[0].length)
                    .mapToDouble(axis -> sites[row][axis] / 2 + sites[row + 1][axis] / 2)
                    .toArray();
            queries.addAll(List.of(
                    sites[row],
                    middle,
                    with(middle, 0, Math.nextUp(middle[0])),
                    with(middle, 0, Math.nextDown(middle[0]))));
        }
        return queries.toArray(double[][]::new);
    }

    private void verifyPruned(double[][] sites) {
        verifyPruned(sites, queries(sites));
    }

    private static void verifyPruned(double[][] sites, double[][] queries) {
        List<Scan> scans = scans(sites);
        verify(scans, sites, queries);
        int[] rows = new int[queries.length];
        for (Scan scan : scans) {
            long measured = ScanInsight.sitesMeasured(() -> scan.nearest(flat(queries), 0, rows.length, rows));
            assertThat(measured).isBetween(1L, (long) rows.length * sites.length / 3);
        }
    }

    private static void verify(List<Scan> scans, double[][] sites, double[][] queries) {
        int[][] expected = Arrays.stream(queries).map(x -> first(sites, x, K)).toArray(int[][]::new);
        scans.forEach(scan -> verify(scan, sites, queries, expected));
    }

    /** Asks in batches and singly, for one site and for several, with and without a reach at the very edge. */
    private static void verify(Scan scan, double[][] sites, double[][] queries, int[][] firsts) {
        int m = queries.length;
        double[] flat = flat(queries);
        int[] nearest = new int[m];
        int[] ranked = new int[m * K];
        scan.nearest(flat, 0, m, nearest);
        scan.rank(flat, 0, m, K, Double.POSITIVE_INFINITY, ranked, null, 0);
        for (int query = 0; query < m; query++) {
            double[] x = queries[query];
            int[] expected = firsts[query];
            int lowest = expected[1] < 0 ? ~expected[0] : expected[0];
            assertThat(Arrays.copyOfRange(ranked, query * K, (query + 1) * K)).isEqualTo(expected);
            assertThat(nearest[query]).isEqualTo(lowest);
            double reach = Distances.between(x, 0, sites[expected[0]]);
            while (!Distances.within(x, 0, sites[expected[0]], reach)) {
                reach = Math.nextUp(reach);
            }
            assertThat(scan.nearest(x, 0, query % 2 == 0 ? reach : Double.POSITIVE_INFINITY))
                    .isEqualTo(lowest);
        }
    }

    /** Returns the first k rows as {@link Engine} writes them. */
    private static int[] first(double[][] sites, double[] x, int k) {
        List<Integer> rows = new ArrayList<>();
        for (int row = 0; row < sites.length; row++) {
            int place = rows.size();
            while (place > 0 && Distances.compare(x, 0, sites[row], sites[rows.get(place - 1)]) < 0) {
                place--;
            }
            rows.add(place, row);
            rows.subList(Math.min(k, rows.size()), rows.size()).clear();
        }
        return IntStream.range(0, k)
                .map(i -> i > 0 && Distances.compare(x, 0, sites[rows.get(i)], sites[rows.get(i - 1)]) == 0
                        ? ~rows.get(i)
                        : rows.get(i))
                .toArray();
    }

    /** Returns the scan that the pilot plans, and one with each kind of partial sketch. */
    private static List<Scan> scans(double[][] sites) {
        Points points = Points.of(sites);
        int d = points.dimension();
        List<Scan> partial = IntStream.of(0, Math.min(31, d - 1), d)
                .mapToObj(fine -> ScanInsight.rotated(points, Math.min(12, d - 2), fine))
                .toList();
        assertThat(partial).allMatch(ScanInsight::isPartial);
        return Stream.concat(Stream.of(scan(sites)), partial.stream()).toList();
    }

    private static Scan scan(double[][] sites) {
        return Scan.build(Points.of(sites), IntStream.range(0, sites.length).toArray(), 2);
    }

    private static double[] flat(double[][] points) {
        return Points.flatten("query", points, points[0].length);
    }

    private static double[][] map(double[][] points, UnaryOperator<double[]> change) {
        return Arrays.stream(points).map(change).toArray(double[][]::new);
    }

    private static double[] with(double[] x, int axis, double coordinate) {
        double[] changed = x.clone();
        changed[axis] = coordinate;
        return changed;
    }
}
