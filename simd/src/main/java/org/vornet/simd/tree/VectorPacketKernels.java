package org.vornet.simd.tree;

import static org.vornet.simd.tree.PacketLanes.PACKET_BITS;
import static org.vornet.simd.tree.PacketLanes.PAIRS;
import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.PacketLanes.STRIDE;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.lang.invoke.MethodHandles;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The packet kernels on the Vector API, written out for the reasons that {@link VectorTreeKernels} gives. */
final class VectorPacketKernels extends PacketKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > SIZE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int D = FixedDimension.of(MethodHandles.lookup());
    private static final int LANES = FLOATS.length();
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();
    private static final int PACKET_MASK = (1 << PACKET_BITS) - 1;

    /** The bits of 2^41, beyond every lane that is kept. A dropped lane stands there, or opposite, so that it widens no hull. */
    private static final int OUTSIDE = (127 + 41) << 23;

    /** Where the later axes start among the queries, or else the first, and where the margins do. */
    private static final int THIRD = D > 2 ? 2 * STRIDE : 0;

    private static final int FOURTH = D > 3 ? 3 * STRIDE : 0;
    private static final int MARGINS = PacketLanes.MOST_AXES * STRIDE;

    /** Where the search for the nearest keeps more, after the two least keys of pairs. */
    private static final int EVEN = 2 * STRIDE;

    private static final int ODD = 3 * STRIDE;
    private static final int VISIT = 4 * STRIDE;

    /** The number of each pair, once for each lane. */
    private static final int[] NUMBERS = new int[PAIRS * SIZE];

    /** For each set of boxes, their numbers in order, shifted as in a task. */
    private static final int[] LISTED = new int[(GROUP << GROUP) + SIZE];

    /** A vector may have more lanes than a group has boxes. Those get no bit, and the greatest key. */
    private static final int[] BITS = new int[SIZE];

    private static final int[] PAST_GROUP = new int[SIZE];

    static {
        for (int box = 0; box < GROUP; box++) {
            BITS[box] = 1 << box;
            PAST_GROUP[GROUP + box] = Integer.MAX_VALUE;
        }
        for (int i = 0; i < NUMBERS.length; i++) {
            NUMBERS[i] = i / SIZE;
        }
        for (int set = 0; set < 1 << GROUP; set++) {
            for (int left = set, at = set * GROUP; left != 0; left &= left - 1) {
                LISTED[at++] = Integer.numberOfTrailingZeros(left) << PACKET_BITS;
            }
        }
    }

    @Override
    int dimension() {
        return D;
    }

    @Override
    public int size() {
        return LANES;
    }

    @Override
    public void start(PacketLanes lanes) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        assert lanes.d == D && lanes.keys.length >= lanes.slots * STRIDE;
        float[] queries = lanes.queries;
        for (int lane = 0; lane < lanes.count; lane += LANES) {
            FloatVector sum = EXACT.cast(FloatVector.zero(FLOATS));
            for (int axis = 0; axis < D; axis++) {
                sum = EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * STRIDE + lane))
                        .abs()
                        .add(sum);
            }
            IntVector size = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
            IntVector kept = size.sub(lanes.widest + 1).lanewise(VectorOperators.ASHR, 31);
            IntVector dropped = EXACT_INTS.cast(kept.lanewise(VectorOperators.XOR, PacketLanes.DROPPED));
            for (int axis = 0; axis < D; axis++) {
                FloatVector given = EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * STRIDE + lane));
                IntVector bits = EXACT_INTS.cast(
                        EXACT_INTS.cast(given.reinterpretAsInts()).and(kept));
                EXACT.cast(bits.reinterpretAsFloats()).intoArray(queries, axis * STRIDE + lane);
                // With all but the sign flipped in the negative ones, floats are ordered as ints.
                IntVector flips = EXACT_INTS.cast(
                        EXACT_INTS.cast(bits.lanewise(VectorOperators.ASHR, 31)).and(Integer.MAX_VALUE));
                IntVector ordered = EXACT_INTS.cast(bits.lanewise(VectorOperators.XOR, flips));
                int low = EXACT_INTS.cast(ordered.or(dropped.and(OUTSIDE))).reduceLanes(VectorOperators.MIN);
                int high = EXACT_INTS.cast(ordered.or(dropped.and(~OUTSIDE))).reduceLanes(VectorOperators.MAX);
                int side = (lane / LANES * D + axis) * 2;
                lanes.hulls[side] = Float.intBitsToFloat(low ^ low >> 31 >>> 1);
                lanes.hulls[side + 1] = Float.intBitsToFloat(high ^ high >> 31 >>> 1);
            }
            FloatVector margin = EXACT.cast(size.and(kept).reinterpretAsFloats())
                    .mul(PacketLanes.MARGIN)
                    .add(PacketLanes.LEAST_MARGIN);
            EXACT.cast(margin).intoArray(queries, MARGINS + lane);
            FloatVector root = margin.add(lanes.reach * lanes.growth);
            EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(root.mul(root).reinterpretAsInts())
                            .min(PacketLanes.CEILING)
                            .or(dropped))
                    .intoArray(lanes.bounds, lane);
            IntVector empty = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            for (int slot = 0; slot < lanes.slots; slot++) {
                empty.intoArray(lanes.keys, slot * STRIDE + lane);
            }
        }
    }

    @Override
    public void measureFromHulls(PacketLanes lanes, float[] groups, int[] tasks, int count, PacketLevel level) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] hulls = lanes.hulls;
        IntVector zero = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int task = 0; task < count; task++) {
            int hull = (tasks[task] & PACKET_MASK) * D * 2;
            int at = (tasks[task] >>> PACKET_BITS) * LEAF * D;
            int least = Integer.MAX_VALUE;
            for (int i = 0; i < GROUP; i += LANES) {
                FloatVector sum = EXACT.cast(FloatVector.zero(FLOATS));
                for (int axis = 0; axis < D; axis++) {
                    int side = at + i + axis * LEAF;
                    FloatVector below = EXACT.cast(EXACT.cast(FloatVector.fromArray(FLOATS, groups, side))
                            .sub(hulls[hull + 2 * axis + 1]));
                    FloatVector above = EXACT.cast(EXACT.cast(FloatVector.broadcast(FLOATS, hulls[hull + 2 * axis]))
                            .sub(FloatVector.fromArray(FLOATS, groups, side + GROUP)));
                    IntVector outside = EXACT_INTS.cast(
                            EXACT_INTS.cast(below.reinterpretAsInts()).max(above.reinterpretAsInts()));
                    FloatVector gap =
                            EXACT.cast(EXACT_INTS.cast(outside.max(zero)).reinterpretAsFloats());
                    sum = gap.fma(gap, sum);
                }
                IntVector keys = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
                if (LANES > GROUP) {
                    keys = EXACT_INTS.cast(keys.max(IntVector.fromArray(INTS, PAST_GROUP, 0)));
                }
                keys.intoArray(level.toBoxes, task * SIZE + i);
                least = Math.min(least, keys.reduceLanes(VectorOperators.MIN));
            }
            level.least[task] = least;
        }
    }

    @Override
    public int listFromHulls(PacketLanes lanes, int[] tasks, int size, boolean takesAll, PacketLevel level) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int[] children = level.children;
        int lift = takesAll ? Integer.MAX_VALUE : 0;
        int count = 0;
        for (int task = 0; task < size; task++) {
            IntVector bounds =
                    EXACT_INTS.cast(IntVector.fromArray(INTS, lanes.bounds, (tasks[task] & PACKET_MASK) * LANES));
            int beyond = Math.min(bounds.reduceLanes(VectorOperators.MAX), level.least[task] | lift) + 1;
            int set = 0;
            for (int i = 0; i < GROUP; i += LANES) {
                IntVector keys = EXACT_INTS.cast(IntVector.fromArray(INTS, level.toBoxes, task * SIZE + i));
                IntVector within =
                        EXACT_INTS.cast(EXACT_INTS.cast(keys.sub(beyond)).lanewise(VectorOperators.ASHR, 31));
                set |= EXACT_INTS
                        .cast(within.and(IntVector.fromArray(INTS, BITS, i)))
                        .reduceLanes(VectorOperators.OR);
            }
            set &= ~level.listed[task];
            level.listed[task] = set;
            for (int i = 0; i < GROUP; i += LANES) {
                EXACT_INTS
                        .cast(EXACT_INTS
                                .cast(IntVector.fromArray(INTS, LISTED, set * GROUP + i))
                                .add((tasks[task] & ~PACKET_MASK) * GROUP + (tasks[task] & PACKET_MASK)))
                        .intoArray(children, count + i);
            }
            count += Integer.bitCount(set);
        }
        return count;
    }

    @Override
    public void measureFromLanes(PacketLanes lanes, float[] groups, int[] tasks, int count, PacketLevel level) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        int[] toBoxes = level.toBoxes;
        IntVector zero = EXACT_INTS.cast(IntVector.zero(INTS));
        for (int task = 0; task < count; task++) {
            int lane = (tasks[task] & PACKET_MASK) * LANES;
            int at = (tasks[task] >>> PACKET_BITS) * LEAF * D;
            FloatVector q0 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, lane));
            FloatVector q1 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, STRIDE + lane));
            FloatVector q2 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, THIRD + lane));
            FloatVector q3 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, FOURTH + lane));
            int first = task * (GROUP + 1) * LANES;
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE));
            for (int box = 0; box < GROUP; box++) {
                FloatVector gap = EXACT.cast(EXACT_INTS
                        .cast(EXACT.cast(FloatVector.broadcast(FLOATS, groups[at + box]))
                                .sub(q0)
                                .reinterpretAsInts())
                        .max(q0.sub(groups[at + box + GROUP]).reinterpretAsInts())
                        .max(zero)
                        .reinterpretAsFloats());
                FloatVector sum = gap.mul(gap);
                gap = EXACT.cast(EXACT_INTS
                        .cast(EXACT.cast(FloatVector.broadcast(FLOATS, groups[at + box + LEAF]))
                                .sub(q1)
                                .reinterpretAsInts())
                        .max(q1.sub(groups[at + box + LEAF + GROUP]).reinterpretAsInts())
                        .max(zero)
                        .reinterpretAsFloats());
                sum = gap.fma(gap, sum);
                if (D > 2) {
                    gap = EXACT.cast(EXACT_INTS
                            .cast(EXACT.cast(FloatVector.broadcast(FLOATS, groups[at + box + 2 * LEAF]))
                                    .sub(q2)
                                    .reinterpretAsInts())
                            .max(q2.sub(groups[at + box + 2 * LEAF + GROUP]).reinterpretAsInts())
                            .max(zero)
                            .reinterpretAsFloats());
                    sum = gap.fma(gap, sum);
                    if (D > 3) {
                        gap = EXACT.cast(EXACT_INTS
                                .cast(EXACT.cast(FloatVector.broadcast(FLOATS, groups[at + box + 3 * LEAF]))
                                        .sub(q3)
                                        .reinterpretAsInts())
                                .max(q3.sub(groups[at + box + 3 * LEAF + GROUP]).reinterpretAsInts())
                                .max(zero)
                                .reinterpretAsFloats());
                        sum = gap.fma(gap, sum);
                    }
                }
                IntVector key = EXACT_INTS.cast(EXACT.cast(sum).reinterpretAsInts());
                key.intoArray(toBoxes, first + box * LANES);
                least = key.min(EXACT_INTS.cast(least));
            }
            EXACT_INTS.cast(least).intoArray(toBoxes, first + GROUP * LANES);
        }
    }

    @Override
    public int listFromLanes(PacketLanes lanes, int[] tasks, int size, boolean takesAll, PacketLevel level) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return 0;
            }
        }
        int[] toBoxes = level.toBoxes;
        int[] children = level.children;
        int lift = takesAll ? Integer.MAX_VALUE : 0;
        int count = 0;
        for (int task = 0; task < size; task++) {
            int first = task * (GROUP + 1) * LANES;
            IntVector bounds =
                    EXACT_INTS.cast(IntVector.fromArray(INTS, lanes.bounds, (tasks[task] & PACKET_MASK) * LANES));
            IntVector beyond = EXACT_INTS.cast(EXACT_INTS
                    .cast(bounds.min(EXACT_INTS
                            .cast(IntVector.fromArray(INTS, toBoxes, first + GROUP * LANES))
                            .or(lift)))
                    .add(1));
            IntVector bits = EXACT_INTS.cast(IntVector.zero(INTS));
            for (int box = 0; box < GROUP; box++) {
                IntVector over = EXACT_INTS.cast(EXACT_INTS
                        .cast(IntVector.fromArray(INTS, toBoxes, first + box * LANES))
                        .sub(beyond));
                bits = EXACT_INTS
                        .cast(over.and(Integer.MIN_VALUE))
                        .or(EXACT_INTS.cast(bits).lanewise(VectorOperators.LSHR, 1));
            }
            int set = (EXACT_INTS.cast(bits).reduceLanes(VectorOperators.OR) >>> (Integer.SIZE - GROUP))
                    & ~level.listed[task];
            level.listed[task] = set;
            for (int i = 0; i < GROUP; i += LANES) {
                EXACT_INTS
                        .cast(EXACT_INTS
                                .cast(IntVector.fromArray(INTS, LISTED, set * GROUP + i))
                                .add((tasks[task] & ~PACKET_MASK) * GROUP + (tasks[task] & PACKET_MASK)))
                        .intoArray(children, count + i);
            }
            count += Integer.bitCount(set);
        }
        return count;
    }

    @Override
    public void nearest(PacketLanes lanes, float[] leaves, int[] tasks, int count) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        int[] keys = lanes.keys;
        for (int task = 0; task < count; task++) {
            int lane = (tasks[task] & PACKET_MASK) * LANES;
            int at = (tasks[task] >>> PACKET_BITS) * LEAF * D;
            FloatVector q0 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, lane));
            FloatVector q1 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, STRIDE + lane));
            FloatVector q2 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, THIRD + lane));
            FloatVector q3 = EXACT.cast(FloatVector.fromArray(FLOATS, queries, FOURTH + lane));
            IntVector even = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, EVEN + lane));
            IntVector odd = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, ODD + lane));
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            IntVector second = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, STRIDE + lane));
            for (int pair = 0; pair < PAIRS; pair++) {
                int site = at + 2 * pair;
                FloatVector gap = q0.sub(leaves[site]);
                FloatVector sum0 = gap.mul(gap);
                gap = q0.sub(leaves[site + 1]);
                FloatVector sum1 = gap.mul(gap);
                gap = q1.sub(leaves[site + LEAF]);
                sum0 = gap.fma(gap, sum0);
                gap = q1.sub(leaves[site + LEAF + 1]);
                sum1 = gap.fma(gap, sum1);
                if (D > 2) {
                    gap = q2.sub(leaves[site + 2 * LEAF]);
                    sum0 = gap.fma(gap, sum0);
                    gap = q2.sub(leaves[site + 2 * LEAF + 1]);
                    sum1 = gap.fma(gap, sum1);
                    if (D > 3) {
                        gap = q3.sub(leaves[site + 3 * LEAF]);
                        sum0 = gap.fma(gap, sum0);
                        gap = q3.sub(leaves[site + 3 * LEAF + 1]);
                        sum1 = gap.fma(gap, sum1);
                    }
                }
                IntVector key0 = EXACT_INTS.cast(EXACT.cast(sum0).reinterpretAsInts());
                IntVector key1 = EXACT_INTS.cast(EXACT.cast(sum1).reinterpretAsInts());
                even = key0.min(EXACT_INTS.cast(even));
                odd = key1.min(EXACT_INTS.cast(odd));
                IntVector key = EXACT_INTS.cast(EXACT_INTS.cast(key0.min(key1)).and(-PAIRS));
                key = EXACT_INTS.cast(key.or(IntVector.fromArray(INTS, NUMBERS, pair * SIZE)));
                second = EXACT_INTS.cast(key.max(EXACT_INTS.cast(least))).min(EXACT_INTS.cast(second));
                least = key.min(EXACT_INTS.cast(least));
            }
            EXACT_INTS.cast(even).intoArray(keys, EVEN + lane);
            EXACT_INTS.cast(odd).intoArray(keys, ODD + lane);
            int visit = lanes.visits[task];
            least = EXACT_INTS.cast(least);
            least.intoArray(lanes.leastOfVisit, visit * STRIDE + lane);
            IntVector before = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, lane));
            IntVector best = EXACT_INTS.cast(before.min(least));
            best.intoArray(keys, lane);
            EXACT_INTS
                    .cast(EXACT_INTS.cast(before.max(least)).min(EXACT_INTS.cast(second)))
                    .intoArray(keys, STRIDE + lane);
            IntVector better =
                    EXACT_INTS.cast(EXACT_INTS.cast(least.sub(before)).lanewise(VectorOperators.ASHR, 31));
            // The latest visit that was better is the greatest. The slot starts as EMPTY, so they count from that.
            EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(better.and(PacketLanes.EMPTY + visit * LEAF))
                            .max(IntVector.fromArray(INTS, keys, VISIT + lane)))
                    .intoArray(keys, VISIT + lane);
            FloatVector root = EXACT.cast(EXACT.cast(best.reinterpretAsFloats()).sqrt());
            root = EXACT.cast(root.fma(
                    FloatVector.broadcast(FLOATS, lanes.growth),
                    FloatVector.fromArray(FLOATS, queries, MARGINS + lane)));
            IntVector bound = EXACT_INTS.cast(EXACT.cast(root.mul(root)).reinterpretAsInts());
            EXACT_INTS
                    .cast(bound.min(IntVector.fromArray(INTS, lanes.bounds, lane)))
                    .intoArray(lanes.bounds, lane);
        }
    }

    @Override
    public void winners(PacketLanes lanes) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        int[] keys = lanes.keys;
        for (int lane = 0; lane < lanes.count; lane += LANES) {
            IntVector least = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, lane));
            IntVector even = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, EVEN + lane));
            IntVector odd = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, ODD + lane));
            IntVector pair = EXACT_INTS.cast(least.and(PAIRS - 1));
            IntVector isOdd = EXACT_INTS.cast(EXACT_INTS.cast(odd.sub(even)).lanewise(VectorOperators.ASHR, 31));
            IntVector visit = EXACT_INTS.cast(EXACT_INTS
                    .cast(IntVector.fromArray(INTS, keys, VISIT + lane))
                    .sub(PacketLanes.EMPTY));
            IntVector place = EXACT_INTS.cast(
                    EXACT_INTS.cast(EXACT_INTS.cast(pair.add(pair)).sub(isOdd)).add(visit));
            IntVector second =
                    EXACT_INTS.cast(EXACT_INTS.cast(even.max(odd)).min(IntVector.fromArray(INTS, keys, STRIDE + lane)));
            // With all bits of a tag set, the bound takes a key in with its tag just when it does without.
            IntVector bound = EXACT_INTS.cast(EXACT_INTS
                    .cast(IntVector.fromArray(INTS, lanes.bounds, lane))
                    .or(PAIRS - 1));
            // Each difference is negative where its condition holds. A dropped lane's bound is negative itself.
            IntVector isAlone = EXACT_INTS.cast(bound.sub(second));
            IntVector isDecided = EXACT_INTS.cast(isAlone.and(bound.sub(PacketLanes.CEILING)));
            IntVector isOpen = EXACT_INTS.cast(
                    EXACT_INTS.cast(isDecided.lanewise(VectorOperators.XOR, -1)).or(bound));
            IntVector isEmpty =
                    EXACT_INTS.cast(EXACT_INTS.cast(bound.sub(least)).and(Integer.MIN_VALUE));
            EXACT_INTS
                    .cast(EXACT_INTS.cast(place.or(isEmpty)).or(isOpen.lanewise(VectorOperators.ASHR, 31)))
                    .intoArray(lanes.winners, lane);
        }
    }

    @Override
    public void rank(PacketLanes lanes, float[] leaves, int[] tasks, int count) {
        for (int turn = 0; isIdle; turn++) {
            if (turn == IDLE_TURNS) {
                return;
            }
        }
        float[] queries = lanes.queries;
        int[] keys = lanes.keys;
        IntVector untagged = EXACT_INTS.cast(IntVector.broadcast(INTS, -1 << lanes.tagBits));
        for (int task = 0; task < count; task++) {
            int lane = (tasks[task] & PACKET_MASK) * LANES;
            int at = (tasks[task] >>> PACKET_BITS) * LEAF * D;
            int visit = lanes.visits[task];
            IntVector least = EXACT_INTS.cast(IntVector.broadcast(INTS, PacketLanes.EMPTY));
            for (int site = 0; site < LEAF; site += 4) {
                FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
                FloatVector sum1 = sum0;
                FloatVector sum2 = sum0;
                FloatVector sum3 = sum0;
                for (int axis = 0; axis < D; axis++) {
                    FloatVector q = EXACT.cast(FloatVector.fromArray(FLOATS, queries, axis * STRIDE + lane));
                    int column = at + axis * LEAF + site;
                    FloatVector gap;
                    gap = q.sub(leaves[column + 0]);
                    sum0 = gap.fma(gap, sum0);
                    gap = q.sub(leaves[column + 1]);
                    sum1 = gap.fma(gap, sum1);
                    gap = q.sub(leaves[column + 2]);
                    sum2 = gap.fma(gap, sum2);
                    gap = q.sub(leaves[column + 3]);
                    sum3 = gap.fma(gap, sum3);
                }
                IntVector key0 = EXACT_INTS
                        .cast(EXACT.cast(sum0).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 0);
                IntVector key1 = EXACT_INTS
                        .cast(EXACT.cast(sum1).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 1);
                IntVector key2 = EXACT_INTS
                        .cast(EXACT.cast(sum2).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 2);
                IntVector key3 = EXACT_INTS
                        .cast(EXACT.cast(sum3).reinterpretAsInts())
                        .and(untagged)
                        .or(visit * LEAF + site + 3);
                least = key0.min(key1).min(key2.min(key3)).min(EXACT_INTS.cast(least));
                for (int slot = 0; slot < lanes.slots; slot++) {
                    IntVector kept = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, slot * STRIDE + lane));
                    IntVector passed;
                    passed = kept.max(EXACT_INTS.cast(key0));
                    kept = kept.min(EXACT_INTS.cast(key0));
                    key0 = passed;
                    passed = kept.max(EXACT_INTS.cast(key1));
                    kept = kept.min(EXACT_INTS.cast(key1));
                    key1 = passed;
                    passed = kept.max(EXACT_INTS.cast(key2));
                    kept = kept.min(EXACT_INTS.cast(key2));
                    key2 = passed;
                    passed = kept.max(EXACT_INTS.cast(key3));
                    kept = kept.min(EXACT_INTS.cast(key3));
                    key3 = passed;
                    EXACT_INTS.cast(kept).intoArray(keys, slot * STRIDE + lane);
                }
            }
            EXACT_INTS.cast(least).intoArray(lanes.leastOfVisit, visit * STRIDE + lane);
            IntVector last = EXACT_INTS.cast(IntVector.fromArray(INTS, keys, (lanes.slots - 2) * STRIDE + lane));
            FloatVector root = EXACT.cast(EXACT.cast(last.reinterpretAsFloats()).sqrt());
            root = EXACT.cast(root.fma(
                    FloatVector.broadcast(FLOATS, lanes.growth),
                    FloatVector.fromArray(FLOATS, queries, MARGINS + lane)));
            IntVector bound = EXACT_INTS.cast(EXACT.cast(root.mul(root)).reinterpretAsInts());
            EXACT_INTS
                    .cast(bound.min(IntVector.fromArray(INTS, lanes.bounds, lane)))
                    .intoArray(lanes.bounds, lane);
        }
    }
}
