<#ftl attributes={"variants": ["2", "3", "4", "5"]}>
<#assign d = variant?number, axes = 0..<d>
<#-- A vector that crosses a call which is not inlined is allocated, so what the kernels share are macros and not methods. -->
<#macro loadQueries>
  <#list axes as a>
            FloatVector x${a} = FloatVector.fromArray(FLOATS, packet.queries, ${a} * SIZE + lane);
  </#list>
</#macro>
<#macro square name gap>
            FloatVector ${name} = ${gap}0.mul(${gap}0);
  <#list 1..<d as a>
            ${name} = ${gap}${a}.fma(${gap}${a}, ${name});
  </#list>
</#macro>
<#macro key name site>
  <#list axes as a>
            FloatVector ${name}Gap${a} = x${a}.sub(FloatVector.broadcast(FLOATS, sites[(${site}) * ${d} + ${a}]));
  </#list>
            <@square name + "Square", name + "Gap"/>
            IntVector ${name} = ${name}Square.reinterpretAsInts()
                    .and(IntVector.broadcast(INTS, -TAGS))
                    .or(IntVector.broadcast(INTS, firstTag + ${site}));
</#macro>
<#macro lowerLimit kth>
            ${kth}.reinterpretAsFloats()
                    .fma(FloatVector.broadcast(FLOATS, GROWTH), FloatVector.fromArray(FLOATS, packet.margins, lane))
                    .reinterpretAsInts()
                    .min(IntVector.fromArray(INTS, packet.limits, lane))
                    .intoArray(packet.limits, lane);
</#macro>
package org.vornet.simd.packet;

import static org.vornet.simd.packet.Packet.GROWTH;
import static org.vornet.simd.packet.Packet.LEAF;
import static org.vornet.simd.packet.Packet.SIZE;
import static org.vornet.simd.packet.Packet.TAGS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The least and greatest of floats take several instructions each, so those of their bits are taken, which take one. */
final class PacketKernels${d} extends PacketKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    @Override
    public boolean reaches(Packet packet, double[] boxes, int at) {
<#list axes as a>
        FloatVector low${a} = FloatVector.broadcast(FLOATS, (float) (boxes[at + ${a}] - packet.origin[${a}]));
        FloatVector high${a} = FloatVector.broadcast(FLOATS, (float) (boxes[at + ${d + a}] - packet.origin[${a}]));
</#list>
        IntVector zero = IntVector.zero(INTS);
        for (int lane = 0; lane < SIZE; lane += LANES) {
            <@loadQueries/>
<#list axes as a>
            FloatVector gap${a} = low${a}.sub(x${a}).reinterpretAsInts()
                    .max(x${a}.sub(high${a}).reinterpretAsInts())
                    .max(zero)
                    .reinterpretAsFloats();
</#list>
            <@square "square", "gap"/>
            IntVector limits = IntVector.fromArray(INTS, packet.limits, lane);
            if (square.reinterpretAsInts().compare(VectorOperators.LE, limits).anyTrue()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void load(Packet packet, double[] sites, int at) {
        float[] floats = packet.sites;
<#list axes as a>
        double origin${a} = packet.origin[${a}];
</#list>
        for (int i = 0; i < LEAF * ${d}; i += ${d}) {
<#list axes as a>
            floats[i + ${a}] = (float) (sites[at + i + ${a}] - origin${a});
</#list>
        }
    }

    @Override
    public void keepNearest(Packet packet, int firstTag) {
        float[] sites = packet.sites;
        for (int lane = 0; lane < SIZE; lane += LANES) {
            <@loadQueries/>
            IntVector least = IntVector.fromArray(INTS, packet.keys, lane);
            IntVector second = IntVector.fromArray(INTS, packet.keys, SIZE + lane);
            for (int site = 0; site < LEAF; site++) {
                <@key "key", "site"/>
                second = key.max(least).min(second);
                least = key.min(least);
            }
            least.intoArray(packet.keys, lane);
            second.intoArray(packet.keys, SIZE + lane);
            <@lowerLimit "least"/>
        }
    }

    /** Four sites at a time sink through the ranks, unless none is within a limit. */
    @Override
    public void keepRanked(Packet packet, int firstTag) {
        float[] sites = packet.sites;
        int[] keys = packet.keys;
        for (int step = 0; step < SIZE / LANES * LEAF; step += 4) {
            int lane = step / LEAF * LANES;
            int site = step % LEAF;
            <@loadQueries/>
<#list 0..<4 as i>
            <@key "key" + i, "site + " + i/>
</#list>
            IntVector limits = IntVector.fromArray(INTS, packet.limits, lane);
            if (key0.min(key1).min(key2.min(key3)).compare(VectorOperators.LE, limits).anyTrue()) {
                for (int at = lane; at < packet.ranks * SIZE; at += SIZE) {
                    IntVector kept = IntVector.fromArray(INTS, keys, at);
<#list 0..<4 as i>
                    IntVector lesser${i} = kept.min(key${i});
                    key${i} = kept.max(key${i});
                    kept = lesser${i};
</#list>
                    kept.intoArray(keys, at);
                }
                <@lowerLimit "IntVector.fromArray(INTS, keys, (packet.k - 1) * SIZE + lane)"/>
            }
        }
    }
}
