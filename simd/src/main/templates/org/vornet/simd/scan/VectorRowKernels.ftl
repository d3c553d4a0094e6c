<#ftl attributes={"variants": [""]}>
<#assign group = 0..3>
package org.vornet.simd.scan;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link RowKernels} on the Vector API. What it reads past a site's end meets coefficients of 0. */
final class VectorRowKernels extends RowKernels {
    /** So many sites are taken at a time. The compiler copies a constant, so naming it loads no vector code. */
    static final int GROUP = ${group?size};

    private static final VectorSpecies<Integer> INTS =
            IntVector.SPECIES_PREFERRED.length() > PADDING ? IntVector.SPECIES_512 : IntVector.SPECIES_PREFERRED;
    private static final int LANES = INTS.length();

    /** Several sites share each load of coefficients, and are waited for at once. The last one fills up its group. */
    @Override
    void multiply(int[] words, int length, int[][] coefficients, RowCodes.Run run) {
<#list 0..3 as byte>
        int[] row${byte} = coefficients[${byte}];
</#list>
        for (int site = 0; site < run.size; site += GROUP) {
<#list group as s>
            int at${s} = run.starts[Math.min(site + ${s}, run.size - 1)];
            IntVector sum${s} = IntVector.zero(INTS);
</#list>
            for (int i = 0; i < length; i += LANES) {
<#list 0..3 as byte>
                IntVector c${byte} = IntVector.fromArray(INTS, row${byte}, i);
</#list>
<#list group as s>
                IntVector x${s} = IntVector.fromArray(INTS, words, at${s} + i);
                sum${s} = x${s}.mul(c0)<#list 1..3 as byte>.add(x${s}.lanewise(VectorOperators.ASHR, ${8 * byte}).mul(c${byte}))</#list>.add(sum${s});
</#list>
            }
<#list group as s>
            run.products[site + ${s}] = sum${s}.reduceLanes(VectorOperators.ADD);
</#list>
        }
    }
}
