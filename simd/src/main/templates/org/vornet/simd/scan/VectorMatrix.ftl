<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link Matrix} on the Vector API. It keeps two vectors of each row's sums in registers. */
final class VectorMatrix extends Matrix {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PADDING / 2 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    @Override
    void addBlock(float[][] left, int first, float[][] right, int from, int to, float[][] sums, float[] work) {
        for (int column = 0; column < right[0].length; column += 2 * LANES) {
            addColumns(left, first, right, from, to, column, sums);
        }
    }

    private static void addColumns(float[][] left, int first, float[][] right, int from, int to, int column, float[][] sums) {
<#list 0..3 as row>
        float[] left${row} = left[first + ${row}];
    <#list 0..1 as i>
        FloatVector sum${row}${i} = FloatVector.zero(FLOATS);
    </#list>
</#list>
        for (int term = from; term < to; term++) {
            FloatVector right0 = FloatVector.fromArray(FLOATS, right[term], column);
            FloatVector right1 = FloatVector.fromArray(FLOATS, right[term], column + LANES);
<#list 0..3 as row>
            FloatVector factor${row} = FloatVector.broadcast(FLOATS, left${row}[term]);
    <#list 0..1 as i>
            sum${row}${i} = right${i}.mul(factor${row}).add(sum${row}${i});
    </#list>
</#list>
        }
<#list 0..3 as row>
    <#list 0..1 as i>
        sum${row}${i}.add(FloatVector.fromArray(FLOATS, sums[first + ${row}], column + ${i} * LANES))
                .intoArray(sums[first + ${row}], column + ${i} * LANES);
    </#list>
</#list>
    }
}
