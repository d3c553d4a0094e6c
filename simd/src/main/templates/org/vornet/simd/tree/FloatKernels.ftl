<#ftl attributes={"variants": ["2", "3", "4", "5"]}>
<#assign d = variant?number, axes = 0..<d>
<#-- A vector that crosses a call which is not inlined is allocated, so what the kernels share are macros and not methods. -->
<#function load array at><#return "FloatVector.fromArray(FLOATS, ${array}, ${at})"></#function>
<#function spread array at><#return "FloatVector.broadcast(FLOATS, ${array}[${at}])"></#function>
<#-- HotSpot inlines no method of over 325 bytes, and these make a kernel that long. In a large caller the compiler runs out of room
     halfway through a kernel, whose vectors are then allocated for good: a raster's single calls took a quarter longer. -->
<#macro neverInlined>
  <#list 1..16 as line>
        assert LANES <= WIDTH;
  </#list>
</#macro>
<#macro oneQuery>
  <#list axes as a>
        FloatVector x${a} = ${spread("x", a)};
  </#list>
</#macro>
<#macro queryInEachLane>
  <#list axes as a>
        FloatVector x${a} = ${load("packet.queries", a + " * WIDTH")};
  </#list>
</#macro>
<#-- Sums the squares of the gaps that its body gives for each axis. -->
<#macro square name>
  <#list axes as a>
            FloatVector ${name}Gap${a} = <#nested a>;
  </#list>
            IntVector ${name} = <#list (d - 1)..<0 as a>${name}Gap${a}.fma(${name}Gap${a}, </#list>${name}Gap0.mul(${name}Gap0)<#list 1..<d as a>)</#list>
                    .reinterpretAsInts();
</#macro>
<#macro gap from to low high>
                    ${low}.sub(${to}).reinterpretAsInts()
                    .max(${from}.sub(${high}).reinterpretAsInts())
                    .max(IntVector.zero(INTS))
                    .reinterpretAsFloats()<#rt>
</#macro>
<#-- Sets the bit of each lane whose square is under "beyond", by the sign of their difference. -->
<#macro mark square>
            bits = ${square}.sub(beyond).lanewise(VectorOperators.ASHR, 31).and(IntVector.fromArray(INTS, BITS, i)).or(bits);
</#macro>
<#-- Runs its body for each site of a leaf, with every lane's key for it. The loop ends by a shift, as the compiler would unroll one
     that counts until the vectors no longer fit the registers. That cost a batch in four dimensions a seventh. -->
<#macro eachKey>
        IntVector untagged = IntVector.broadcast(INTS, -Packet.TAGS);
        IntVector one = IntVector.broadcast(INTS, 1);
        IntVector tag = IntVector.broadcast(INTS, firstTag);
        int at = leaf * ${d} * WIDTH;
        for (int site = 0, left = 1 << (WIDTH - 1); left != 0; left >>= 1, site++) {
            <@square "square"; a>x${a}.sub(${spread("sites", "at + ${a} * WIDTH + site")})</@square>
            IntVector key = square.and(untagged).or(tag);
            tag = tag.add(one);
            <#nested>
        }
</#macro>
<#macro lowerLimits kth>
        IntVector limits = ${kth}.reinterpretAsFloats()
                .fma(FloatVector.broadcast(FLOATS, GROWTH), ${load("packet.margins", 0)})
                .reinterpretAsInts()
                .min(IntVector.fromArray(INTS, packet.limits, 0));
        limits.intoArray(packet.limits, 0);
        return limits.reduceLanes(VectorOperators.MAX);
