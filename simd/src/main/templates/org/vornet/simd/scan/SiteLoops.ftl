<#ftl attributes={"variants": [""]}>
<#include "../inlining.ftl">
<#macro bits of>Float.floatToRawIntBits(${of})</#macro>
package org.vornet.simd.scan;

import org.vornet.runtime.search.Coordinates;

/**
 * The loops that a fit runs once for each site that it sketches. They have no vector twins, since a fit is over before those would be
 * compiled. Arrays of floats are {@linkplain Grid#padded padded} with zeros.
 */
final class SiteLoops {
    /** Takes what the rounder's bits add off four codes in a word, and adds the 128s. */
    private static final int TO_WORD = 0x80_8080 - 0x0101_0101 * Grid.bits(0);

    private SiteLoops() {}

    /** Writes a multiple of a site, less an origin, as floats, and returns the square of that. */
    static double offset(Coordinates sites, int index, double factor, double[] origin, float[] into) {
        <@neverInlined "index >= 0 && factor != 0"/>
        double square = 0;
        double other = 0;
        for (int axis = 0, at = index * origin.length; axis < origin.length; axis++) {
            double x = factor * sites.get(at + axis) - origin[axis];
            into[axis] = (float) x;
            double sum = other + x * x;
            other = square;
            square = sum;
        }
        return square + other;
    }

    /** Returns the greatest size of a coordinate. */
    static float largest(float[] vector) {
        <@neverInlined "vector.length % 4 == 0"/>
        int even = 0;
        int odd = 0;
        for (int i = 0; i < vector.length; i += 2) {
            even = Math.max(even, <@bits "vector[i]"/> & Integer.MAX_VALUE);
            odd = Math.max(odd, <@bits "vector[i + 1]"/> & Integer.MAX_VALUE);
        }
        return Float.intBitsToFloat(Math.max(even, odd));
    }

    /** Multiplies each coordinate and adds the {@link Grid#FLOAT_ROUNDER}, and writes the square of what that loses. C2 turns this into vector code. */
    static void round(float[] vector, float factor, float[] rounded, float[] lostSquares) {
        <@neverInlined "rounded.length == vector.length"/>
        for (int i = 0; i < vector.length; i++) {
            float x = vector[i] * factor;
            float sum = x + Grid.FLOAT_ROUNDER;
            float lost = x - (sum - Grid.FLOAT_ROUNDER);
            rounded[i] = sum;
            lostSquares[i] = lost * lost;
        }
    }

    /** Writes such coordinates as the words of {@link RowCodes}, and returns the sum of those squares. */
    static float pack(float[] rounded, float[] lostSquares, int[] words, int at) {
        <@neverInlined "rounded.length % 4 == 0"/>
        float lost = 0;
        for (int i = 0; i < rounded.length; i += 4) {
            words[at++] = TO_WORD<#list 0..3 as byte> + (<@bits "rounded[i + ${byte}]"/> << ${8 * byte})</#list>;
            lost += (lostSquares[i] + lostSquares[i + 1]) + (lostSquares[i + 2] + lostSquares[i + 3]);
        }
        return lost;
    }

    /** Writes so many coordinates, times a factor, as the nearest shorts, and returns the square of those. */
    static int level(float[] coordinates, float factor, short[] levels, int at, int count) {
        <@neverInlined "count <= coordinates.length"/>
        int square = 0;
        for (int axis = 0; axis < count; axis++) {
            short level = (short) Grid.bits(coordinates[axis] * factor);
            levels[at + axis] = level;
            square += level * level;
        }
        return square;
    }
}
