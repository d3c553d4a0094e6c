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
    void add(short[][] rows, int from, int to<#list queries as q>, short[] coefficients${q}, short[] starts${q}, short[] sums${q}</#list>) {
        int axis = from;
    <#-- Eight coefficients fit the registers, so one query takes four rows at a time while there are so many. -->
    <#list (queries?size == 1)?then([0..3, 0..1], [0..1]) as rows>
        for (; axis + ${2 * rows?size} <= to; axis += ${2 * rows?size}) {
        <#list rows as r>
            short[] row${r} = rows[axis / 2 + ${r}];
        </#list>
        <#list queries as q>
            short[] before${q} = axis == from ? starts${q} : sums${q};
            <#list 0..<2 * rows?size as term>
            ShortVector c${q}${term} = ShortVector.broadcast(SHORTS, coefficients${q}[axis + ${term}]);
            </#list>
        </#list>
            for (int i = 0; i < row0.length; i += LANES) {
        <#list queries as q>
                ShortVector sum${q} = <@load "before${q}"/>;
        </#list>
        <#list rows as r>
                ShortVector low${r} = <@load "row${r}"/>;
                ShortVector high${r} = low${r}.lanewise(VectorOperators.ASHR, 8);
            <#list queries as q>
                sum${q} = low${r}.mul(c${q}${2 * r}).add(high${r}.mul(c${q}${2 * r + 1})).add(sum${q});
            </#list>
        </#list>
        <#list queries as q>
                sum${q}.intoArray(sums${q}, i);
        </#list>
            }
        }
    </#list>
    }
</#list>

    @Override
    int select(short[] sums, int size, short surplus, short limit, short[] work, int[] found) {
        int count = 0;
        for (int at = skip(sums, 0, size, surplus, limit); at < size; at = skip(sums, at + LANES, size, surplus, limit)) {
            int bits = 0;
            for (int lane = LANES - 1; lane >= 0; lane--) {
                bits += bits + (((short) (sums[at + lane] + surplus) - limit) >>> 31);
            }
            for (; bits != 0 && at + Integer.numberOfTrailingZeros(bits) < size; bits &= bits - 1) {
                found[count++] = at + Integer.numberOfTrailingZeros(bits);
            }
        }
        return count;
    }

    @Override
    int next(short[] sums, int from, int size, short surplus, short limit) {
        return super.next(sums, skip(sums, from, size, surplus, limit), size, surplus, limit);
    }

    /** Passes over whole vectors in which no value is less than a limit. The loop is unrolled so that it is too long to be inlined. */
    private static int skip(short[] sums, int from, int size, short surplus, short limit) {
        ShortVector surpluses = ShortVector.broadcast(SHORTS, surplus);
        ShortVector limits = ShortVector.broadcast(SHORTS, limit);
        int i = from;
        while (true) {
<#list 1..8 as step>
            if (i >= size || <@load "sums"/>.add(surpluses).lt(limits).anyTrue()) {
                return i;
            }
            i += LANES;
</#list>
        }
    }
}
