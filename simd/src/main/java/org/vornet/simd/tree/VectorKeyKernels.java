package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The key kernels on the Vector API, written out for the reasons that {@link VectorTreeKernels} gives. A group fills 256
 * bits, so they use no more.
 *
 * <p>To find the second key, all keys are raised until the least is the greatest int. The others wrap around, and keep their
 * order.
 */
final class VectorKeyKernels extends KeyKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > GROUP ? FloatVector.SPECIES_256 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int LANES = FLOATS.length();
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();
    private static final int[] PLACES = new int[LEAF];
    private static final int[] BITS = new int[GROUP];

    /** Constants are loaded, as the compiler would broadcast each anew from a register. */
    private static final int[] UNTAGGED = new int[GROUP];

    private static final int[] GREATEST = new int[GROUP];

    /** For each set of boxes, the number of each box in the set, and else the greatest int. */
    private static final int[] BOX_TAGS = new int[GROUP << GROUP];

    /** For each set of boxes, their numbers in order, shifted as in a task. */
    private static final int[] LISTED = new int[GROUP << GROUP];

    static {
        for (int i = 0; i < LEAF; i++) {
            PLACES[i] = i;
            BITS[i % GROUP] = 1 << (i % GROUP);
            UNTAGGED[i % GROUP] = -LEAF;
            GREATEST[i % GROUP] = Integer.MAX_VALUE;
        }
        for (int set = 0; set < 1 << GROUP; set++) {
            for (int box = 0, listed = 0; box < GROUP; box++) {
                boolean isIn = (set >> box & 1) == 1;
                BOX_TAGS[set * GROUP + box] = isIn ? box : Integer.MAX_VALUE;
                if (isIn) {
                    LISTED[set * GROUP + listed++] = box << QUERY_BITS;
                }
            }
        }
    }

    @Override
    public int descend(float[][] levels, int d, int node, int from, int to, KeyWalk walk) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        float[] query = walk.query;
        assert node >= 0 && to >= 0 && to <= from && from <= levels.length && query.length >= d && axes <= d;
        assert d >= 2 && Float.isFinite(query[0]) && Float.isFinite(query[d - 1]);
        for (int level = from - 1; level >= to; level--) {
            float[] walls = levels[level];
            IntVector widest = EXACT_INTS.cast(IntVector.zero(INTS));
            for (int i = 0; i < GROUP; i += LANES) {
                IntVector inside = EXACT_INTS.cast(IntVector.fromArray(INTS, GREATEST, 0));
                for (int axis = 0; axis < axes; axis++) {
                    FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, query[axis]));
                    int side = (node * axes + axis) * LEAF + i;
                    IntVector toLow = EXACT_INTS.cast(coordinate
                            .sub(FloatVector.fromArray(FLOATS, walls, side))
                            .reinterpretAsInts());
                    IntVector toHigh = EXACT_INTS.cast(EXACT.cast(FloatVector.fromArray(FLOATS, walls, side + GROUP))
                            .sub(coordinate)
                            .reinterpretAsInts());
                    inside = toLow.min(toHigh).min(inside);
                }
                IntVector tagged = EXACT_INTS
                        .cast(inside)
                        .and(IntVector.fromArray(INTS, UNTAGGED, 0))
                        .or(IntVector.fromArray(INTS, PLACES, i));
                widest = LANES < GROUP ? EXACT_INTS.cast(widest).max(tagged) : tagged;
            }
            int room = EXACT_INTS.cast(widest).reduceLanes(VectorOperators.MAX);
            float toWall = Float.intBitsToFloat(room & -GROUP);
            walk.toWalls[level] = Float.floatToRawIntBits(toWall * toWall);
            node = node * GROUP + (room & (GROUP - 1));
        }
        return node;
    }

    @Override
    public void rooms(float[] walls, int d, float[] queries, int count, int[] nodes, int[] rooms) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        assert count >= 0 && count <= nodes.length && count <= rooms.length && count * d <= queries.length && axes <= d;
        for (int query = 0; query < count; query++) {
            int group = nodes[query];
            IntVector widest = EXACT_INTS.cast(IntVector.zero(INTS));
            for (int i = 0; i < GROUP; i += LANES) {
                IntVector inside = EXACT_INTS.cast(IntVector.fromArray(INTS, GREATEST, 0));
                for (int axis = 0; axis < axes; axis++) {
                    FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, queries[query * axes + axis]));
                    int side = (group * axes + axis) * LEAF + i;
                    IntVector toLow = EXACT_INTS.cast(coordinate
                            .sub(FloatVector.fromArray(FLOATS, walls, side))
                            .reinterpretAsInts());
                    IntVector toHigh = EXACT_INTS.cast(EXACT.cast(FloatVector.fromArray(FLOATS, walls, side + GROUP))
                            .sub(coordinate)
                            .reinterpretAsInts());
                    inside = toLow.min(toHigh).min(inside);
                }
                IntVector tagged = EXACT_INTS
                        .cast(inside)
                        .and(IntVector.fromArray(INTS, UNTAGGED, 0))
                        .or(IntVector.fromArray(INTS, PLACES, i));
                widest = LANES < GROUP ? EXACT_INTS.cast(widest).max(tagged) : tagged;
            }
            int room = EXACT_INTS.cast(widest).reduceLanes(VectorOperators.MAX);
            rooms[query] = room;
            nodes[query] = group * GROUP + (room & (GROUP - 1));
        }
    }

    @Override
    public int leastKey(float[] leaves, int leaf, int d, float[] query, int[] second) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        int at = leaf * LEAF * axes;
        IntVector untagged = EXACT_INTS.cast(IntVector.fromArray(INTS, UNTAGGED, 0));
        IntVector lesser = untagged;
        IntVector next = untagged;
        for (int i = 0; i < LEAF; i += 2 * LANES) {
            FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
            FloatVector sum1 = sum0;
            for (int axis = 0; axis < axes; axis++) {
                FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, query[axis]));
                int column = at + i + axis * LEAF;
                FloatVector gap0 = coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column));
                FloatVector gap1 = coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column + LANES));
                sum0 = gap0.fma(gap0, sum0);
                sum1 = gap1.fma(gap1, sum1);
            }
            IntVector keys0 = EXACT_INTS
                    .cast(EXACT.cast(sum0).reinterpretAsInts())
                    .and(untagged)
                    .or(IntVector.fromArray(INTS, PLACES, i));
            IntVector keys1 = EXACT_INTS
                    .cast(EXACT.cast(sum1).reinterpretAsInts())
                    .and(untagged)
                    .or(IntVector.fromArray(INTS, PLACES, i + LANES));
            IntVector low = keys0.min(keys1);
            IntVector high = keys0.max(keys1);
            if (LANES < GROUP && i > 0) {
                high = high.min(EXACT_INTS.cast(next)).min(low.max(EXACT_INTS.cast(lesser)));
                low = low.min(EXACT_INTS.cast(lesser));
            }
            lesser = low;
            next = high;
        }
        int least = EXACT_INTS.cast(lesser).reduceLanes(VectorOperators.MIN);
        IntVector raise = EXACT_INTS.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE - least));
        second[0] = EXACT_INTS
                        .cast(lesser)
                        .add(raise)
                        .min(EXACT_INTS.cast(next).add(raise))
                        .reduceLanes(VectorOperators.MIN)
                - (Integer.MAX_VALUE - least);
        return least;
    }

    @Override
    public boolean search(float[][] boxes, float[] leaves, int d, int home, int patience, KeyWalk walk) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return false;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        float[] query = walk.query;
        IntVector untagged = EXACT_INTS.cast(IntVector.fromArray(INTS, UNTAGGED, 0));
        int top = -1;
        int level = top;
        int node = home; // A group at this level, or at level -1 a leaf.
        int open = 0;
        long waiting = 0; // For each level up to the top, a byte with the boxes that are still open.
        for (int steps = patience; steps > 0; steps--) {
            if (level < 0) {
                for (int i = 0; i < LEAF; i += 2 * LANES) {
                    FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
                    FloatVector sum1 = sum0;
                    for (int axis = 0; axis < axes; axis++) {
                        FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, query[axis]));
                        int column = (node * axes + axis) * LEAF + i;
                        FloatVector gap0 = EXACT.cast(coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column)));
                        FloatVector gap1 =
                                EXACT.cast(coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column + LANES)));
                        sum0 = gap0.fma(gap0, sum0);
                        sum1 = gap1.fma(gap1, sum1);
                    }
                    IntVector keys0 = EXACT_INTS.cast(EXACT.cast(sum0).reinterpretAsInts());
                    IntVector keys1 = EXACT_INTS.cast(EXACT.cast(sum1).reinterpretAsInts());
                    keys0 = EXACT_INTS.cast(
                            EXACT_INTS.cast(keys0.and(untagged)).or(IntVector.fromArray(INTS, PLACES, i)));
                    keys1 = EXACT_INTS.cast(
                            EXACT_INTS.cast(keys1.and(untagged)).or(IntVector.fromArray(INTS, PLACES, i + LANES)));
                    IntVector low = EXACT_INTS.cast(keys0.min(keys1));
                    IntVector high = EXACT_INTS.cast(keys0.max(keys1));
                    int key = low.reduceLanes(VectorOperators.MIN);
                    IntVector raise = EXACT_INTS.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE - key));
                    IntVector raised =
                            EXACT_INTS.cast(EXACT_INTS.cast(low.add(raise)).min(high.add(raise)));
                    walk.take(node, key, raised.reduceLanes(VectorOperators.MIN) - (Integer.MAX_VALUE - key));
                }
            } else {
                float[] groups = boxes[level];
                IntVector zero = EXACT_INTS.cast(IntVector.zero(INTS));
                int within = 0;
                int near = Integer.MAX_VALUE;
                for (int i = 0; i < GROUP; i += LANES) {
                    FloatVector sum = EXACT.cast(FloatVector.zero(FLOATS));
                    for (int axis = 0; axis < axes; axis++) {
                        FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, query[axis]));
                        int side = (node * axes + axis) * LEAF + i;
                        FloatVector below = EXACT.cast(EXACT.cast(FloatVector.fromArray(FLOATS, groups, side))
                                .sub(coordinate));
                        FloatVector above =
                                EXACT.cast(coordinate.sub(FloatVector.fromArray(FLOATS, groups, side + GROUP)));
                        IntVector outside = EXACT_INTS.cast(
                                EXACT_INTS.cast(below.reinterpretAsInts()).max(above.reinterpretAsInts()));
                        FloatVector gap =
                                EXACT.cast(EXACT_INTS.cast(outside.max(zero)).reinterpretAsFloats());
                        sum = gap.fma(gap, sum);
                    }
                    IntVector keys = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
                    IntVector signs = EXACT_INTS.cast(
                            EXACT_INTS.cast(keys.sub(walk.limit + 1)).lanewise(VectorOperators.ASHR, 31));
                    within |= EXACT_INTS
                            .cast(signs.and(IntVector.fromArray(INTS, BITS, i)))
                            .reduceLanes(VectorOperators.OR);
                    IntVector tagged = EXACT_INTS.cast(EXACT_INTS
                            .cast(keys.and(untagged))
                            .or(IntVector.fromArray(INTS, BOX_TAGS, open * GROUP + i)));
                    near = Math.min(near, tagged.reduceLanes(VectorOperators.MIN));
                }
                open &= within;
                near &= GROUP - 1;
                if (open != 0) {
                    waiting |= (long) (open & ~(1 << near)) << (GROUP * level);
                    node = node * GROUP + near;
                    open = ALL;
                    level--;
                    continue;
                }
            }
            if (waiting != 0) {
                int above = Long.numberOfTrailingZeros(waiting) >> 3;
                open = (int) (waiting >>> (GROUP * above)) & ALL;
                waiting ^= (long) open << (GROUP * above);
                node >>= 3 * (above - level);
                level = above;
                continue;
            }
            top = walk.nextWall(top);
            if (top == boxes.length) {
                return true;
            }
            level = top;
            node = home >> (3 * top + 3);
            open = ALL ^ 1 << (home >> (3 * top) & (GROUP - 1));
        }
        return false;
    }

    @Override
    public void leastKeys(
            float[] leaves,
            int d,
            float[] queries,
            int[] tasks,
            int from,
            int to,
            int[] keys,
            int @Nullable [] seconds) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        IntVector untagged = EXACT_INTS.cast(IntVector.fromArray(INTS, UNTAGGED, 0));
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * LEAF * axes;
            int point = query(tasks[task]) * axes;
            IntVector lesser = untagged;
            IntVector next = untagged;
            for (int i = 0; i < LEAF; i += 2 * LANES) {
                FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
                FloatVector sum1 = sum0;
                for (int axis = 0; axis < axes; axis++) {
                    FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, queries[point + axis]));
                    int column = at + i + axis * LEAF;
                    FloatVector gap0 = coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column));
                    FloatVector gap1 = coordinate.sub(FloatVector.fromArray(FLOATS, leaves, column + LANES));
                    sum0 = gap0.fma(gap0, sum0);
                    sum1 = gap1.fma(gap1, sum1);
                }
                IntVector keys0 = EXACT_INTS
                        .cast(EXACT.cast(sum0).reinterpretAsInts())
                        .and(untagged)
                        .or(IntVector.fromArray(INTS, PLACES, i));
                IntVector keys1 = EXACT_INTS
                        .cast(EXACT.cast(sum1).reinterpretAsInts())
                        .and(untagged)
                        .or(IntVector.fromArray(INTS, PLACES, i + LANES));
                IntVector low = keys0.min(keys1);
                IntVector high = keys0.max(keys1);
                if (LANES < GROUP && i > 0) {
                    high = high.min(EXACT_INTS.cast(next)).min(low.max(EXACT_INTS.cast(lesser)));
                    low = low.min(EXACT_INTS.cast(lesser));
                }
                lesser = low;
                next = high;
            }
            int least = EXACT_INTS.cast(lesser).reduceLanes(VectorOperators.MIN);
            keys[task - from] = least;
            if (seconds != null) {
                IntVector raise = EXACT_INTS.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE - least));
                seconds[task - from] = EXACT_INTS
                                .cast(lesser)
                                .add(raise)
                                .min(EXACT_INTS.cast(next).add(raise))
                                .reduceLanes(VectorOperators.MIN)
                        - (Integer.MAX_VALUE - least);
            }
        }
    }

    @Override
    public int open(
            float[] groups, int d, float[] queries, int[] limits, int[] tasks, int from, int to, int own, int[] out) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int axes = D == FixedDimension.ANY ? d : D;
        IntVector zero = EXACT_INTS.cast(IntVector.zero(INTS));
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int group = node >> (3 * own);
            IntVector beyond = EXACT_INTS.cast(IntVector.broadcast(INTS, limits[query] + 1));
            IntVector bits = zero;
            for (int i = 0; i < GROUP; i += LANES) {
                FloatVector sum = EXACT.cast(FloatVector.zero(FLOATS));
                for (int axis = 0; axis < axes; axis++) {
                    FloatVector coordinate = EXACT.cast(FloatVector.broadcast(FLOATS, queries[query * axes + axis]));
                    int side = (group * axes + axis) * LEAF + i;
                    IntVector below = EXACT_INTS.cast(EXACT.cast(FloatVector.fromArray(FLOATS, groups, side))
                            .sub(coordinate)
                            .reinterpretAsInts());
                    IntVector above = EXACT_INTS.cast(coordinate
                            .sub(FloatVector.fromArray(FLOATS, groups, side + GROUP))
                            .reinterpretAsInts());
                    FloatVector gap = EXACT.cast(below.max(above).max(zero).reinterpretAsFloats());
                    sum = gap.fma(gap, sum);
                }
                IntVector within = EXACT_INTS
                        .cast(EXACT.cast(sum).reinterpretAsInts())
                        .sub(beyond)
                        .lanewise(VectorOperators.ASHR, 31)
                        .and(IntVector.fromArray(INTS, BITS, i));
                bits = LANES < GROUP ? EXACT_INTS.cast(bits).or(within) : within;
            }
            int set = EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR) & ~(own << (node & (GROUP - 1)));
            for (int i = 0; i < GROUP; i += LANES) {
                EXACT_INTS
                        .cast(EXACT_INTS
                                .cast(IntVector.fromArray(INTS, LISTED, set * GROUP + i))
                                .add((group * GROUP) << QUERY_BITS | query))
                        .intoArray(out, count + i);
            }
            count += Integer.bitCount(set);
        }
        return count;
    }
}
