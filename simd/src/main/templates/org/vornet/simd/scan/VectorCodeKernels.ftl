<#ftl attributes={"variants": [""]}>
<#macro load array at="i">ShortVector.fromArray(SHORTS, ${array}, ${at})</#macro>
package org.vornet.simd.scan;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link CodeKernels} on the Vector API. The sums stay in memory, so that the registers can hold the coefficients. */
final class VectorCodeKernels extends CodeKernels {
    private static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > PADDING ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
<#list [0..0, 0..1] as queries>

    @Override
    void add(Tile tile, int from, int to<#list queries as q>, QueryCode code${q}</#list>) {
        short[] biases = tile.biases();
    <#list queries as q>
        short[] sums${q} = code${q}.sums(tile);
        short[] coefficients${q} = code${q}.coefficients;
        ShortVector weight${q} = ShortVector.broadcast(SHORTS, code${q}.biasCoefficient(tile));
        ShortVector surplus${q} = ShortVector.broadcast(SHORTS, code${q}.surplus(from, to));
    </#list>
        for (int i = 0; i < biases.length; i += LANES) {
    <#list queries as q>
            <@load "biases"/>.mul(weight${q}).add(surplus${q}).intoArray(sums${q}, i);
    </#list>
        }
        for (int row = from; row < to; row += 2) {
            short[] first = tile.rows()[row];
            short[] second = tile.rows()[row + 1];
    <#list queries as q>
        <#list 0..3 as term>
            ShortVector c${q}${term} = ShortVector.broadcast(SHORTS, coefficients${q}[2 * row + ${term}]);
        </#list>
    </#list>
            for (int i = 0; i < first.length; i += LANES) {
                ShortVector x0 = <@load "first"/>;
                ShortVector x1 = x0.lanewise(VectorOperators.ASHR, 8);
                ShortVector x2 = <@load "second"/>;
                ShortVector x3 = x2.lanewise(VectorOperators.ASHR, 8);
    <#list queries as q>
                ShortVector sum${q} = <@load "sums${q}"/>.add(x0.mul(c${q}0)).add(x1.mul(c${q}1));
                sum${q}.add(x2.mul(c${q}2).add(x3.mul(c${q}3))).intoArray(sums${q}, i);
    </#list>
            }
        }
    }
</#list>

    /** Values are read up to four vectors beyond the size, and those beyond are ignored. */
    @Override
    int select(short[] values, int size, short limit, short[] work, int[] found) {
        ShortVector limits = ShortVector.broadcast(SHORTS, limit);
        int count = 0;
        for (int i = 0; i < size; i += 4 * LANES) {
<#list 0..3 as part>
            ShortVector values${part} = <@load "values" "i + ${part} * LANES"/>;
</#list>
            if (values0.min(values1).min(values2.min(values3)).compare(VectorOperators.LT, limits).anyTrue()) {
<#list 0..3 as part>
                if (values${part}.compare(VectorOperators.LT, limits).anyTrue()) {
                    count = list(values, i + ${part} * LANES, Math.min(size, i + ${part + 1} * LANES), limit, found, count);
                }
</#list>
            }
        }
        return count;
    }

    private static int list(short[] values, int from, int to, short limit, int[] found, int count) {
        for (int i = from; i < to; i++) {
            found[count] = i;
            count += (values[i] - limit) >>> 31;
        }
        return count;
    }
}
