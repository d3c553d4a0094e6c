<#ftl attributes={"variants": ["2", "3", "4", "5"]}>
<#include "vectors.ftl">
<#macro oneQuery>
  <#list axes as a>
        FloatVector x${a} = ${spread("x", a)};
  </#list>
</#macro>
package org.vornet.simd.tree;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The least and greatest of floats take several instructions each, so those of their bits are taken, which take one. */
final class FloatKernels${d} extends FloatKernels {
    <@constants/>
    private static final int[] INDICES = {<#list 0..<16 as i>${i}<#sep>, </#list>};

    @Override
    public float convert(double[] x, double[] origin, float[] into) {
<#list axes as a>
        float x${a} = (float) (x[${a}] - origin[${a}]);
        into[${a}] = x${a};
</#list>
        return margin(<#list axes as a>x${a} * x${a}<#sep> + </#list>);
    }

    @Override
    public int boxes(float[] boxes, int group, float[] x, int limit, int[] squares, int at) {
        <@neverInlined/>
        <@oneQuery/>
        int start = group * 2 * ${d} * WIDTH;
        IntVector beyond = IntVector.broadcast(INTS, limit + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a><@gap "x" + a, "x" + a, load("boxes", "start + ${2 * a} * WIDTH + i"), load("boxes", "start + ${2 * a + 1} * WIDTH + i")/></@square>
            square.intoArray(squares, at + i);
            <@mark "square"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public int sites(float[] sites, int leaf, float[] x, int limit, int[] squares) {
        <@neverInlined/>
        <@oneQuery/>
        int start = leaf * ${d} * WIDTH;
        IntVector beyond = IntVector.broadcast(INTS, limit + 1);
        IntVector bits = IntVector.zero(INTS);
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a>x${a}.sub(${load("sites", "start + ${a} * WIDTH + i")})</@square>
            square.intoArray(squares, i);
            <@mark "square"/>
        }
        return bits.reduceLanes(VectorOperators.OR);
    }

    @Override
    public void rank(int[] keys, int count, int[] ranks) {
        <@neverInlined/>
        for (int at = 0; at < count; at += 2 * LANES) {
<#list 0..1 as i>
            IntVector keys${i} = ${ints("keys", "at + ${i} * LANES")};
            IntVector ranks${i} = IntVector.zero(INTS);
</#list>
            for (int other = 0; other < count; other++) {
                IntVector key = IntVector.broadcast(INTS, keys[other]);
<#list 0..1 as i>
                ranks${i} = ranks${i}.sub(key.sub(keys${i}).lanewise(VectorOperators.ASHR, 31));
</#list>
            }
<#list 0..1 as i>
            ranks${i}.intoArray(ranks, at + ${i} * LANES);
</#list>
        }
    }

    @Override
    public long nearestTwo(float[] sites, int leaf, float[] x) {
        <@neverInlined/>
        <@oneQuery/>
        int start = leaf * ${d} * WIDTH;
        IntVector least = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector second = least;
        for (int i = 0; i < WIDTH; i += LANES) {
            <@square "square"; a>x${a}.sub(${load("sites", "start + ${a} * WIDTH + i")})</@square>
            IntVector key = square.and(IntVector.broadcast(INTS, -WIDTH)).or(IntVector.fromArray(INTS, INDICES, i));
            second = key.max(least).min(second);
            least = key.min(least);
        }
        int nearest = least.reduceLanes(VectorOperators.MIN);
        int next = least.blend(second, least.eq(IntVector.broadcast(INTS, nearest))).reduceLanes(VectorOperators.MIN);
        return (long) next << 32 | nearest;
    }
}
