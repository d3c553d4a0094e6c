<#ftl attributes={"variants": ["2", "3", "4", "5"]}>
<#include "vectors.ftl">
<#macro queryInEachLane>
  <#list axes as a>
        FloatVector x${a} = ${load("packets.queries", a + " * SIZE + packet * LANES")};
  </#list>
</#macro>
<#-- Runs its body for each site of a leaf, with every lane's key for it. The loop ends by a shift, as the compiler would unroll one
     that counts until the vectors no longer fit the registers. That cost a batch in four dimensions a seventh. -->
<#macro eachKey tags firstTag>
  <#local together = (d == 2)?then(4, 2)>
        IntVector untagged = IntVector.broadcast(INTS, -${tags});
        IntVector one = IntVector.broadcast(INTS, 1);
        IntVector tag = IntVector.broadcast(INTS, ${firstTag});
        for (int at = leaf * ${d} * WIDTH, left = 1 << (WIDTH - 1); left != 0; left >>= ${together}, at += ${together}) {
  <#list 0..<together as site>
            {
            <@square "square"; a>x${a}.sub(${spread("sites", "at + ${a} * WIDTH + ${site}")})</@square>
            IntVector key = square.and(untagged).or(tag);
            tag = tag.add(one);
            <#nested>
            }
  </#list>
        }
</#macro>
<#macro limits square growth margins ceiling>
        FloatVector distances = ${square}.sqrt().fma(FloatVector.broadcast(FLOATS, ${growth}), ${margins});
        IntVector limits = distances.mul(distances).reinterpretAsInts().min(${ceiling});
        limits.intoArray(packets.limits, packet * LANES);
</#macro>
<#macro lowerLimits kth growth>
        <@limits kth + ".reinterpretAsFloats()", growth, load("packets.queries", "MARGINS + packet * LANES"), ints("packets.limits", "packet * LANES")/>
        packets.widest[packet] = Math.min(packets.widest[packet], limits.reduceLanes(VectorOperators.MAX));
</#macro>
package org.vornet.simd.tree;

