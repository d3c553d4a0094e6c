<#ftl attributes={"variants": [""]}>
<#assign block = 0..3>
package org.vornet.simd.scan;

import static org.vornet.simd.scan.Projection.PANEL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link Projection.Kernel} on the Vector API. It keeps two vectors of each row's sums in registers. */
final class VectorProjection extends Projection.Kernel {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PANEL / 2 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    @Override
    void add(Projection projection, float[][] vectors, int first, int from, int to, float[][] sums, float[] work) {
        for (int column = 0; column < projection.directions; column += 2 * LANES) {
            int at = (column & -PANEL) * projection.rows.length + column % PANEL;
            addColumns(projection.panels, at, vectors, first, from, to, column, sums);
        }
    }

    private static void addColumns(float[] panels, int at, float[][] vectors, int first, int from, int to, int column, float[][] sums) {
<#list block as row>
        float[] vector${row} = vectors[first + ${row}];
    <#list 0..1 as i>
        FloatVector sum${row}${i} = FloatVector.zero(FLOATS);
    </#list>
</#list>
        for (int axis = from; axis < to; axis++) {
            FloatVector parts0 = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL);
            FloatVector parts1 = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL + LANES);
<#list block as row>
            FloatVector x${row} = FloatVector.broadcast(FLOATS, vector${row}[axis]);
    <#list 0..1 as i>
            sum${row}${i} = parts${i}.fma(x${row}, sum${row}${i});
    </#list>
</#list>
        }
<#list block as row>
    <#list 0..1 as i>
        sum${row}${i}.add(FloatVector.fromArray(FLOATS, sums[first + ${row}], column + ${i} * LANES))
                .intoArray(sums[first + ${row}], column + ${i} * LANES);
    </#list>
</#list>
    }
}
