package org.vornet.simd.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.FloatKernels.INFINITE;
import static org.vornet.simd.tree.FloatKernels.MAX_AXES;
import static org.vornet.simd.tree.FloatKernels.WIDTH;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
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
            assertThat(kernels.sites(sites, leaf, x, limit)).isEqualTo(within(square, limit));
            int[] keys = IntStream.range(0, WIDTH)
                    .map(i -> (square.applyAsInt(i) & -WIDTH) | i)
                    .sorted()
                    .toArray();
            assertThat(kernels.nearestTwo(sites, leaf, x)).isEqualTo((long) keys[1] << 32 | keys[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void boxesAreMeasuredFromTheHullAndFromEachLane(int d) {
        FloatKernels kernels = FloatKernels.of(d);
        float[] boxes = floats(LEAVES * WIDTH * 2 * d);
        for (int at = 0; at < boxes.length; at++) {
            boxes[at] = at / WIDTH % 2 == 0 ? boxes[at] : boxes[at - WIDTH] + Math.abs(boxes[at]);
        }
        for (int group = 0; group < LEAVES; group++) {
            Packet packet = new Packet();
            float[] hull = new float[2 * MAX_AXES];
            float[][] queries = start(kernels, packet, d, 1, 0.3, hull);
            float[] low = Arrays.copyOf(hull, d);
            float[] high = Arrays.copyOfRange(hull, MAX_AXES, MAX_AXES + d);
            int first = group * WIDTH;
            int reached = 0;
            for (int lane = 0; lane < queries.length; lane++) {
                float[] x = queries[lane];
                IntStream.range(0, d).forEach(axis -> assertThat(x[axis]).isBetween(low[axis], high[axis]));
                reached |= within(i -> toBox(boxes, first + i, x, x), packet.limits[lane]);
            }
            assertThat(kernels.reached(packet, boxes, group, 0xAFFF)).isEqualTo(reached & 0xAFFF);

            IntUnaryOperator square = i -> toBox(boxes, first + i, low, high);
            int limit = square.applyAsInt(random.nextInt(WIDTH));
            int[] squares = new int[2 * WIDTH];
            assertThat(kernels.boxes(boxes, group, hull, limit, squares, WIDTH)).isEqualTo(within(square, limit));
            assertThat(squares).endsWith(IntStream.range(0, WIDTH).map(square).toArray());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void lanesKeepTheirLeastKeysInOrder(int d) {
        FloatKernels kernels = FloatKernels.of(d);
        float[] sites = floats(LEAVES * WIDTH * d);
        Packet packet = new Packet();
        for (int k : new int[] {1, 2, 17, Packet.MAX_RANKS - 2, Integer.MAX_VALUE, 3, 1}) {
            double bound = k == Integer.MAX_VALUE ? 0.3 * d : Double.POSITIVE_INFINITY;
            float[][] queries = start(kernels, packet, d, k, bound, new float[2 * MAX_AXES]);
            int greatest = 0;
            for (int leaf = 0; leaf < LEAVES; leaf++) {
                greatest = k == 1
                        ? kernels.keepNearest(packet, sites, leaf, leaf * WIDTH)
                        : kernels.keepRanked(packet, sites, leaf, leaf * WIDTH);
            }
            assertThat(greatest)
                    .isEqualTo(Arrays.stream(packet.limits, 0, queries.length)
                            .max()
                            .orElseThrow());
            for (int lane = 0; lane < queries.length; lane++) {
                verifyLane(packet, lane, k, sites, queries[lane]);
            }
        }
    }

    private static void verifyLane(Packet packet, int lane, int k, float[] sites, float[] x) {
        int[] keys = IntStream.range(0, LEAVES * WIDTH)
                .map(site -> (toSite(sites, site, x) & -Packet.TAGS) | site)
                .sorted()
                .toArray();
        if (k < keys.length) {
            float limit = Math.fma(Float.intBitsToFloat(keys[k - 1]), FloatKernels.GROWTH, packet.margins[lane]);
            assertThat(packet.limits[lane]).isEqualTo(Float.floatToRawIntBits(limit));
        }
        int[] tags = Arrays.stream(keys)
                .filter(key -> key <= packet.limits[lane])
                .map(key -> key % Packet.TAGS)
                .toArray();
        assertThat(packet.candidates(lane)).isEqualTo(tags.length < packet.capacity ? tags.length : -1);
        assertThat(IntStream.range(0, packet.candidates(lane)).map(rank -> packet.tag(lane, rank)))
                .containsExactly(Arrays.stream(tags, 0, Math.max(0, packet.candidates(lane)))
                        .boxed()
                        .toArray(Integer[]::new));
    }

    /** Two sites mirror each other in the query, so they tie. Each part of the limit is needed to keep both. */
    @Test
    void theLimitKeepsTiedSitesThatFloatsAndTagsPart() {
        FloatKernels kernels = FloatKernels.of(2);
        int lostWithoutMargin = 0;
        int lostWithoutGrowth = 0;
        for (int trial = 0; trial < 100_000; trial++) {
            double unit = Math.scalb(1.0, random.nextInt(-90, 20));
            double[] x = {random.nextInt(1 << 30) * unit, random.nextInt(1 << 30) * unit};
            int size = 1 << random.nextInt(1, 30);
            double[] gap = {random.nextInt(size) * unit, random.nextInt(size) * unit};
            float[] query = new float[2];
            float margin = kernels.convert(x, 0, new double[2], query, 0, 1);
            int one = square((float) (x[0] + gap[0]) - query[0], (float) (x[1] + gap[1]) - query[1]) & -Packet.TAGS;
            int other =
                    square((float) (x[0] - gap[0]) - query[0], (float) (x[1] - gap[1]) - query[1]) | (Packet.TAGS - 1);
            float least = Float.intBitsToFloat(one);
            assertThat(other).isLessThanOrEqualTo(FloatKernels.limit(least, margin));
            assertThat(other).isLessThanOrEqualTo(FloatKernels.limit(gap[0] * gap[0] + gap[1] * gap[1], margin));
            lostWithoutMargin += other > FloatKernels.limit(least, 0x1p-100f) ? 1 : 0;
            lostWithoutGrowth += other > Float.floatToRawIntBits(least + margin) ? 1 : 0;
        }
        assertThat(lostWithoutMargin).isPositive();
        assertThat(lostWithoutGrowth).isPositive();
    }

    @Test
    void aQueryBeyondTheFloatsFailsItsPacket() {
        FloatKernels kernels = FloatKernels.of(2);
        Packet packet = new Packet();
        packet.clear(1);
        assertThat(kernels.start(packet, Double.POSITIVE_INFINITY, new float[2 * MAX_AXES]))
                .isEqualTo(INFINITE);
        packet.put(kernels, kernels.lanes() - 1, new double[] {1e20, 0}, 0, new double[2]);
        assertThat(kernels.start(packet, 1, new float[2 * MAX_AXES])).isNegative();
    }

    private float[][] start(FloatKernels kernels, Packet packet, int d, int k, double bound, float[] hull) {
        float[][] queries = new float[kernels.lanes()][];
        packet.clear(k);
        for (int lane = 0; lane < queries.length; lane++) {
            float[] x = floats(d);
            queries[lane] = x;
            packet.put(
                    kernels, lane, IntStream.range(0, d).mapToDouble(i -> x[i]).toArray(), 0, new double[d]);
        }
        kernels.start(packet, bound, hull);
        return queries;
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

    private static int toBox(float[] boxes, int box, float[] low, float[] high) {
        float[] gaps = new float[low.length];
        for (int axis = 0; axis < low.length; axis++) {
            int at = (box / WIDTH * low.length + axis) * 2 * WIDTH + box % WIDTH;
            gaps[axis] = Math.max(0, Math.max(boxes[at] - high[axis], low[axis] - boxes[at + WIDTH]));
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
