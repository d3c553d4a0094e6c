<#ftl attributes={"variants": [""]}>
package org.vornet.simd.sweep;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

<#-- Evaluates some vectors of cells for some queries. -->
<#macro kernel name queries vectors>

    private static void ${name}(Slice slice, float[] rival, float[] queries, float[][] silent) {
        int d = rival.length - 1;
        FloatVector zero = FloatVector.zero(FLOATS);
        FloatVector one = FloatVector.broadcast(FLOATS, 1f);
        float[] panels = slice.panels;
        float[] lowered = slice.rows[d];
    <#list 0..<queries as q>
        float[] silent${q} = silent[${q}];
        float raised${q} = rival[d] + queries[d * BLOCK + ${q}];
    </#list>
        for (int i = 0; i < lowered.length; i += ${vectors} * LANES) {
            int at = slice.at(i);
    <#list 0..<vectors as v>
            FloatVector lowered${v} = FloatVector.fromArray(FLOATS, lowered, i + ${v} * LANES);
        <#list 0..<queries as q>
            FloatVector sum${q}${v} = FloatVector.broadcast(FLOATS, raised${q}).sub(lowered${v});
        </#list>
    </#list>
            for (int axis = 0; axis < d; axis++) {
    <#list 0..<vectors as v>
                FloatVector weight${v} = FloatVector.fromArray(FLOATS, panels, at + axis * Slice.PANEL + ${v} * LANES).sub(rival[axis]);
    </#list>
    <#list 0..<queries as q>
                FloatVector x${q} = FloatVector.broadcast(FLOATS, queries[axis * BLOCK + ${q}]);
        <#list 0..<vectors as v>
                sum${q}${v} = weight${v}.fma(x${q}, sum${q}${v});
        </#list>
    </#list>
            }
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

    /** The last bits of this float count whole numbers. */
    private static final float WHOLE = 0x1p23f;

    /** It is no constant, since C2 would then unroll the loop until the vectors no longer fit the registers. */
    private static int step = 1;

    @Override
    void count(Slice slice, float[] rival, float[] queries, float[][] silent, float[] work) {
        single(slice, rival, queries, silent);
    }

    @Override
    void countBlock(Slice slice, float[][] rivals, int[] places, int size, float[] queries, float[][] silent, float[] work) {
        if (slice.rows.length == 3) {
            blockInPlane(slice.rows, rivals, places, size, queries, silent);
            return;
        }
        for (int i = 0; i < size; i++) {
            block(slice, rivals[places[i]], queries, silent);
        }
    }

    /** With so few axes, the counts can stay in registers for all the rivals. A sum's sign bit is its step, and all queries take the greatest share. */
    private static void blockInPlane(float[][] cells, float[][] rivals, int[] places, int size, float[] queries, float[][] silent) {
        float share = 0;
<#list 0..3 as q>
        FloatVector x${q} = FloatVector.broadcast(FLOATS, queries[${q}]);
        FloatVector y${q} = FloatVector.broadcast(FLOATS, queries[BLOCK + ${q}]);
        share = Math.max(share, queries[2 * BLOCK + ${q}]);
</#list>
        for (int i = 0; i < cells[0].length; i += LANES) {
            FloatVector cells0 = FloatVector.fromArray(FLOATS, cells[0], i);
            FloatVector cells1 = FloatVector.fromArray(FLOATS, cells[1], i);
            FloatVector lowered = FloatVector.fromArray(FLOATS, cells[2], i).sub(share);
<#list 0..3 as q>
            IntVector count${q} = FloatVector.broadcast(FLOATS, WHOLE).reinterpretAsInts();
</#list>
            for (int j = 0; j < size; j += step) {
                float[] rival = rivals[places[j]];
                FloatVector threshold = FloatVector.broadcast(FLOATS, rival[2]).sub(lowered);
                FloatVector weight0 = cells0.sub(rival[0]);
                FloatVector weight1 = cells1.sub(rival[1]);
<#list 0..3 as q>
                count${q} = weight1.fma(y${q}, weight0.fma(x${q}, threshold)).reinterpretAsInts().lanewise(VectorOperators.LSHR, 31).add(count${q});
</#list>
            }
<#list 0..3 as q>
            count${q}.reinterpretAsFloats().sub(WHOLE).add(FloatVector.fromArray(FLOATS, silent[${q}], i)).intoArray(silent[${q}], i);
</#list>
        }
    }
<@kernel "single" 1 4/>
<@kernel "block" 4 2/>
}
