<#ftl attributes={"variants": ["2", "3", "4", "5"]}>
<#assign d = variant?number, axes = 0..<d>
<#-- A vector that crosses a call which is not inlined is allocated, so what the kernels share are macros and not methods. -->
<#function load array at><#return "FloatVector.fromArray(FLOATS, ${array}, ${at})"></#function>
<#function spread array at><#return "FloatVector.broadcast(FLOATS, ${array}[${at}])"></#function>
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
<#macro gap x low high>
                    ${low}.sub(${x}).reinterpretAsInts()
                    .max(${x}.sub(${high}).reinterpretAsInts())
                    .max(IntVector.zero(INTS))
                    .reinterpretAsFloats()<#rt>
</#macro>
<#-- Sets the bit of each lane whose square is under "beyond", by the sign of their difference. -->
<#macro mark square>
            bits = ${square}.sub(beyond).lanewise(VectorOperators.ASHR, 31).and(IntVector.fromArray(INTS, BITS, i)).or(bits);
</#macro>
<#macro key name site>
            <@square name + "Square"; a>x${a}.sub(${spread("sites", "at + ${a} * WIDTH + ${site}")})</@square>
            IntVector ${name} = ${name}Square.and(untagged).or(tag);
            tag = tag.add(one);
</#macro>
<#macro startTags>
        IntVector untagged = IntVector.broadcast(INTS, -Packet.TAGS);
        IntVector one = IntVector.broadcast(INTS, 1);
        IntVector tag = IntVector.broadcast(INTS, firstTag);
</#macro>
<#macro lowerLimits kth>
        ${kth}.reinterpretAsFloats()
                .fma(FloatVector.broadcast(FLOATS, GROWTH), ${load("packet.margins", 0)})
                .reinterpretAsInts()
                .min(IntVector.fromArray(INTS, packet.limits, 0))
                .intoArray(packet.limits, 0);
</#macro>
package org.vornet.simd.tree;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The least and greatest of floats take several instructions each, so those of their bits are taken, which take one. */
final class FloatKernels${d} extends FloatKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > WIDTH ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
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
    public int boxes(float[] boxes, int group, float[] x, int limit, int[] squares, int at) {
        <@oneQuery/>
        int start = group * 2 * ${d} * WIDTH;
        IntVector beyond = IntVector.broadcast(INTS, limit + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a><@gap "x" + a, load("boxes", "start + ${2 * a} * WIDTH + i"), load("boxes", "start + ${2 * a + 1} * WIDTH + i")/></@square>
            square.intoArray(squares, at + i);
            <@mark "square"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public int sites(float[] sites, int leaf, float[] x, int limit) {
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
    public int nearestSites(float[] sites, int leaf, float[] x, int limit, float margin, int[] squares) {
        <@oneQuery/>
        int start = leaf * ${d} * WIDTH;
        IntVector least = IntVector.broadcast(INTS, Packet.INFINITE);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a>x${a}.sub(${load("sites", "start + ${a} * WIDTH + i")})</@square>
            square.intoArray(squares, i);
            least = square.min(least);
        }
        int nearest = least.reduceLanes(VectorOperators.MIN);
        if (nearest > limit) {
            return 0;
        }
        IntVector beyond = IntVector.broadcast(INTS, Math.min(limit, limit(Float.intBitsToFloat(nearest), margin)) + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@mark "IntVector.fromArray(INTS, squares, i)"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public boolean reaches(Packet packet, float[] boxes, int box) {
        <@queryInEachLane/>
        int at = (box & -WIDTH) * 2 * ${d} + (box & (WIDTH - 1));
        <@square "square"; a><@gap "x" + a, spread("boxes", "at + ${2 * a} * WIDTH"), spread("boxes", "at + ${2 * a + 1} * WIDTH")/></@square>
        return square.compare(VectorOperators.LE, IntVector.fromArray(INTS, packet.limits, 0)).anyTrue();
    }

    @Override
    public void keepNearest(Packet packet, float[] sites, int leaf, int firstTag) {
        <@queryInEachLane/>
        <@startTags/>
        IntVector least = IntVector.fromArray(INTS, packet.keys, 0);
        IntVector second = IntVector.fromArray(INTS, packet.keys, WIDTH);
        int at = leaf * ${d} * WIDTH;
        for (int site = 0; site < WIDTH; site++) {
            <@key "key", "site"/>
            second = key.max(least).min(second);
            least = key.min(least);
        }
        least.intoArray(packet.keys, 0);
        second.intoArray(packet.keys, WIDTH);
        <@lowerLimits "least"/>
    }

    /** Four sites at a time sink through the ranks, unless none is within a limit. */
    @Override
    public void keepRanked(Packet packet, float[] sites, int leaf, int firstTag) {
        <@queryInEachLane/>
        int[] keys = packet.keys;
        for (int at = leaf * ${d} * WIDTH, end = firstTag + WIDTH; firstTag != end; at += 4, firstTag += 4) {
            <@startTags/>
<#list 0..<4 as i>
            <@key "key" + i, i/>
</#list>
            IntVector limits = IntVector.fromArray(INTS, packet.limits, 0);
            if (key0.min(key1).min(key2.min(key3)).compare(VectorOperators.LE, limits).anyTrue()) {
                for (int rank = 0; rank < packet.ranks * WIDTH; rank += WIDTH) {
                    IntVector kept = IntVector.fromArray(INTS, keys, rank);
<#list 0..<4 as i>
                    IntVector lesser${i} = kept.min(key${i});
                    key${i} = kept.max(key${i});
                    kept = lesser${i};
</#list>
                    kept.intoArray(keys, rank);
                }
                <@lowerLimits "IntVector.fromArray(INTS, keys, (packet.k - 1) * WIDTH)"/>
            }
        }
    }
}
