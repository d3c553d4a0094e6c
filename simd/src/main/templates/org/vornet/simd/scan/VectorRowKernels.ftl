<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link RowKernels} on the Vector API. What it reads past a site's end meets coefficients of 0. */
final class VectorRowKernels extends RowKernels {
    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > PADDING ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final int LANES = INTS.length();

    /** It is no constant, since C2 would then unroll the loop until the vectors no longer fit the registers. */
    private static int lanes = LANES;

    /** Two sites share each load of coefficients. An odd one is joined by any other. */
    @Override
    void multiply(int[] words, int length, int[][] coefficients, RowCodes.Run run) {
<#list 0..3 as byte>
        int[] row${byte} = coefficients[${byte}];
</#list>
        for (int site = 0; site < run.size; site += 2) {
<#list 0..1 as s>
            int at${s} = run.starts[Math.min(site + ${s}, run.size - 1)];
            IntVector sum${s} = IntVector.zero(INTS);
</#list>
            for (int i = 0; i < length; i += lanes) {
<#list 0..3 as byte>
                IntVector c${byte} = IntVector.fromArray(INTS, row${byte}, i);
</#list>
<#list 0..1 as s>
                IntVector x${s} = IntVector.fromArray(INTS, words, at${s} + i);
                sum${s} = x${s}.mul(c0)<#list 1..3 as byte>.add(x${s}.lanewise(VectorOperators.ASHR, ${8 * byte}).mul(c${byte}))</#list>.add(sum${s});
</#list>
            }
<#list 0..1 as s>
            run.products[site + ${s}] = sum${s}.reduceLanes(VectorOperators.ADD);
</#list>
        }
    }
}
