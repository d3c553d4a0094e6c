<#ftl attributes={"variants": [""]}>
<#include "../inlining.ftl">
<#macro load array at="i">ShortVector.fromArray(SHORTS, ${array}, ${at})</#macro>
<#-- The bit of each lane that is not above "limits". Lanes that share a short of a long have different bits, so that all can be joined as longs. -->
<#macro mark at><@load "BITS" at/>.blend(ShortVector.zero(SHORTS), limits.lt(<#nested>))</#macro>
<#-- Repeats its body for so many vectors. Of the widest ones, half fill the given length already. -->
<#macro vectors count length>
  <#list 0..<count / 2 as v><#nested v></#list>
                if (${count} * LANES <= ${length}) {
  <#list count / 2..<count as v><#nested v></#list>
                }
</#macro>
<#-- Where in its block one of eight vectors of sums lies, and a query's bit if one of its sums is within its limit. -->
<#function site v><#return "part + ${v} * LANES % Blocks.SIZE"></#function>
<#macro hit half>(ShortVector.broadcast(SHORTS, limits[slot${half}]).lt(least${half}).allTrue() ? 0 : 1) << i${half}</#macro>
package org.vornet.simd.scan;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link CodeKernels} on the Vector API. */
final class VectorCodeKernels extends CodeKernels {
    private static final VectorSpecies<Short> SHORTS =
            ShortVector.SPECIES_PREFERRED.length() > WORD / 2 ? ShortVector.SPECIES_512 : ShortVector.SPECIES_PREFERRED;
    private static final int LANES = SHORTS.length();
    private static final short[] BITS = {<#list 0..<64 as i>(short) (1 << ${(i / 4)?floor})<#sep>, </#list>};

    /** Of the widest vectors, eight hold the sums of two queries, which then share each load of codes. A last query is paired with itself. */
    private static final boolean IN_PAIRS = 8 * LANES > Blocks.SIZE;

    /** The sums of squared gaps are kept as values, which have a sign. */
    private static final short NO_GAP = Short.MIN_VALUE;

    /** The sums stay in memory, so that the registers can hold the coefficients. */
    @Override
    void add(short[][] rows, int fromAxis, int toAxis, short[] coefficients, int from, int to, short[] starts, short[] sums) {
        int axis = fromAxis;
<#-- Eight coefficients fit the registers, so it takes four rows at a time while there are so many. -->
<#list [0..3, 0..1] as rows>
        for (; axis + ${2 * rows?size} <= toAxis; axis += ${2 * rows?size}) {
            short[] before = axis == fromAxis ? starts : sums;
    <#list rows as r>
            short[] row${r} = rows[axis / 2 + ${r}];
            ShortVector low${r} = ShortVector.broadcast(SHORTS, coefficients[axis + ${2 * r}]);
            ShortVector high${r} = ShortVector.broadcast(SHORTS, coefficients[axis + ${2 * r + 1}]);
    </#list>
            for (int i = from; i < to; i += LANES) {
                ShortVector sum = <@load "before"/>;
    <#list rows as r>
                ShortVector x${r} = <@load "row${r}"/>;
                sum = x${r}.mul(low${r}).add(x${r}.lanewise(VectorOperators.ASHR, 8).mul(high${r})).add(sum);
    </#list>
                sum.intoArray(sums, i);
            }
        }
</#list>
    }

    @Override
    void select(Values values, int from, int to, short limit, Found found) {
        int[] keys = found.keys;
        int start = found.to;
        int end = start;
        for (int at = from; at < to; at += WORD) {
            for (long bits = marks(values.sums, at, values.surplus, limit); bits != 0; bits &= bits - 1) {
                keys[end++] = values.key(at + entry(Long.numberOfTrailingZeros(bits)));
            }
        }
        found.to = end;
        if ((to - from) % WORD != 0) {
            found.to = start;
            for (int i = start; i < end; i++) {
                keys[found.to] = keys[i];
                found.to += Found.site(keys[i]) < to + values.offset ? 1 : 0;
            }
        }
    }

    private static long marks(short[] sums, int at, short surplus, short limit) {
        ShortVector surpluses = ShortVector.broadcast(SHORTS, surplus);
        ShortVector limits = ShortVector.broadcast(SHORTS, limit);
        ShortVector marks = ShortVector.zero(SHORTS);
<#list 0..7 as v>
        if (${v} * LANES < WORD) {
            marks = <@mark "${v} * LANES"><@load "sums" "at + ${v} * LANES"/>.add(surpluses)</@mark>.or(marks);
        }
</#list>
        return marks.reinterpretAsLongs().reduceLanes(VectorOperators.OR);
    }

    @Override
    long reach(Blocks blocks, short[] point, int limit) {
        short[] faces = blocks.faces();
        ShortVector limits = ShortVector.broadcast(SHORTS, (short) (limit - 1 + NO_GAP));
        long reached = 0;
        for (int part = 0; part < WORD; part += 4 * LANES) {
<#list 0..3 as v>
            ShortVector sum${v} = ShortVector.broadcast(SHORTS, NO_GAP);
</#list>
            for (int axis = 0; axis < blocks.axes().length; axis++) {
                int at = 2 * WORD * axis + part;
                ShortVector x = ShortVector.broadcast(SHORTS, point[axis]);
    <@vectors 4 "WORD"; v>
                ShortVector gap${v} = x.max(<@load "faces" "at + ${v} * LANES"/>).min(<@load "faces" "at + WORD + ${v} * LANES"/>).sub(x);
                sum${v} = gap${v}.mul(gap${v}).add(sum${v});
    </@vectors>
            }
            ShortVector marks = ShortVector.zero(SHORTS);
    <@vectors 4 "WORD"; v>
            marks = <@mark "part + ${v} * LANES">sum${v}</@mark>.or(marks);
    </@vectors>
            reached |= marks.reinterpretAsLongs().reduceLanes(VectorOperators.OR);
        }
        return reached & blocks.all();
    }

    /** Writes the codes of the block that starts at an index to a panel. */
    void unpack(Tile tile, int first, Panel panel) {
        short[][] rows = tile.rows();
        short[] memory = panel.values.sums;
        for (int r = 0; r < rows.length; r++) {
            short[] row = rows[r];
            int at = panel.origin + Panel.CODES + 2 * r * Blocks.SIZE;
            for (int i = 0; i < Blocks.SIZE; i += 4 * LANES) {
<#list 0..3 as v>
                ShortVector x${v} = <@load "row" "first + i + ${v} * LANES"/>;
                x${v}.add(ShortVector.broadcast(SHORTS, (short) -128)).intoArray(memory, at + i + ${v} * LANES);
                x${v}.lanewise(VectorOperators.ASHR, 8).intoArray(memory, at + Blocks.SIZE + i + ${v} * LANES);
</#list>
            }
        }
    }

    /** Then writes its tails, and its biases for each shift that has a bit. They lack the tails, if the grid has a head. */
    void unpackBiases(Tile tile, int first, int shifts, Panel panel) {
        <@neverInlined "shifts != 0"/>
        short[] memory = panel.values.sums;
        short[] tails = tile.grid().head() > 0 ? tile.tails() : ZEROS;
        for (int left = shifts; left != 0; left &= left - 1) {
            int shift = Integer.numberOfTrailingZeros(left);
            for (int i = 0; i < Blocks.SIZE; i += 2 * LANES) {
<#list 0..1 as v>
                ShortVector tail${v} = <@load "tails" "first + i + ${v} * LANES"/>;
                <@load "tile.biases()" "first + i + ${v} * LANES"/>.lanewise(VectorOperators.ASHR, shift).sub(tail${v}).intoArray(memory, panel.origin + Panel.BIASES + shift * Blocks.SIZE + i + ${v} * LANES);
                tail${v}.intoArray(memory, panel.origin + Panel.CODES + panel.axes * Blocks.SIZE + i + ${v} * LANES);
</#list>
            }
        }
    }

    /**
     * Writes a block of sums over a range of axes for each query that has a bit in a group of a bucket. They start from its constant, plus the panel's biases or
     * the same block of another array. It returns the bits of those that have a sum within their limit.
     */
    int multiply(Panel panel, short[] slots, int first, int group, int fromAxis, int toAxis, boolean isFirst, short[] constants, short[] limits, short[] sums) {
        short[] memory = panel.values.sums;
        int codes = panel.origin + Panel.CODES;
        short[] coefficients = panel.coefficients;
        int hits = 0;
        for (int left = group; left != 0; left &= left - 1) {
            int i0 = Integer.numberOfTrailingZeros(left);
            left &= IN_PAIRS && (left & left - 1) != 0 ? left - 1 : left;
            int i1 = IN_PAIRS ? Integer.numberOfTrailingZeros(left) : i0;
            int slot0 = slots[first + i0];
            int slot1 = IN_PAIRS ? slots[first + i1] : slot0;
<#list 0..1 as half>
            int target${half} = panel.origin + i${half} * Blocks.SIZE;
            int start${half} = <#if half == 1>!IN_PAIRS ? start0 : </#if>isFirst ? panel.origin + Panel.BIASES + panel.biasShifts[slot${half}] * Blocks.SIZE : target${half};
            int at${half} = slot${half} * panel.stride;
</#list>
            for (int part = 0; part < Blocks.SIZE; part += 8 * LANES) {
<#list 0..7 as v>
                ShortVector sum${v} = ShortVector.broadcast(SHORTS, constants[slot${(v / 4)?floor}]).add(<@load "sums" "start${(v / 4)?floor} + ${site(v)}"/>);
</#list>
                for (int axis = fromAxis; axis < toAxis; axis++) {
                    ShortVector factor0 = ShortVector.broadcast(SHORTS, coefficients[at0 + axis]);
                    ShortVector factor1 = IN_PAIRS ? ShortVector.broadcast(SHORTS, coefficients[at1 + axis]) : factor0;
<#list 0..7 as v>
                    sum${v} = factor${(v / 4)?floor}.mul(<@load "memory" "codes + axis * Blocks.SIZE + ${site(v)}"/>).add(sum${v});
</#list>
                }
<#list 0..7 as v>
                sum${v}.intoArray(sums, target${(v / 4)?floor} + ${site(v)});
</#list>
<#list 0..1 as half>
                ShortVector least${half} = sum${4 * half}<#list 1..3 as v>.min(sum${4 * half + v})</#list>;
</#list>
                if (IN_PAIRS) {
                    hits |= <@hit 1/>;
                } else {
                    least0 = least0.min(least1);
                }
                hits |= <@hit 0/>;
            }
        }
        return hits;
    }
}
