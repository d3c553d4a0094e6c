<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

/** Computes a {@link Score} of the point that starts at an index, multiplied by a factor. This class is the plain twin. */
class ScoreKernels {
    static final ScoreKernels PLAIN = new ScoreKernels();

    static ScoreKernels vector() {
        return new VectorScoreKernels();
    }
<#list ["float", "double"] as type>

    double score(Score score, double factor, ${type}[] points, int at) {
        return score(score, factor, points, at, 0);
    }

    /** Sums over the axes from one on, in two chains, so that half the additions do not wait for the one before. */
    static double score(Score score, double factor, ${type}[] points, int at, int from) {
        double[] anchor = score.anchor;
        double[] pull = score.pull;
        double half = score.weight / 2;
        double even = 0;
        double odd = 0;
        int axis = from;
        for (; axis < anchor.length - 1; axis += 2) {
            even += term(anchor[axis] - factor * points[at + axis], half, pull[axis]);
            odd += term(anchor[axis + 1] - factor * points[at + axis + 1], half, pull[axis + 1]);
        }
        return even + odd + (axis < anchor.length ? term(anchor[axis] - factor * points[at + axis], half, pull[axis]) : 0);
    }
</#list>

    private static double term(double gap, double half, double pull) {
        return gap * (half * gap + pull);
    }
}
