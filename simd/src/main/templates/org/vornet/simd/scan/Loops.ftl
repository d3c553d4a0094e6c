<#ftl attributes={"variants": [""]}>
<#include "../inlining.ftl">
package org.vornet.simd.scan;

/**
 * The scan's hot loops in plain code. They have the one shape that C2 turns into vector code by itself: each row is an array of its own, all
 * share one index, and nothing is cast on the way. With more than four terms, it would not.
 */
final class Loops {
    /** It is no constant, since C2 would load a constant count anew for each shift. That takes a thirteenth longer. */
    private static int byteSize = Byte.SIZE;

    private Loops() {}

    /** Does what {@link CodeKernels#add} does for four axes. */
    static void addAxes(short[][] rows, int axis, int from, int to, short[] coefficients, short[] starts, short[] sums) {
        <@neverInlined "from <= to"/>
        int shift = byteSize;
        short[] first = rows[axis / 2];
        short[] second = rows[axis / 2 + 1];
<#list 0..3 as i>
        short c${i} = coefficients[axis + ${i}];
</#list>
        for (int i = from; i < to; i++) {
            short x = first[i];
            short y = second[i];
            sums[i] = (short) (starts[i] + x * c0 + (x >> shift) * c1 + y * c2 + (y >> shift) * c3);
        }
    }

<#list {"Negative": "&", "Positive": "|"} as sign, operator>
    /** Marks the values within a limit that is ${(operator == "&")?then("negative: those that are so too, and", "not negative: those that are, or")} from which one more than it leaves a negative number. */
    static void markWithin${sign}(short[] sums, int from, int to, short surplus, short limit, short[] marks) {
        <@neverInlined "from <= to && to > 0"/>
        short lowered = (short) (surplus - limit - 1);
        for (int i = from; i < to; i++) {
            marks[i] = (short) (((sums[i] + surplus) ${operator} (sums[i] + lowered)) & Short.MIN_VALUE);
        }
    }

</#list>
    /** Adds four terms to a row of a product of matrices. */
    static void addTerms(float[] left, float[][] right, int term, float[] sums) {
        <@neverInlined "term >= 0"/>
<#list 0..3 as i>
        float factor${i} = left[term + ${i}];
        float[] row${i} = right[term + ${i}];
</#list>
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i]<#list 0..3 as i> + factor${i} * row${i}[i]</#list>;
        }
    }
}
