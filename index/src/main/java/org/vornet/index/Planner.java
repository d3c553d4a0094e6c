package org.vornet.index;

import java.util.Arrays;
import org.vornet.core.Measure;
import org.vornet.runtime.Scatter;
import org.vornet.runtime.search.Coordinates;
import org.vornet.simd.Frame;

/**
 * Chooses between the tree and the scan. The tree is made for few axes. In more, the scan prunes at least as well and computes
 * faster, unless the sites lie near a curve or a surface. A sample shows that by how fast distances grow from a site's nearest
 * neighbour to its further ones. No clock is read, so the same data gets the same choice.
 */
final class Planner {
    private static final int FEW_AXES = 5;

    /** So few sites are soon searched in any way, and in up to so many axes the tree costs least to set up. */
    private static final int SMALL = 512;

    private static final int FEW_AXES_IF_SMALL = 7;
    private static final int PROBES = 16;
    private static final int RANKS = 8;

    /** A small sample turns most data down. A large one also sees noise that is finer than the gaps of the small one. */
    private static final int[] SAMPLES = {128, 16_384};

    /** A surface has the dimension 2, and a solid 3. */
    private static final double MAX_DIMENSION = 2.6;

    /** If so few probes give more than this, the others are not asked. */
    private static final int FEW_PROBES = 4;

    private static final double PLAINLY_MORE = 2 * MAX_DIMENSION;

    private Planner() {}

    static boolean prefersTree(Coordinates sites, int[] indices, Measure measure) {
        if (measure != Measure.EUCLIDEAN) {
            return measure == Measure.COSINE
                    && sites.dimension <= FEW_AXES
                    && UnitTree.fits(sites.dimension, indices.length);
        }
        if (sites.dimension <= FEW_AXES || indices.length < SMALL) {
            return sites.dimension <= FEW_AXES_IF_SMALL;
        }
        for (int size : SAMPLES) {
            if (!(dimensionOf(sites, indices, Math.min(size, indices.length)) <= MAX_DIMENSION)) {
                return false;
            }
        }
        return true;
    }

    /** Levina and Bickel's estimate: in m dimensions, the logarithm of the ratio of two such distances averages 1 / m. */
    private static double dimensionOf(Coordinates sites, int[] indices, int size) {
        double[] probe = new double[sites.dimension];
        double[] site = new double[sites.dimension];
        double logarithms = 0;
        for (int i = 0; i < PROBES; i++) {
            int own = indices[Scatter.index(SAMPLES[1] + i, indices.length)];
            sites.site(own, probe);
            double[] least = new double[RANKS + 1];
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (int j = 0; j < size; j++) {
                int index = size == indices.length ? j : Scatter.index(j, indices.length);
                sites.site(indices[index], site);
                double key = indices[index] == own ? Double.POSITIVE_INFINITY : Frame.squaredDistance(probe, site);
                for (int rank = RANKS; rank >= 0 && key < least[rank]; rank--) {
                    least[rank] = rank > 0 ? Math.max(key, least[rank - 1]) : key;
                }
            }
            for (int rank = 0; rank < RANKS; rank++) {
                logarithms += StrictMath.log(least[RANKS] / least[rank]) / 2;
            }
            if (i == FEW_PROBES - 1 && FEW_PROBES * RANKS > PLAINLY_MORE * logarithms) {
                return PLAINLY_MORE;
            }
        }
        return PROBES * RANKS / logarithms;
    }
}
