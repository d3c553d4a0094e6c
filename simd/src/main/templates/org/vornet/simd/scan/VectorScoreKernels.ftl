<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link ScoreKernels} on the Vector API. */
final class VectorScoreKernels extends ScoreKernels {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    /** As many floats as a vector has doubles. */
    private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, VectorShape.forBitSize(LANES * Float.SIZE));
<#list ["float", "double"] as type>

    @Override
    double score(Score score, double factor, ${type}[] points, int at) {
        double[] anchor = score.anchor;
        double[] pull = score.pull;
        DoubleVector minusFactor = DoubleVector.broadcast(DOUBLES, -factor);
        DoubleVector half = DoubleVector.broadcast(DOUBLES, score.weight / 2);
    <#list 0..3 as i>
        DoubleVector sum${i} = DoubleVector.zero(DOUBLES);
    </#list>
        int end = anchor.length & -(4 * LANES);
        for (int axis = 0; axis < end; axis += 4 * LANES) {
    <#list 0..3 as i>
        <#assign axis = "axis + ${i} * LANES">
        <#if type == "float">
            DoubleVector point${i} = (DoubleVector) FloatVector.fromArray(FLOATS, points, at + ${axis}).convertShape(VectorOperators.F2D, DOUBLES, 0);
        <#else>
            DoubleVector point${i} = DoubleVector.fromArray(DOUBLES, points, at + ${axis});
        </#if>
            DoubleVector gap${i} = point${i}.fma(minusFactor, DoubleVector.fromArray(DOUBLES, anchor, ${axis}));
            sum${i} = gap${i}.fma(half, DoubleVector.fromArray(DOUBLES, pull, ${axis})).mul(gap${i}).add(sum${i});
    </#list>
        }
        return sum0.add(sum1).add(sum2.add(sum3)).reduceLanes(VectorOperators.ADD) + score(score, factor, points, at, end);
    }
</#list>
}
