<#ftl attributes={"variants": [""]}>
<#assign block = 0..3>
package org.vornet.simd.scan;

import static org.vornet.simd.scan.Projection.PANEL;
import static org.vornet.simd.scan.Projection.SLICE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link Projection.Kernel} on the Vector API. It keeps two vectors of each row's sums in registers. */
final class VectorProjection extends Projection.Kernel {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > PANEL ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();

    /**
     * All vectors meet a panel while that is in the fastest cache. They are first copied to one array, since with one for each, C2 runs
     * out of registers and the loop takes a quarter longer.
     */
    @Override
    void add(Projection projection, Projection.Buffer buffer, int count, int from, int to) {
        int d = projection.rows.length;
        for (int i = 0; i < count; i++) {
            System.arraycopy(buffer.vectors[i], from, buffer.slices, i * SLICE, to - from);
        }
        for (int column = 0; column < projection.directions; column += 2 * LANES) {
            int at = (column & -PANEL) * d + from * PANEL + column % PANEL;
            for (int first = 0; first < count; first += Projection.BLOCK) {
                addColumns(projection.panels, at - first * SLICE * PANEL, PANEL * d, buffer.slices, first * SLICE, first * SLICE + to - from, column, buffer.coordinates);
            }
        }
    }

    /** One index serves the slices and, from {@code at} on, the panel. With one for each, the loop has a third more instructions. */
    private static void addColumns(float[] panels, int at, int panelLength, float[] slices, int from, int to, int column, float[][] sums) {
<#list block as row>
    <#list 0..1 as i>
        FloatVector sum${row}${i} = FloatVector.zero(FLOATS);
    </#list>
</#list>
        for (int axis = from; axis < to; axis++) {
            FloatVector parts0 = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL);
            FloatVector parts1 = FloatVector.fromArray(FLOATS, panels, at + axis * PANEL + (LANES < PANEL ? LANES : panelLength));
<#list block as row>
            FloatVector x${row} = FloatVector.broadcast(FLOATS, slices[axis + ${row} * SLICE]);
    <#list 0..1 as i>
            sum${row}${i} = parts${i}.fma(x${row}, sum${row}${i});
    </#list>
</#list>
        }
<#list block as row>
    <#list 0..1 as i>
        sum${row}${i}.add(FloatVector.fromArray(FLOATS, sums[from / SLICE + ${row}], column + ${i} * LANES))
                .intoArray(sums[from / SLICE + ${row}], column + ${i} * LANES);
    </#list>
</#list>
    }
}
