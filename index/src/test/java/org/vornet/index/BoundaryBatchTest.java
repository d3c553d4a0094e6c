package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.index.batch.NearestBatch;
import org.vornet.index.batch.RankedBatch;
import org.vornet.index.voxel.SetBatch;
import org.vornet.simd.Engine;

/** Large batches of neighbouring queries along the boundaries of cells, held to the exact comparison of every site. */
class BoundaryBatchTest {
    private static final int SITES = 400;
    private static final int RUN = 128;
    private static final int RUNS = 24;
    private static final double NO_REACH = Double.POSITIVE_INFINITY;

    /** Sites in a cube with this side and low corner, on a lattice or anywhere. */
    record Cloud(int d, double side, double corner, boolean isLattice) {
        Points sites(int n) {
            Random random = new Random(d);
            int steps = (int) Math.ceil(Math.pow(4.0 * n, 1.0 / d));
            int[] places =
                    random.ints(0, (int) Math.pow(steps, d)).distinct().limit(n).toArray();
            double[] x = new double[n * d];
            for (int i = 0; i < x.length; i++) {
                double share = isLattice ? (places[i / d] % steps) / 64.0 : random.nextDouble();
                places[i / d] /= steps;
                x[i] = corner + side * share;
            }
            return Points.of(x, d);
        }
    }

    private static Stream<Cloud> clouds(int... dimensions) {
        return Arrays.stream(dimensions)
                .boxed()
                .flatMap(d -> Stream.of(
                        new Cloud(d, 1, 0, false),
                        new Cloud(d, 64, 0, true),
                        new Cloud(d, 1e-110, 0, false),
                        new Cloud(d, 1e110, -1e110, false),
                        new Cloud(d, 0.3, 5e6, false),
                        new Cloud(d, 0.1, -700, true)));
    }

    static Stream<Cloud> withVoxels() {
        return clouds(2, 3);
    }

    static Stream<Cloud> withPackets() {
        return clouds(2, 3, 4);
    }

    static Stream<Cloud> withWavefronts() {
        return clouds(5);
    }

    static Stream<Cloud> tooLargeForTheCache() {
        return Stream.of(new Cloud(3, 64, 0, true), new Cloud(4, 0.3, 5e6, false));
    }

    static Stream<Cloud> lines() {
        return clouds(1);
    }

