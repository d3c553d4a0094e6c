package org.vornet.simd.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kernel beside the same arithmetic in plain floats, and the bound that they share. */
class FloatKernelsTest {
    private static final int LEAVES = 12;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void oneQueryGetsTheSquaresOfPlainFloats(int d) {
        FloatKernels kernels = FloatKernels.of(d);
        float[] sites = floats(LEAVES * WIDTH * d);
        for (int leaf = 0; leaf < LEAVES; leaf++) {
            float[] x = floats(d);
            int first = leaf * WIDTH;
            IntUnaryOperator square = i -> toSite(sites, first + i, x);
            int limit = square.applyAsInt(random.nextInt(WIDTH));
            int[] squares = new int[WIDTH];
            assertThat(kernels.sites(sites, leaf, x, limit, squares)).isEqualTo(within(square, limit));
            assertThat(squares).isEqualTo(IntStream.range(0, WIDTH).map(square).toArray());
            int[] keys = IntStream.range(0, WIDTH)
                    .map(i -> (square.applyAsInt(i) & -WIDTH) | i)
                    .sorted()
                    .toArray();
            assertThat(kernels.nearestTwo(sites, leaf, x)).isEqualTo((long) keys[1] << 32 | keys[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void boxesAreMeasuredFromAQueryFromEachLaneAndFromTheHull(int d) {
        FloatKernels kernels = FloatKernels.of(d);
        float[] boxes = floats(LEAVES * WIDTH * 2 * d);
        for (int at = 0; at < boxes.length; at++) {
            boxes[at] = at / WIDTH % 2 == 0 ? boxes[at] : boxes[at - WIDTH] + Math.abs(boxes[at]);
        }
        for (int group = 0; group < LEAVES; group++) {
            int first = group * WIDTH;
            float[] x = floats(d);
            IntUnaryOperator square = i -> toBox(boxes, first + i, List.of(x));
            int limit = square.applyAsInt(random.nextInt(WIDTH));
            int[] squares = new int[2 * WIDTH];
            assertThat(kernels.boxes(boxes, group, x, limit, squares, WIDTH)).isEqualTo(within(square, limit));
            assertThat(squares).endsWith(IntStream.range(0, WIDTH).map(square).toArray());
            verifyGroup(PacketKernels.of(d), d, boxes, group);
        }
    }

    /** The second of two packets takes the tasks. The group's fourth box is its seed. */
    private void verifyGroup(PacketKernels kernels, int d, float[] boxes, int group) {
        int lanes = kernels.lanes;
        int first = group * WIDTH;
        Packets packets = new Packets();
        List<float[]> queries = start(kernels, packets, d, 1, 0.3).subList(lanes, 2 * lanes);
        Arrays.fill(packets.seeds, -1);
        packets.seeds[WIDTH + lanes + 1] = task(first + 3, 1);
        int reached = 0;
        for (int lane = 0; lane < lanes; lane++) {
            List<float[]> x = queries.subList(lane, lane + 1);
            reached |= within(i -> toBox(boxes, first + i, x), packets.limits[lanes + lane]);
        }
        Level level = new Level();
        kernels.reached(packets, boxes, tasks(first, 0xFFFF), 1, WIDTH, level);
        assertThat(Arrays.copyOf(level.tasks, level.count)).isEqualTo(tasks(first, reached & ~0b1001));

        level.tasks[0] = task(group, 1);
        level.count = 1;
        kernels.measure(packets, boxes, level);
        IntUnaryOperator square = i -> toBox(boxes, first + i, queries);
        int open = within(square, packets.widest[1]);
        int nearest = open
                & within(square, IntStream.range(0, WIDTH).map(square).min().orElseThrow());
        int count = kernels.listChildren(packets, level, true);
        assertThat(Arrays.copyOf(level.children, count)).isEqualTo(tasks(first, nearest));
        count = kernels.listChildren(packets, level, false);
        assertThat(Arrays.copyOf(level.children, count)).isEqualTo(tasks(first, open & ~nearest));
    }

    @Test
    void aKeysRankIsItsPlaceInTheOrder() {
        int[] ranks = new int[128];
        for (int count = 1; count <= ranks.length; count++) {
            int[] keys = random.ints(0, Integer.MAX_VALUE).distinct().limit(128).toArray();
            FloatKernels.of(2).rank(keys, count, ranks);
            int[] sorted = Arrays.stream(keys, 0, count).sorted().toArray();
            assertThat(Arrays.stream(ranks, 0, count).map(rank -> sorted[rank]).toArray())
                    .isEqualTo(Arrays.copyOf(keys, count));
        }
    }

    @Test
    void eachSeedIsListedOnce() {
        PacketKernels kernels = PacketKernels.of(2);
        Packets packets = new Packets();
        start(kernels, packets, 2, 1, 1);
        Arrays.setAll(packets.seeds, at -> at < WIDTH ? -1 : task(at % 3, (at - WIDTH) / kernels.lanes));
        int[] tasks = new int[Packets.SIZE];
        int count = kernels.listSeeds(packets, tasks);
        assertThat(Arrays.copyOf(tasks, count))
                .containsExactlyInAnyOrder(task(0, 0), task(1, 0), task(2, 0), task(0, 1), task(1, 1), task(2, 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void lanesKeepTheirLeastKeysInOrder(int d) {
        PacketKernels kernels = PacketKernels.of(d);
        float[] sites = floats(LEAVES * WIDTH * d);
        int[] leaves = IntStream.range(0, 2 * LEAVES).map(i -> i / 2).toArray();
        int[] tasks = IntStream.range(0, 2 * LEAVES)
                .map(i -> task(i / 2 * WIDTH, i % 2))
                .toArray();
        Packets packets = new Packets();
        for (int k : new int[] {1, 2, 17, Packets.MAX_RANKS - 2, Integer.MAX_VALUE, 3, 1}) {
            double bound = k == Integer.MAX_VALUE ? 0.3 * d : Double.POSITIVE_INFINITY;
            List<float[]> queries = start(kernels, packets, d, k, bound);
            if (k == 1) {
                kernels.keepNearest(packets, sites, leaves, tasks, tasks.length);
            } else {
                kernels.keepRanked(packets, sites, leaves, tasks, tasks.length);
            }
            kernels.finish(packets);
            assertThat(packets.widest[0])
                    .isEqualTo(Arrays.stream(packets.limits, 0, kernels.lanes)
                            .max()
                            .orElseThrow());
            for (int lane = 0; lane < queries.size(); lane++) {
                verifyLane(packets, lane, k, sites, queries.get(lane));
            }
        }
    }

    private static void verifyLane(Packets packets, int lane, int k, float[] sites, float[] x) {
        int tags = k == 1 ? WIDTH : Packets.TAGS;
        IntUnaryOperator key = site -> (toSite(sites, site, x) & -tags) | site % tags;
        int[] order = IntStream.range(0, LEAVES * WIDTH)
                .boxed()
                .sorted(Comparator.comparingInt(key::applyAsInt))
                .mapToInt(site -> site)
                .toArray();
        if (k < order.length) {
            float distance = Math.fma(
                    (float) Math.sqrt(Float.intBitsToFloat(key.applyAsInt(order[k - 1]))),
                    k == 1 ? FloatKernels.GROWTH : FloatKernels.RANKED_GROWTH,
                    packets.queries[Packets.MARGINS + lane]);
            assertThat(packets.limits[lane]).isEqualTo(Float.floatToRawIntBits(distance * distance));
        }
        long count = Arrays.stream(order)
                .filter(site -> key.applyAsInt(site) <= packets.limits[lane])
                .count();
        assertThat(packets.candidates[lane]).isEqualTo(count < packets.capacity ? count : -1);
        for (int rank = 0; rank < packets.candidates[lane]; rank++) {
            int kept = k == 1 ? packets.nearest[lane] : packets.keys[packets.firstKey(lane) + rank * packets.lanes];
            assertThat(kept % Packets.TAGS).isEqualTo(order[rank]);
        }
    }

    /** Two sites mirror each other in the query, so they tie. Each part of the limit is needed to keep both. */
    @ParameterizedTest
    @ValueSource(ints = {WIDTH, Packets.TAGS})
    void theLimitKeepsTiedSitesThatFloatsAndTagsPart(int tags) {
        FloatKernels kernels = FloatKernels.of(2);
        float growth = tags == WIDTH ? FloatKernels.GROWTH : FloatKernels.RANKED_GROWTH;
        int lostWithoutMargin = 0;
        int lostWithoutGrowth = 0;
        for (int trial = 0; trial < 100_000; trial++) {
            double unit = Math.scalb(1.0, random.nextInt(-90, 20));
            int[] sizes = {1 << random.nextInt(1, 30), 1 << random.nextInt(1, 30)};
            double[] x = {random.nextInt(sizes[0]) * unit, random.nextInt(sizes[0]) * unit};
            double[] gap = {random.nextInt(sizes[1]) * unit, random.nextInt(sizes[1]) * unit};
            float[] query = new float[2];
            float margin = kernels.convert(x, new double[2], query);
            int one = square((float) (x[0] + gap[0]) - query[0], (float) (x[1] + gap[1]) - query[1]) & -tags;
            int other = square((float) (x[0] - gap[0]) - query[0], (float) (x[1] - gap[1]) - query[1]) | (tags - 1);
            float least = Float.intBitsToFloat(one);
            assertThat(other).isLessThanOrEqualTo(FloatKernels.limit(least, growth, margin));
            assertThat(other)
                    .isLessThanOrEqualTo(
                            FloatKernels.limit((float) (gap[0] * gap[0] + gap[1] * gap[1]), growth, margin));
            lostWithoutMargin += other > FloatKernels.limit(least, growth, FloatKernels.MIN_MARGIN) ? 1 : 0;
            lostWithoutGrowth += other > FloatKernels.limit(least, 1, margin) ? 1 : 0;
        }
        assertThat(lostWithoutMargin).isPositive();
        assertThat(lostWithoutGrowth).isPositive();
    }

    /** The one query fills the second packet. */
    @Test
    void aQueryBeyondTheFloatsFailsItsPacketAndNoOther() {
        PacketKernels kernels = PacketKernels.of(2);
        int size = kernels.lanes + 1;
        double[] queries = new double[2 * size];
        queries[2 * size - 1] = 1e20;
        Packets packets = new Packets();
        packets.prepare(kernels, size, 1);
        kernels.load(packets, queries, IntStream.range(0, size).toArray(), 0, size, new double[2]);
        kernels.start(packets, 1);
        kernels.finish(packets);
        assertThat(Arrays.copyOfRange(packets.candidates, size - 2, size)).containsExactly(0, -1);
        assertThat(packets.widest[1]).isNegative();
    }

    /** Starts two packets, and returns their queries. */
    private List<float[]> start(PacketKernels kernels, Packets packets, int d, int k, double bound) {
        int size = 2 * kernels.lanes;
        List<float[]> queries = Stream.generate(() -> floats(d)).limit(size).toList();
        double[] all = IntStream.range(0, size * d)
                .mapToDouble(at -> queries.get(at / d)[at % d])
                .toArray();
        packets.prepare(kernels, size, k);
        kernels.load(packets, all, IntStream.range(0, size).toArray(), 0, size, new double[d]);
        kernels.start(packets, bound);
        return queries;
    }

    private static int task(int box, int packet) {
        return box << Packets.PACKET_BITS | packet;
    }

    /** Returns the second packet's tasks for those boxes of a group that have a bit. */
    private static int[] tasks(int first, int bits) {
        return IntStream.range(0, WIDTH)
                .filter(i -> (bits >> i & 1) != 0)
                .map(i -> task(first + i, 1))
                .toArray();
    }

    private float[] floats(int count) {
        float[] floats = new float[count];
        for (int i = 0; i < count; i++) {
            floats[i] = random.nextFloat(-1, 1);
        }
        return floats;
    }

    private static int within(IntUnaryOperator square, int limit) {
        return IntStream.range(0, WIDTH)
                .map(i -> square.applyAsInt(i) <= limit ? 1 << i : 0)
                .sum();
    }

    private static int toSite(float[] sites, int site, float[] x) {
        float[] gaps = new float[x.length];
        for (int axis = 0; axis < x.length; axis++) {
            gaps[axis] = x[axis] - sites[(site / WIDTH * x.length + axis) * WIDTH + site % WIDTH];
        }
        return square(gaps);
    }

    /** Measures from the least box around some points. */
    private static int toBox(float[] boxes, int box, List<float[]> points) {
        float[] gaps = new float[points.get(0).length];
        for (int axis = 0; axis < gaps.length; axis++) {
            int at = (box / WIDTH * gaps.length + axis) * 2 * WIDTH + box % WIDTH;
            float below = Float.POSITIVE_INFINITY;
            float above = Float.POSITIVE_INFINITY;
            for (float[] x : points) {
                below = Math.min(below, boxes[at] - x[axis]);
                above = Math.min(above, x[axis] - boxes[at + WIDTH]);
            }
            gaps[axis] = Math.max(0, Math.max(below, above));
        }
        return square(gaps);
    }

    private static int square(float... gaps) {
        float sum = 0;
        for (float gap : gaps) {
            sum = Math.fma(gap, gap, sum);
        }
        return Float.floatToRawIntBits(sum);
    }
}
