<#ftl attributes={"variants": [""]}>
package org.vornet.simd.sweep;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

<#-- Evaluates some vectors of cells for some queries. In the plane, the loop over the axes is written out. -->
<#macro kernel name queries vectors isPlane>

    private static void ${name}(Slice slice, float[] rival, float[] queries, float[][] silent) {
        int d = rival.length - 1;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
    <#if !isPlane>
        float[] panels = slice.panels;
    </#if>
        float[] lowered = slice.rows[d];
    <#list 0..<queries as q>
        float[] silent${q} = silent[${q}];
        float raised${q} = rival[d] + queries[d * BLOCK + ${q}];
    </#list>
    <#if isPlane>
        <#list 0..1 as axis>
        float[] cells${axis} = slice.rows[${axis}];
        float rival${axis} = rival[${axis}];
            <#list 0..<queries as q>
        float x${q}${axis} = queries[${axis} * BLOCK + ${q}];
            </#list>
        </#list>
    </#if>
        for (int i = 0; i < lowered.length; i += ${vectors} * LANES) {
    <#if !isPlane>
            int at = slice.at(i);
    </#if>
    <#list 0..<vectors as v>
            FloatVector lowered${v} = FloatVector.fromArray(FLOATS, lowered, i + ${v} * LANES);
        <#list 0..<queries as q>
            FloatVector sum${q}${v} = FloatVector.broadcast(FLOATS, raised${q}).sub(lowered${v});
        </#list>
    </#list>
    <#list isPlane?then(["0", "1"], ["axis"]) as axis>
            <#if !isPlane>for (int axis = 0; axis < d; axis++) </#if>{
        <#list 0..<vectors as v>
                FloatVector weight${v} = FloatVector.fromArray(FLOATS, ${isPlane?then("cells${axis}, i", "panels, at + axis * Slice.PANEL")} + ${v} * LANES).sub(${isPlane?then("rival" + axis, "rival[axis]")});
        </#list>
        <#list 0..<queries as q>
                FloatVector x${q} = FloatVector.broadcast(FLOATS, ${isPlane?then("x${q}${axis}", "queries[axis * BLOCK + ${q}]")});
            <#list 0..<vectors as v>
                sum${q}${v} = weight${v}.fma(x${q}, sum${q}${v});
            </#list>
        </#list>
            }
    </#list>
    <#list 0..<queries as q>
        <#list 0..<vectors as v>
            FloatVector step${q}${v} = zero.blend(one, zero.compare(VectorOperators.GT, sum${q}${v}));
            FloatVector.fromArray(FLOATS, silent${q}, i + ${v} * LANES).add(step${q}${v}).intoArray(silent${q}, i + ${v} * LANES);
        </#list>
    </#list>
        }
    }
</#macro>
/** The twin of {@link Neurons} on the Vector API. */
final class VectorNeurons extends Neurons {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > Slice.PANEL / 4 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    @Override
    void count(Slice slice, float[] rival, float[] queries, float[][] silent, float[] work) {
        single(slice, rival, queries, silent);
    }

    @Override
    void countBlock(Slice slice, float[] rival, float[] queries, float[][] silent, float[] work) {
        if (rival.length == 3) {
            blockInPlane(slice, rival, queries, silent);
        } else {
            block(slice, rival, queries, silent);
        }
    }
<@kernel "single" 1 4 false/>
<@kernel "block" 4 2 false/>
<@kernel "blockInPlane" 4 1 true/>
}