    @ParameterizedTest
    @MethodSource("withVoxels")
    void voxelsGiveTheExactMembers(Cloud cloud) {
        Points sites = cloud.sites(SITES);
        KdTree tree = tree(sites);
        double[] queries = alongBoundaries(sites, RUNS);
        int[] expected = nearest(sites, queries);
        ((TreeSearch) tree).voxels(Integer.MAX_VALUE);
        long before = counts().voxels();
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
        assertThat(counts().voxels() - before).isGreaterThan(expected.length / 2);
        assertThat(singly(tree, queries)).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("withPackets")
    void packetsAndWalksGiveTheExactMembers(Cloud cloud) {
        Points sites = cloud.sites(SITES);
        KdTree tree = tree(sites);
        double[] queries = alongBoundaries(sites, RUNS);
        int[] expected = nearest(sites, queries);
        NearestBatch.Counts before = counts();
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
        assertThat(counts().packets() - before.packets()).isGreaterThan(expected.length / 2);
        assertThat(counts().ownFrames() - before.ownFrames())
                .as("queries in their packet's own frame, and not in the tree's")
                .isBetween((long) RUN, expected.length - 2L * RUN);
        assertThat(((TreeSearch) tree).nodes.floats).isNotNull();
        assertThat(singly(tree, queries)).isEqualTo(expected);
    }

    /** Each line runs from one site to another, so its packets' hulls lie across the boxes of every level. */
    @ParameterizedTest
    @MethodSource("withPackets")
    void packetsGiveTheExactMembersAllAcrossADeepTree(Cloud cloud) {
        int d = cloud.d;
        Points sites = cloud.sites(9000);
        double[] queries = new double[2 * RUN * 2 * d];
        for (int i = 0; i < queries.length; i++) {
            double from = sites.get(i / d / (2 * RUN), i % d);
            double to = sites.get(2 + i / d / (2 * RUN), i % d);
            queries[i] = from + (to - from) * (i / d % (2 * RUN)) / (2 * RUN);
        }
        long before = counts().packets();
        assertThat(batch(tree(sites), queries, NO_REACH)).isEqualTo(nearest(sites, queries));
        assertThat(counts().packets() - before).isGreaterThan(3L * RUN);
    }

    @ParameterizedTest
    @MethodSource("withPackets")
    void setsGiveTheExactMembers(Cloud cloud) {
        for (int n : new int[] {2, 17, 64, 65, 129, 256}) {
            Points sites = cloud.sites(n);
            double[] queries = alongBoundaries(sites, RUNS);
            double[] afar = {Double.MAX_VALUE, -1e200, 1e30 * cloud.side, -1e11 * cloud.side, 3 * cloud.side};
            for (int i = 0; i < afar.length; i++) {
                queries[(i + 1) * 101] += afar[i];
            }
            assertSetsAreExact(sites, queries);
        }
    }

    /** The gaps are on both sides of 256, and the coordinates on both sides of 2^22, where exact keys end. */
    @ParameterizedTest
    @CsvSource({"2, 1, 0", "3, 1, 0", "4, 1, -9", "2, 90, 0", "3, 77, 5", "3, 4001, 0", "3, 1, 4194300", "2, 3, 1e8"})
    void setsGiveTheExactMembersAmongWholeNumbers(int d, int step, double corner) {
        Random random = new Random(4);
        Points sites = new Cloud(d, 64.0 * step, corner, true).sites(60);
        double[] queries = random.ints(1024L * d, -4, 24)
                .mapToDouble(i -> corner + Math.rint(i / 2.0 * step) + (random.nextInt(8) == 0 ? 1 : 0))
                .toArray();
        assertThat(Arrays.stream(nearest(sites, queries)).filter(entry -> entry < 0))
                .hasSizeGreaterThan(10);
        assertSetsAreExact(sites, queries);
    }

    @Test
    void setsTellWholeSquaresApartThatDifferOnlyInTheBitsOfTheirTags() {
        for (int far : new int[] {255, 256, 257, 600, 5000}) {
            assertSetsAreExact(Points.of(new double[] {far, 1, -far, 0, 0, 2 * far}, 2), new double[2 * RUN]);
        }
    }

    /** Floats round such sites and their queries by much of the gap between them, which only the margin covers. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void setsGiveTheExactMembersAmongSitesInClosePairs(int d) {
        Points cloud = new Cloud(d, 1, 0, false).sites(100);
        Random random = new Random(8);
        Points sites = Points.of(200, d, i -> cloud.toArray()[i % (100 * d)] + 1e-5 * random.nextDouble());
        assertSetsAreExact(sites, alongBoundaries(sites, RUNS));
    }

    @Test
    void setsGiveTheExactMembersWhereSitesAndQueriesOverflowTheFloats() {
        double[] x = new double[2 * 128];
        for (int row = 0; row < 126; row++) {
            x[2 * row] = row % 14 * 0x1p-140;
            x[2 * row + 1] = (row - row % 14) * 0x1p-144;
        }
        x[2 * 126] = 1;
        x[2 * 127] = 2;
        double[] queries = new double[2 * RUN];
        Arrays.setAll(queries, i -> i % 2 == 0 ? i % 7 : 0);
        assertSetsAreExact(Points.of(x, 2), queries);
    }

    @Test
    void sitesWhoseGridFloatsCannotSpanGetNoSets() {
        Random random = new Random(6);
        Points sites = Points.of(64, 2, i -> i < 2 * 48 ? random.nextDouble() : 1e60 * (1 + random.nextDouble()));
        TreeSearch tree = (TreeSearch) tree(sites);
        assertThat(tree.nodes.floats).isNotNull();
        assertThat(tree.sets(Integer.MAX_VALUE)).isNull();
    }

    @Test
    void scatteredQueriesAreLeftToTheTree() {
        Points sites = new Cloud(3, 1, 0, false).sites(256);
        KdTree tree = tree(sites);
        assertThat(((TreeSearch) tree).sets(Integer.MAX_VALUE)).isNotNull();
        double[] queries = new Random(5).doubles(3 * 20_000, 0.1, 0.9).toArray();
        for (int i = 0; i < queries.length; i += 3 * 16) {
            queries[i] = 2;
        }
        long before = SetBatch.ofThisThread().inPackets();
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(nearest(sites, queries));
        assertThat(SetBatch.ofThisThread().inPackets() - before).isBetween(16L, 2000L);
    }

    private static void assertSetsAreExact(Points sites, double[] queries) {
        KdTree tree = tree(sites);
        assertThat(((TreeSearch) tree).sets(Integer.MAX_VALUE)).isNotNull();
        int[] found = new int[queries.length / sites.dimension()];
        long before = SetBatch.ofThisThread().inPackets();
        for (int first = 0; first < found.length; first += RUN) {
            tree.nearest(queries, first, first + RUN, NO_REACH, found);
        }
        assertThat(SetBatch.ofThisThread().inPackets() - before).isEqualTo(found.length);
        assertThat(found).isEqualTo(nearest(sites, queries));
    }

    @ParameterizedTest
    @MethodSource("withWavefronts")
    void wavefrontsGiveTheExactMembers(Cloud cloud) {
        Points sites = cloud.sites(SITES);
        double[] queries = alongBoundaries(sites, RUNS);
        long before = counts().wavefronts();
        assertThat(batch(tree(sites), queries, NO_REACH)).isEqualTo(nearest(sites, queries));
        assertThat(counts().wavefronts() - before).isGreaterThan(RUN * RUNS / 2);
    }

    @Test
    void queriesFarFromASlantingLineAndOnItMayTakeTurns() {
        Random random = new Random(3);
        double[] diagonal =
                random.doubles(8000).flatMap(x -> DoubleStream.of(x, x)).toArray();
        Points sites = Points.of(diagonal, 2);
        KdTree tree = tree(sites);
        double[] queries = alongBoundaries(sites, 8);
        for (int i = 0; i < queries.length; i += 2) {
            double away = i % 16 < 10 ? random.nextDouble() - 0.5 : 0;
            queries[i] += away;
            queries[i + 1] -= away;
        }
        int[] expected = nearest(sites, queries);
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
        assertThat(((TreeSearch) tree).nodes.needsOriented(new double[] {0, 1}, 0))
                .isTrue();
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
        assertThat(singly(tree, queries)).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("lines")
    void aLineTooLargeForTheCacheGivesTheExactMembers(Cloud cloud) {
        Points sites = new Cloud(1, cloud.side * 64, cloud.corner, cloud.isLattice).sites(70_000);
        KdTree tree = tree(sites);
        double[] queries = alongBoundaries(sites, 2);
        int[] expected = nearest(sites, queries);
        assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
        assertThat(singly(tree, queries)).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("lines")
    void aSmallLinesOwnersAreTheExactMembers(Cloud cloud) {
        for (int n : new int[] {2, 33, 129, SITES}) {
            Points sites = cloud.sites(n);
            KdTree tree = tree(sites);
            assertThat(((LineSearch) tree).owners(Integer.MAX_VALUE)).isNotNull();
            double[] queries = alongBoundaries(sites, RUNS);
            queries[0] = -Double.MAX_VALUE;
            queries[1] = Double.MAX_VALUE;
            int[] expected = nearest(sites, queries);
            assertThat(batch(tree, queries, NO_REACH)).isEqualTo(expected);
            assertThat(singly(tree, queries)).isEqualTo(expected);
        }
    }

    @Test
    void ownersAllowForAMidpointThatIsRoundedOntoTheEdgeOfASlot() {
        for (double tiny : new double[] {0x1p-60, -0x1p-60, 0}) {
            Points sites = Points.of(new double[] {-1, tiny, 1}, 1);
            KdTree tree = tree(sites);
            assertThat(((LineSearch) tree).owners(Integer.MAX_VALUE)).isNotNull();
            double[] queries = DoubleStream.of(-0.5, 0.5)
                    .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
                    .toArray();
            assertThat(singly(tree, queries)).isEqualTo(nearest(sites, queries));
        }
    }

    @ParameterizedTest
    @MethodSource("tooLargeForTheCache")
    void walksThatLoadAheadGiveTheExactMembers(Cloud cloud) {
        Points sites = cloud.sites(90_001);
        KdTree tree = tree(sites);
        assertThat(((TreeSearch) tree).nodes.floats.isWorthTouching()).isTrue();
        assertThat(tree.favoursOrderedNumbers()).isTrue();
        double[] queries = alongBoundaries(sites, 2);
        int last = tree.order()[sites.size() - 1];
        System.arraycopy(sites.get(last), 0, queries, 0, cloud.d);
        assertThat(singly(tree, queries)).isEqualTo(nearest(sites, queries));
    }

    @ParameterizedTest
    @MethodSource("withPackets")
    void aBatchRanksItsOneNearestExactly(Cloud cloud) {
        Points sites = cloud.sites(SITES);
        double[] queries = alongBoundaries(sites, 2);
        int[] rows = new int[2 * RUN];
        tree(sites).rank(queries, 0, rows.length, 1, NO_REACH, rows, null, 0);
        assertThat(rows)
                .isEqualTo(Arrays.stream(nearest(sites, queries))
                        .map(BoundaryBatchTest::row)
                        .toArray());
    }

    /** One such query widens its packet's hull over the whole tree, or is dropped. */
    @ParameterizedTest
    @ValueSource(doubles = {-30, 9.97e36})
    void packetsGoOnPastQueriesThatMarkNoData(double mark) {
        Points sites = new Cloud(2, 1, 0, false).sites(20_000);
        double[] queries = new double[2 * 100 * RUN];
        Arrays.setAll(
                queries,
                i -> i / 2 % 41 == 0 ? mark : i % 2 == 0 ? 0.3 + i / 2 % RUN / 2000.0 : 0.3 + i / (4000.0 * RUN));
        KdTree tree = tree(sites);
        long before = counts().packets();
        int[] found = batch(tree, queries, NO_REACH);
        assertThat(counts().packets() - before).isGreaterThan(found.length * 3L / 4);
        assertThat(found).isEqualTo(singly(tree, queries));
    }

    @ParameterizedTest
    @MethodSource("withPackets")
    void packetsRankTheNearestExactly(Cloud cloud) {
        int k = 3;
        Points sites = cloud.sites(SITES);
        double[] queries = alongBoundaries(sites, RUNS / 4);
        int count = queries.length / cloud.d;
        int[] rows = new int[count * k];
        long before = RankedBatch.ofThisThread().inPackets();
        tree(sites).rank(queries, 0, count, k, NO_REACH, rows, null, 0);
        assertThat(RankedBatch.ofThisThread().inPackets() - before).isGreaterThan(count / 2);
        int[] expected = IntStream.range(0, count)
                .flatMap(query -> Arrays.stream(first(k, sites, queries, query)))
                .toArray();
        assertThat(rows).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource({"withPackets", "withWavefronts"})
    void aSiteAtTheEdgeOfTheReachIsFound(Cloud cloud) {
        Points sites = cloud.sites(SITES);
        KdTree tree = tree(sites);
        double[] all = alongBoundaries(sites, RUNS);
        int d = cloud.d;
        for (int query = 1; query < RUN * RUNS; query += RUN + 1) {
            int expected = first(1, sites, all, query)[0];
            double reach = Distances.between(all, query * d, sites.get(expected)) * (1 + 0x1p-48);
            double[] copies = new double[32 * d];
            for (int copy = 0; copy < 32; copy++) {
                System.arraycopy(all, query * d, copies, copy * d, d);
            }
            int[] found = batch(tree, copies, reach);
            assertThat(found[0]).isNotEqualTo(Engine.NONE).isEqualTo(tree.nearest(copies, 0, reach));
            assertThat(found[0] < 0 ? ~found[0] : found[0]).isEqualTo(expected);
        }
    }

    private static NearestBatch.Counts counts() {
        return NearestBatch.ofThisThread().counts();
    }

    private static KdTree tree(Points sites) {
        return KdTree.build(sites, IntStream.range(0, sites.size()).toArray(), 1);
    }

    private static int[] batch(KdTree tree, double[] queries, double reach) {
        int[] rows = new int[queries.length / tree.dimension()];
        tree.nearest(queries, 0, rows.length, reach, rows);
        return rows;
    }

    /** Also holds each query's ordered number to its row. */
    private static int[] singly(KdTree tree, double[] queries) {
        int d = tree.dimension();
        double[] ordered = Arrays.stream(tree.order()).asDoubleStream().toArray();
        int[] rows = new int[queries.length / d];
        for (int query = 0; query < rows.length; query++) {
            rows[query] = tree.nearest(queries, query * d);
            double[] x = Arrays.copyOfRange(queries, query * d, (query + 1) * d);
            assertThat(tree.nearestNumber(x, ordered)).isEqualTo(row(rows[query]));
        }
        return rows;
    }

    /**
     * Runs that cross the bisector of a site and its nearest neighbour. A run steps ulp by ulp, then by shares of the gap
     * that floats barely see or barely miss, and then clearly.
     */
    private static double[] alongBoundaries(Points sites, int runs) {
        Random random = new Random(7);
        int d = sites.dimension();
        double[] queries = new double[runs * RUN * d];
        for (int run = 0; run < runs; run++) {
            double[] a = sites.get(random.nextInt(sites.size()));
            double[] b = sites.get(row(first(2, sites, a, 0)[1]));
            for (int i = 0; i < RUN; i++) {
                double share = i < RUN / 8 ? 0 : Math.scalb(random.nextDouble() - 0.5, i < RUN / 4 ? i - 46 : -2);
                for (int axis = 0; axis < d; axis++) {
                    double x = (a[axis] + b[axis]) / 2 + share * (b[axis] - a[axis]);
                    queries[(run * RUN + i) * d + axis] = x + (axis == run % d ? (i % 16 - 8) * Math.ulp(x) : 0);
                }
            }
        }
        return queries;
    }

    /** Each query's lowest member, complemented on a tie. */
    private static int[] nearest(Points sites, double[] queries) {
        return IntStream.range(0, queries.length / sites.dimension())
                .mapToObj(query -> first(2, sites, queries, query))
                .mapToInt(two -> two[1] < 0 ? ~two[0] : two[0])
                .toArray();
    }

    /** The first k rows by exact distance and row, each complemented if it is as far as the one before. */
    private static int[] first(int k, Points sites, double[] queries, int query) {
        int offset = query * sites.dimension();
        int[] rows = new int[k + 1];
        double[][] kept = new double[k + 1][];
        for (int row = 0; row < sites.size(); row++) {
            double[] site = sites.get(row);
            int at = Math.min(row, k);
            for (; at > 0 && Distances.compare(queries, offset, site, kept[at - 1]) < 0; at--) {
                rows[at] = rows[at - 1];
                kept[at] = kept[at - 1];
            }
            rows[at] = row;
            kept[at] = site;
        }
        return IntStream.range(0, k)
                .map(i -> i > 0 && Distances.compare(queries, offset, kept[i], kept[i - 1]) == 0 ? ~rows[i] : rows[i])
                .toArray();
    }

    private static int row(int entry) {
        return entry < 0 ? ~entry : entry;
    }
}