</#macro>
package org.vornet.simd.tree;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The least and greatest of floats take several instructions each, so those of their bits are taken, which take one. */
final class FloatKernels${d} extends FloatKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > WIDTH ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final int[] INDICES = {<#list 0..<16 as i>${i}<#sep>, </#list>};
    private static final int[] BITS = {<#list 0..<16 as i>1 << ${i}<#sep>, </#list>};

    @Override
    public int lanes() {
        return LANES;
    }

    @Override
    public float convert(double[] x, int offset, double[] origin, float[] into, int at, int stride) {
<#list axes as a>
        float x${a} = (float) (x[offset + ${a}] - origin[${a}]);
        into[at + ${a} * stride] = x${a};
</#list>
        return margin(<#list axes as a>x${a} * x${a}<#sep> + </#list>);
    }

    @Override
    public int boxes(float[] boxes, int group, float[] hull, int limit, int[] squares, int at) {
        <@neverInlined/>
<#list axes as a>
        FloatVector from${a} = ${spread("hull", a)};
        FloatVector to${a} = ${spread("hull", "MAX_AXES + " + a)};
</#list>
        int start = group * 2 * ${d} * WIDTH;
        IntVector beyond = IntVector.broadcast(INTS, limit + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a><@gap "from" + a, "to" + a, load("boxes", "start + ${2 * a} * WIDTH + i"), load("boxes", "start + ${2 * a + 1} * WIDTH + i")/></@square>
            square.intoArray(squares, at + i);
            <@mark "square"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public int sites(float[] sites, int leaf, float[] x, int limit) {
        <@neverInlined/>
        <@oneQuery/>
        int start = leaf * ${d} * WIDTH;
        IntVector beyond = IntVector.broadcast(INTS, limit + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a>x${a}.sub(${load("sites", "start + ${a} * WIDTH + i")})</@square>
            <@mark "square"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public long nearestTwo(float[] sites, int leaf, float[] x) {
        <@neverInlined/>
        <@oneQuery/>
        int start = leaf * ${d} * WIDTH;
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector second = least;
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a>x${a}.sub(${load("sites", "start + ${a} * WIDTH + i")})</@square>
            IntVector key = square.and(IntVector.broadcast(INTS, -WIDTH)).or(IntVector.fromArray(INTS, INDICES, i));
            second = key.max(least).min(second);
            least = key.min(least);
        }
        int nearest = least.reduceLanes(VectorOperators.MIN);
        int next = least.blend(second, least.eq(IntVector.broadcast(INTS, nearest))).reduceLanes(VectorOperators.MIN);
        return (long) next << 32 | nearest;
    }

    @Override
    public int start(Packet packet, double bound, float[] hull) {
        <@neverInlined/>
        FloatVector margins = ${load("packet.margins", 0)};
        margins.add(FloatVector.broadcast(FLOATS, (float) bound * GROWTH)).reinterpretAsInts().intoArray(packet.limits, 0);
<#list axes as a>
        FloatVector x${a} = ${load("packet.queries", a + " * WIDTH")};
        hull[${a}] = x${a}.reduceLanes(VectorOperators.MIN);
        hull[MAX_AXES + ${a}] = x${a}.reduceLanes(VectorOperators.MAX);
</#list>
        int widest = margins.reinterpretAsInts().reduceLanes(VectorOperators.MAX);
        return widest < INFINITE ? limit(bound, Float.intBitsToFloat(widest)) : -1;
    }

    @Override
    public int reached(Packet packet, float[] boxes, int group, int bits) {
        <@neverInlined/>
        <@queryInEachLane/>
        IntVector limits = IntVector.fromArray(INTS, packet.limits, 0);
        int reached = 0;
        for (; bits != 0; bits &= bits - 1) {
            int box = Integer.numberOfTrailingZeros(bits);
            int at = group * 2 * ${d} * WIDTH + box;
            <@square "square"; a><@gap "x" + a, "x" + a, spread("boxes", "at + ${2 * a} * WIDTH"), spread("boxes", "at + ${2 * a + 1} * WIDTH")/></@square>
            reached |= (square.compare(VectorOperators.LE, limits).anyTrue() ? 1 : 0) << box;
        }
        return reached;
    }

    @Override
    public int keepNearest(Packet packet, float[] sites, int leaf, int firstTag) {
        <@neverInlined/>
        <@queryInEachLane/>
        IntVector least = IntVector.fromArray(INTS, packet.keys, 0);
        IntVector second = IntVector.fromArray(INTS, packet.keys, WIDTH);
        <@eachKey>
            second = key.max(least).min(second);
            least = key.min(least);
        </@eachKey>
        least.intoArray(packet.keys, 0);
        second.intoArray(packet.keys, WIDTH);
        <@lowerLimits "least"/>
    }

    @Override
    public int keepRanked(Packet packet, float[] sites, int leaf, int firstTag) {
        int count = listNewcomers(packet, sites, leaf, firstTag);
        for (int first = 0; first < count; first += 4) {
            sink(packet, first);
        }
        return settle(packet);
    }

    /** Lists the keys of the sites that any lane has within its limit. Those of the other lanes are made the greatest int. */
    private static int listNewcomers(Packet packet, float[] sites, int leaf, int firstTag) {
        <@neverInlined/>
        <@queryInEachLane/>
        IntVector limits = IntVector.fromArray(INTS, packet.limits, 0);
        IntVector none = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        int count = 0;
        <@eachKey>
            VectorMask<Integer> within = key.compare(VectorOperators.LE, limits);
            none.blend(key, within).intoArray(packet.newcomers, count * WIDTH);
            count += within.anyTrue() ? 1 : 0;
        </@eachKey>
        for (int filler = count; filler % 4 != 0; filler++) {
            none.intoArray(packet.newcomers, filler * WIDTH);
        }
        return count;
    }

    /** Four newcomers sink through the ranks together, and each rank keeps the least of them and itself. */
    private static void sink(Packet packet, int first) {
        <@neverInlined/>
<#list 0..<4 as i>
        IntVector key${i} = IntVector.fromArray(INTS, packet.newcomers, (first + ${i}) * WIDTH);
</#list>
        packet.ranks = Math.min(packet.capacity, packet.ranks + 4);
        for (int at = 0, end = packet.ranks * WIDTH; at < end; at += WIDTH) {
            IntVector kept0 = IntVector.fromArray(INTS, packet.keys, at);
<#list 0..<4 as i>
            IntVector kept${i + 1} = kept${i}.min(key${i});
            key${i} = kept${i}.max(key${i});
</#list>
            kept4.intoArray(packet.keys, at);
        }
    }

    /** Gives up the ranks that have stayed empty, and lowers the limits. */
    private static int settle(Packet packet) {
        <@neverInlined/>
        IntVector empty = IntVector.broadcast(INTS, INFINITE);
        while (packet.ranks > 2
                && !IntVector.fromArray(INTS, packet.keys, (packet.ranks - 1) * WIDTH).lt(empty).anyTrue()) {
            packet.ranks--;
        }
        <@lowerLimits "IntVector.fromArray(INTS, packet.keys, packet.kth * WIDTH)"/>
    }
}
