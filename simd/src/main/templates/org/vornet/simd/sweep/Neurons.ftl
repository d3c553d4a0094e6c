<#ftl attributes={"variants": [""]}>
package org.vornet.simd.sweep;

/**
 * Evaluates the neurons between one rival and all cells of a slice. This class is the plain twin, made of the loops that C2 turns
 * into vector code by itself.
 */
class Neurons {
    static final Neurons PLAIN = new Neurons();

    /** So many queries share the forming of the weights. */
    static final int BLOCK = 4;

    static Neurons vector() {
        return new VectorNeurons();
    }

    /**
     * Adds 1 to the count of each cell whose neuron is silent for the first query. The neuron's sum is the query's share, plus
     * the rival's last number less the cell's, plus the query times the cell less the rival. A sum within 2^-76 of 0 may add less.
     *
     * @param queries for each axis and then for the shares, the numbers of a whole block
     */
    void count(Slice slice, float[] rival, float[] queries, float[][] silent, float[] work) {
        count(slice.rows, rival, queries, 0, silent[0], work);
    }

    /** Does the same for each query of a block, and the rivals at the first so many places. */
    void countBlock(Slice slice, float[][] rivals, int[] places, int size, float[] queries, float[][] silent, float[] work) {
        for (int i = 0; i < size * BLOCK; i++) {
            count(slice.rows, rivals[places[i / BLOCK]], queries, i % BLOCK, silent[i % BLOCK], work);
        }
    }

    private static void count(float[][] slice, float[] rival, float[] queries, int query, float[] silent, float[] sums) {
        int d = slice.length - 1;
        int axis = 2 - d % 2;
        if (axis == 1) {
            start1(slice, rival, queries, query, sums);
        } else {
            start2(slice, rival, queries, query, sums);
        }
        for (; axis + 4 <= d; axis += 4) {
            add4(slice, rival, queries, query, axis, sums);
        }
        if (axis < d) {
            add2(slice, rival, queries, query, axis, sums);
        }
        step(sums, slice[0].length, silent);
    }
<#list [["start", 1], ["start", 2], ["add", 2], ["add", 4]] as loop>
    <#assign starts = loop[0] == "start" first = starts?then("", "axis + ")>

    private static void ${loop[0]}${loop[1]}(float[][] slice, float[] rival, float[] queries, int query, <#if !starts>int axis, </#if>float[] sums) {
    <#list 0..<loop[1] as a>
        float[] cells${a} = slice[${first}${a}];
        float rival${a} = rival[${first}${a}];
        float query${a} = queries[(${first}${a}) * BLOCK + query];
    </#list>
    <#if starts>
        float[] lowered = slice[slice.length - 1];
        float raised = rival[slice.length - 1] + queries[(slice.length - 1) * BLOCK + query];
    </#if>
        for (int i = 0; i < cells0.length; i++) {
            sums[i] = ${starts?then("raised - lowered[i]", "sums[i]")}<#list 0..<loop[1] as a> + (cells${a}[i] - rival${a}) * query${a}</#list>;
        }
    }
</#list>

    /** A branch would keep the loop scalar. This quotient is 0 unless the sum is negative, and then at most 1. */
    private static void step(float[] sums, int length, float[] silent) {
        for (int i = 0; i < length; i++) {
            float size = Math.abs(sums[i]);
            silent[i] += (size - sums[i]) / (size + size + 0x1p-100f);
        }
    }
}
