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
    void add(Tile tile, Tile.Section section<#list queries as q>, QueryCode code${q}</#list>) {
        short[] biases = tile.biases();
    <#list queries as q>
        short[] sums${q} = code${q}.sums(section);
        short[] coefficients${q} = code${q}.coefficients;
        ShortVector weight${q} = ShortVector.broadcast(SHORTS, code${q}.biasCoefficient(section));
        ShortVector surplus${q} = ShortVector.broadcast(SHORTS, code${q}.surplus(section));
    </#list>
        for (int i = 0; i < biases.length; i += LANES) {
    <#list queries as q>
            <@load "biases"/>.mul(weight${q}).add(surplus${q}).intoArray(sums${q}, i);
    </#list>
        }
        for (int row = section.from() / 2; row < section.to() / 2; row += 2) {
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

    @Override
    int select(short[] values, int size, short limit, short[] work, int[] found) {
        int count = 0;
        for (int at = skip(values, 0, size, limit); at < size; at = skip(values, at, size, limit)) {
            for (int end = Math.min(size, at + LANES); at < end; at++) {
                found[count] = at;
                count += (values[at] - limit) >>> 31;
            }
        }
        return count;
    }

    @Override
    int next(short[] values, int from, int size, short limit) {
        return super.next(values, skip(values, from, size, limit), size, limit);
    }

    /** Passes over whole vectors in which no value is less than a limit. The loop is unrolled so that it is too long to be inlined. */
    private static int skip(short[] values, int from, int size, short limit) {
        ShortVector limits = ShortVector.broadcast(SHORTS, limit);
        int i = from;
        while (true) {
<#list 1..9 as step>
            if (i >= size || <@load "values"/>.lt(limits).anyTrue()) {
                return i;
            }
            i += LANES;
</#list>
        }
    }
}