import static org.vornet.simd.tree.FloatKernels.CEILING;
import static org.vornet.simd.tree.FloatKernels.GROWTH;
import static org.vornet.simd.tree.FloatKernels.INFINITE;
import static org.vornet.simd.tree.FloatKernels.MARGIN;
import static org.vornet.simd.tree.FloatKernels.MIN_MARGIN;
import static org.vornet.simd.tree.FloatKernels.RANKED_GROWTH;
import static org.vornet.simd.tree.FloatKernels.WIDTH;
import static org.vornet.simd.tree.Packets.MARGINS;
import static org.vornet.simd.tree.Packets.MAX_PACKETS;
import static org.vornet.simd.tree.Packets.NEWCOMERS;
import static org.vornet.simd.tree.Packets.PACKET_BITS;
import static org.vornet.simd.tree.Packets.SIZE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** Each vector holds one number of all the lanes of a packet, or of neighbouring boxes. */
final class VectorPacketKernels${d} extends PacketKernels {
    <@constants/>
    private static final int[] EMPTY = {<#list 0..<16 as i>INFINITE<#sep>, </#list>};

    /** For each set of eight boxes, their numbers as they stand in a task. */
    private static final int[] SETS = new int[(Byte.SIZE << Byte.SIZE) + WIDTH];

    static {
        for (int set = 0; set < 1 << Byte.SIZE; set++) {
            for (int left = set, at = set * Byte.SIZE; left != 0; left &= left - 1) {
                SETS[at++] = Integer.numberOfTrailingZeros(left) << PACKET_BITS;
            }
        }
    }

    VectorPacketKernels${d}() {
        super(LANES);
    }

    @Override
    public void load(Packets packets, double[] queries, int[] numbers, int from, int to, double[] origin) {
        float[] lanes = packets.queries;
        for (int lane = 0, end = packets.count * LANES; lane < end; lane++) {
            int offset = numbers[Math.min(from + lane, to - 1)] * ${d};
<#list (d - 1)..0 as a>
            lanes[${a} * SIZE + lane] = (float) (queries[offset + ${a}] - origin[${a}]);
</#list>
        }
    }

    @Override
    public void start(Packets packets, double bound) {
        <@neverInlined/>
        for (int packet = 0; packet < packets.count; packet++) {
            <@queryInEachLane/>
            <@square "square"; a>x${a}</@square>
            FloatVector margins = square.reinterpretAsFloats()
                    .sqrt()
                    .fma(FloatVector.broadcast(FLOATS, MARGIN), FloatVector.broadcast(FLOATS, MIN_MARGIN));
            margins.intoArray(packets.queries, MARGINS + packet * LANES);
            <@limits "FloatVector.broadcast(FLOATS, (float) bound)", "RANKED_GROWTH", "margins", "IntVector.broadcast(INTS, CEILING)"/>
            int widest = limits.reduceLanes(VectorOperators.MAX);
            packets.widest[packet] = square.reduceLanes(VectorOperators.MAX) < INFINITE ? widest : -1;
<#list axes as a>
            packets.hulls[packet * ${2 * d} + ${2 * a}] = x${a}.reduceLanes(VectorOperators.MIN);
            packets.hulls[packet * ${2 * d} + ${2 * a + 1}] = x${a}.reduceLanes(VectorOperators.MAX);
</#list>
            IntVector.broadcast(INTS, INFINITE).intoArray(packets.keys, packet * packets.rows * LANES);
            IntVector.broadcast(INTS, INFINITE).intoArray(packets.keys, (packet * packets.rows + 1) * LANES);
            packets.ranks[packet] = 2;
        }
    }

    /** A seed is new unless it is among the vector's worth before it. */
    @Override
    public int listSeeds(Packets packets, int[] tasks) {
        <@neverInlined/>
        int count = 0;
        for (int at = WIDTH, end = WIDTH + packets.count * LANES; at < end; at++) {
            tasks[count] = packets.seeds[at];
            count += ${ints("packets.seeds", "at - LANES")}.eq(IntVector.broadcast(INTS, packets.seeds[at])).anyTrue() ? 0 : 1;
        }
        return count;
    }

    @Override
    public void reached(Packets packets, float[] boxes, int[] tasks, int from, int to, Level level) {
        <@neverInlined/>
        int count = 0;
        for (int i = from; i < to; i++) {
            int task = tasks[i];
            int packet = task & (MAX_PACKETS - 1);
            int box = task >>> PACKET_BITS;
            int at = (box & -WIDTH) * 2 * ${d} + (box & (WIDTH - 1));
            <@queryInEachLane/>
            <@square "square"; a><@gap "x" + a, "x" + a, spread("boxes", "at + ${2 * a} * WIDTH"), spread("boxes", "at + ${2 * a + 1} * WIDTH")/></@square>
            boolean isReached = square.compare(VectorOperators.LE, ${ints("packets.limits", "packet * LANES")}).anyTrue();
            boolean isSeed = ${ints("packets.seeds", "WIDTH + packet * LANES")}.eq(IntVector.broadcast(INTS, task)).anyTrue();
            level.tasks[count] = task;
            count += (isReached ? 1 : 0) & ~(isSeed ? 1 : 0);
        }
        level.count = count;
    }

    @Override
    public void measure(Packets packets, float[] boxes, Level level) {
        <@neverInlined/>
        for (int i = 0; i < level.count; i++) {
            int hull = (level.tasks[i] & (MAX_PACKETS - 1)) * ${2 * d};
            int at = (level.tasks[i] >>> PACKET_BITS) * 2 * ${d} * WIDTH;
<#list axes as a>
            FloatVector from${a} = ${spread("packets.hulls", "hull + ${2 * a}")};
            FloatVector to${a} = ${spread("packets.hulls", "hull + ${2 * a + 1}")};
</#list>
            IntVector least = IntVector.broadcast(INTS, INFINITE);
            for (int box = 0; box < WIDTH; box += LANES) {
                <@square "square"; a><@gap "from" + a, "to" + a, load("boxes", "at + ${2 * a} * WIDTH + box"), load("boxes", "at + ${2 * a + 1} * WIDTH + box")/></@square>
                square.intoArray(level.squares, i * WIDTH + box);
                least = square.min(least);
            }
            level.least[i] = least.reduceLanes(VectorOperators.MIN);
            level.listed[i] = 0;
        }
    }

    @Override
    public int listChildren(Packets packets, Level level, boolean justNearest) {
        <@neverInlined/>
        int lift = justNearest ? 0 : Integer.MAX_VALUE;
        int count = 0;
        for (int t = 0; t < level.count; t++) {
            int task = level.tasks[t];
            int packet = task & (MAX_PACKETS - 1);
            // A packet that has failed may have any negative limit.
            int limit = Math.max(-1, Math.min(packets.widest[packet], level.least[t] | lift));
            IntVector beyond = IntVector.broadcast(INTS, limit + 1);
            IntVector bits = IntVector.zero(INTS);
            for (int i = 0; i < WIDTH; i += LANES) {
                <@mark ints("level.squares", "t * WIDTH + i")/>
            }
            int set = bits.reduceLanes(VectorOperators.OR) & ~level.listed[t];
            level.listed[t] = set;
<#list ["set & 0xFF", "set >>> 8 & 0xFF"] as half>
            for (int i = 0; i < Byte.SIZE; i += LANES) {
                ${ints("SETS", "(${half}) * Byte.SIZE + i")}
                        .add(IntVector.broadcast(INTS, (task - packet) * WIDTH + (${8 * half?index} << PACKET_BITS) + packet))
                        .intoArray(level.children, count + i);
            }
            count += Integer.bitCount(${half});
</#list>
        }
        return count;
    }

    @Override
    public void keepNearest(Packets packets, float[] sites, int[] leaves, int[] tasks, int count) {
        findNearestTwo(packets, sites, leaves, tasks, count);
        mergeNearestTwo(packets, tasks, count);
    }

    /** Lists the two least keys of each task's leaf. What else a loop over sites shared its method with would crowd its registers. */
    private static void findNearestTwo(Packets packets, float[] sites, int[] leaves, int[] tasks, int count) {
        <@neverInlined/>
        for (int i = 0; i < count; i++) {
            int leaf = leaves[i];
            int packet = tasks[i] & (MAX_PACKETS - 1);
            <@queryInEachLane/>
            IntVector least = ${ints("EMPTY", 0)};
            IntVector second = least;
            <@eachKey "WIDTH", "leaf >> 31">
            second = key.max(least).min(second);
            least = key.min(least);
            </@eachKey>
            least.intoArray(packets.newcomers, 2 * i * LANES);
            second.intoArray(packets.newcomers, 2 * i * LANES + LANES);
        }
    }

    private static void mergeNearestTwo(Packets packets, int[] tasks, int count) {
        <@neverInlined/>
        for (int i = 0; i < count; i++) {
            int packet = tasks[i] & (MAX_PACKETS - 1);
            IntVector key = ${ints("packets.newcomers", "2 * i * LANES")};
            IntVector kept = ${ints("packets.keys", "2 * packet * LANES")};
            IntVector least = key.min(kept);
            least.intoArray(packets.keys, 2 * packet * LANES);
            key.max(kept)
                    .min(${ints("packets.newcomers", "2 * i * LANES + LANES")})
                    .min(${ints("packets.keys", "2 * packet * LANES + LANES")})
                    .intoArray(packets.keys, 2 * packet * LANES + LANES);
            key.and(IntVector.broadcast(INTS, WIDTH - 1))
                    .or(IntVector.broadcast(INTS, tasks[i] >>> PACKET_BITS))
                    .blend(${ints("packets.nearest", "packet * LANES")}, least.eq(kept))
                    .intoArray(packets.nearest, packet * LANES);
            <@lowerLimits "least", "GROWTH"/>
        }
    }

    @Override
    public void keepRanked(Packets packets, float[] sites, int[] leaves, int[] tasks, int count) {
        for (int i = 0; i < count; i++) {
            int newcomers = listNewcomers(packets, sites, leaves[i], tasks[i]);
            if (newcomers > 0) {
                sink(packets, tasks[i] & (MAX_PACKETS - 1), newcomers);
            }
        }
    }

    /** Lists the keys of the sites that any lane has within its limit. Those of the other lanes are made infinite. */
    private static int listNewcomers(Packets packets, float[] sites, int leaf, int task) {
        <@neverInlined/>
        int packet = task & (MAX_PACKETS - 1);
        <@queryInEachLane/>
        IntVector limits = ${ints("packets.limits", "packet * LANES")};
        IntVector none = IntVector.broadcast(INTS, INFINITE);
        int count = 0;
        <@eachKey "Packets.TAGS", "task >>> PACKET_BITS">
            VectorMask<Integer> within = key.compare(VectorOperators.LE, limits);
            none.blend(key, within).intoArray(packets.newcomers, count * LANES);
            count += within.anyTrue() ? 1 : 0;
        </@eachKey>
<#list 0..<3 as i>
        none.intoArray(packets.newcomers, (count + ${i}) * LANES);
</#list>
        return count;
    }

    /**
     * Four newcomers sink through the ranks together, and each rank keeps the least of them and itself. Then the ranks that have
     * stayed empty are given up, and the limits lowered.
     */
    private static void sink(Packets packets, int packet, int count) {
        <@neverInlined/>
        IntVector none = IntVector.broadcast(INTS, INFINITE);
        int[] keys = packets.keys;
        int start = packet * packets.rows * LANES;
        int ranks = packets.ranks[packet];
        for (int first = 0; first < count; first += NEWCOMERS) {
<#list 0..<4 as i>
            IntVector key${i} = ${ints("packets.newcomers", "(first + ${i}) * LANES")};
            none.intoArray(keys, start + (ranks + ${i}) * LANES);
</#list>
            ranks = Math.min(packets.capacity, ranks + NEWCOMERS);
            for (int at = start, end = start + ranks * LANES; at != end; at += packets.lanes) {
                IntVector kept0 = ${ints("keys", "at")};
<#list 0..<4 as i>
                IntVector kept${i + 1} = kept${i}.min(key${i});
                key${i} = kept${i}.max(key${i});
</#list>
                kept4.intoArray(keys, at);
            }
        }
        while (ranks > 2 && !${ints("keys", "start + (ranks - 1) * LANES")}.lt(none).anyTrue()) {
            ranks--;
        }
        packets.ranks[packet] = ranks;
        if (ranks > packets.kth) {
            <@lowerLimits ints("keys", "start + packets.kth * LANES"), "RANKED_GROWTH"/>
        }
    }

    @Override
    public void finish(Packets packets) {
        <@neverInlined/>
        for (int packet = 0; packet < packets.count; packet++) {
            IntVector limits = ${ints("packets.limits", "packet * LANES")};
            IntVector beyond = limits.add(IntVector.broadcast(INTS, 1));
            IntVector count = IntVector.zero(INTS);
            for (int at = packet * packets.rows * LANES, end = at + packets.ranks[packet] * LANES; at != end; at += packets.lanes) {
                count = count.sub(${ints("packets.keys", "at")}.sub(beyond).lanewise(VectorOperators.ASHR, 31));
            }
            // Each of these is negative for one reason to leave a lane open.
            IntVector open = IntVector.broadcast(INTS, packets.capacity - 1).sub(count)
                    .or(IntVector.broadcast(INTS, CEILING - 1).sub(limits))
                    .or(IntVector.broadcast(INTS, packets.widest[packet]));
            open.lanewise(VectorOperators.ASHR, 31).or(count).intoArray(packets.candidates, packet * LANES);
        }
    }
}
