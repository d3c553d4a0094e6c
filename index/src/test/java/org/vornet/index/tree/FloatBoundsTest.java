package org.vornet.index.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STRIDE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Distances;
import org.vornet.core.Points;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.KeyWalk;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.PacketLanes;
import org.vornet.simd.tree.PacketLevel;

/**
 * The two bounds on keys in floats, on pairs of sites that tie exactly and round differently. A query at the origin needs the
 * share that a bound adds, and one far from it the margin.
 */
class FloatBoundsTest {
    private static final int PAIRS = 150;

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "40, 0", "2, 1e4", "3, 1e4", "40, 1e3"})
    void theFramesLimitHoldsBothSitesOfATie(int d, double away) {
        FloatFrame frame = new FloatFrame(new double[d], 1);
        int apart = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            double[] query = point(d, away);
            double[] leaf = leafWithATie(query);
            float[] floats = new float[leaf.length];
            for (int i = 0; i < leaf.length; i++) {
                floats[i] = frame.convert(leaf[i], i / LEAF);
            }
            float[] converted = new float[d];
            float margin = frame.convert(query, 0, converted, 0);
            int[] second = new int[1];
            int least = KeyKernels.twins(d).get().leastKey(floats, 0, d, converted, second);
            assertThat(second[0]).isLessThanOrEqualTo(frame.limit(least, margin));
            apart += second[0] > (away == 0 ? least + LEAF / 2 : frame.limit(least, 0)) ? 1 : 0;
        }
        assertThat(apart).as("ties that part of the bound would miss").isGreaterThan(PAIRS / 10);
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "3, 0", "4, 0", "2, 1e4", "3, 1e4", "4, 1e4"})
    void aLanesBoundHoldsBothSitesOfATie(int d, double away) {
        PacketKernels kernels = PacketKernels.gate(d, 1).get();
        PacketLanes lanes = new PacketLanes();
        lanes.leastOfVisit = new int[SIZE];
        lanes.prepare(d, 1, 4, 1, 1e9, Double.POSITIVE_INFINITY);
        int apart = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            double[] query = point(d, away);
            double[] packet = new double[d * SIZE];
            System.arraycopy(query, 0, packet, 0, d);
            lanes.loadApart(packet, 0, SIZE, kernels.size());
            kernels.start(lanes);
            int[] tasks = {0};
            kernels.nearest(lanes, lanes.fetch(leafWithATie(query), tasks, 1, tasks), tasks, 1);
            kernels.winners(lanes);
            assertThat(lanes.winners[0]).isEqualTo(PacketLanes.OPEN);
            assertThat(lanes.keys[STRIDE]).isLessThanOrEqualTo(lanes.bounds[0]);
            lanes.bounds[0] = lanes.keys[STRIDE] & -(LEAF / 2);
            kernels.winners(lanes);
            assertThat(lanes.winners[0])
                    .as("with a bound that only a tag passes")
                    .isEqualTo(PacketLanes.OPEN);
            apart += lanes.keys[STRIDE] - lanes.keys[0] > (away == 0 ? LEAF / 4 : 1000) ? 1 : 0;
        }
        assertThat(apart).as("ties that part of the bound would miss").isGreaterThan(PAIRS / 10);
    }

    /** Each lane in turn is the only one whose bound reaches a box, on either side of the origin and of the other lanes. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void aPacketEntersABoxThatOneLaneJustReaches(int d) {
        PacketKernels kernels = PacketKernels.gate(d, 1).get();
        PacketLanes lanes = new PacketLanes();
        lanes.prepare(d, 1, 4, 1, 1e9, Double.POSITIVE_INFINITY);
        int[] tasks = {0};
        for (int trial = 0; trial < 4 * GROUP * d; trial++) {
            int lane = trial % kernels.size();
            int box = trial % GROUP;
            int axis = trial / GROUP % d;
            int side = trial / GROUP / d % 2 * 2 - 1;
            float at = trial < 2 * GROUP * d ? -20 : 20;
            double[] queries = new double[d * SIZE];
            Arrays.fill(queries, at);
            queries[lane * d + axis] += side;
            float[] group = new float[d * LEAF + GROUP];
            Arrays.fill(group, Float.POSITIVE_INFINITY);
            for (int other = 0; other < d; other++) {
                group[other * LEAF + box] = other == axis ? at + 4 * side - 1 : at;
                group[other * LEAF + GROUP + box] = other == axis ? at + 4 * side + 1 : at;
            }
            lanes.load(queries, 0, SIZE, new double[d]);
            kernels.start(lanes);
            for (int reaches = 0; reaches < 2; reaches++) {
                Arrays.fill(lanes.bounds, 0);
                lanes.bounds[lane] = Float.floatToRawIntBits(4) - 1 + reaches;
                PacketLevel hulls = new PacketLevel();
                PacketLevel each = new PacketLevel();
                kernels.measureFromHulls(lanes, group, tasks, 1, hulls);
                kernels.measureFromLanes(lanes, group, tasks, 1, each);
                assertThat(kernels.listFromHulls(lanes, tasks, 1, trial % 3 == 0, hulls))
                        .isEqualTo(reaches);
                assertThat(kernels.listFromLanes(lanes, tasks, 1, trial % 3 == 0, each))
                        .isEqualTo(reaches);
                assertThat(hulls.listed[0]).isEqualTo(each.listed[0]).isEqualTo(reaches << box);
                assertThat(kernels.listFromHulls(lanes, tasks, 1, true, hulls)).isZero();
                assertThat(kernels.listFromLanes(lanes, tasks, 1, true, each)).isZero();
            }
        }
    }

    /** Of two boxes whose keys differ only in their tags' bits, the one with the lower number is just past the limit. */
    @Test
    void aBoxJustPastTheLimitIsNotEnteredAgainAndAgain() {
        int d = 2;
        for (int past = 0; past < 120; past++) {
            double[] x = new double[48 * d];
            for (int k = 0; k < 16; k++) {
                x[k * d] = -(1 + (past + 7) * 0x1p-23) - k;
                x[(16 + k) * d + 1] = 1 + (k + 8) % 16 / 16.0;
                x[(32 + k) * d] = 1 + past * 0x1p-23 + k;
            }
            FloatNodes floats = new Nodes(
                            Ordering.of(Points.of(x, d), IntStream.range(0, 48).toArray(), 1), 1)
                    .floats;
            KeyWalk walk = new KeyWalk();
            walk.query = new float[d];
            float margin = floats.frame.convert(new double[d], 0, walk.query, 0);
            walk.start(1, floats.frame.growth, margin, FloatFrame.CEILING);
            assertThat(floats.twins.get().search(floats.boxes, floats.leaves, d, 1, 10, walk))
                    .as("ends within ten steps at " + past)
                    .isTrue();
        }
    }

    /** A point whose coordinates are whole multiples of 2^-36, so that sums of them are exact. */
    private double[] point(int d, double size) {
        return random.doubles(d, -1, 1)
                .map(x -> Math.rint(x * size * 0x1p36) * 0x1p-36)
                .toArray();
    }

    /** A leaf whose first and last sites are the query plus the same steps, on other axes and the other way. */
    private double[] leafWithATie(double[] query) {
        int d = query.length;
        double[] steps = point(d, 1);
        double[] first = new double[d];
        double[] last = new double[d];
        double[] leaf = new double[d * LEAF];
        Arrays.fill(leaf, Double.POSITIVE_INFINITY);
        for (int axis = 0; axis < d; axis++) {
            first[axis] = query[axis] + steps[axis];
            last[axis] = query[axis] - steps[d - 1 - axis];
            leaf[axis * LEAF] = first[axis];
            leaf[axis * LEAF + LEAF - 1] = last[axis];
        }
        assertThat(Distances.compare(query, 0, first, last)).isZero();
        return leaf;
    }
}
