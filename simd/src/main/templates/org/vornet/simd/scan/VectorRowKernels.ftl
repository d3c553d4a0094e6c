<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link RowKernels} on the Vector API. What it reads past a site's end meets coefficients of 0. */
final class VectorRowKernels extends RowKernels {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > PADDING / 2 ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final int LANES = INTS.length();

    @Override
    int sum(int[] words, int at, int length, int[][] coefficients) {
<#list 0..3 as byte>
        int[] c${byte} = coefficients[${byte}];
</#list>
        IntVector sum = IntVector.zero(INTS);
        for (int i = 0; i < length; i += 2 * LANES) {
<#list 0..1 as v>
            IntVector x${v} = IntVector.fromArray(INTS, words, at + i + ${v} * LANES);
    <#list 0..3 as byte>
            IntVector term${v}${byte} = x${v}<#if byte gt 0>.lanewise(VectorOperators.ASHR, ${8 * byte})</#if>.mul(IntVector.fromArray(INTS, c${byte}, i + ${v} * LANES));
    </#list>
            sum = term${v}0.add(term${v}1).add(term${v}2.add(term${v}3)).add(sum);
</#list>
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}
