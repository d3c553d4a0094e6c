package org.vornet.index.voxel;

import org.vornet.core.Distances;
import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Finds the sites whose cells may meet a box.
 *
 * <p>Let c be the box's centre, h its half diagonal, and D the distance from c to the nearest site. Every point of the box has
 * a site within D + h, so its members lie within D + 2h of c. Each of D and h is computed within a share of 2^-50, and the
 * reach adds 2^-48. Of the sites within reach, j is out if the first-layer neuron of another site i against j is strictly on
 * all over the box. A neuron is linear, so the corner that leans most to j decides, and there the exact comparison does.
 */
final class CellFinder {
    /** The most sites in a list. */
    static final int LONGEST = 32;

    /** The most sites within reach that are looked at. */
    private static final int MOST_NEAR = 160;

    /** The box, whose centre must be exact. */
    final double[] low;

    final double[] high;

    /** The positions of the sites that were found, and after them others up to a multiple of four. */
    final int[] positions = new int[LONGEST + 4];

    private final Leaves leaves;
    private final Ranking ranking = new Ranking();
    private final double[][] kept;
    private final double[] centre;
    private final double[] corner;

    CellFinder(Leaves leaves) {
        this.leaves = leaves;
        low = new double[leaves.d];
        high = new double[leaves.d];
        centre = new double[leaves.d];
        corner = new double[leaves.d];
        kept = new double[LONGEST + 1][leaves.d];
    }

    /** Returns how many sites were found, or -1 if there are too many. */
    int find(Engine engine) {
        for (int axis = 0; axis < leaves.d; axis++) {
            centre[axis] = (low[axis] + high[axis]) / 2;
        }
        rank(engine, 1, Double.POSITIVE_INFINITY);
        rank(engine, MOST_NEAR, (ranking.distance(0) + Distances.between(low, 0, high)) * (1 + 0x1p-48));
        if (ranking.size() >= MOST_NEAR) {
            return -1;
        }
        int count = 0;
        for (int place = 0; place < ranking.size() && count <= LONGEST; place++) {
            positions[count] = leaves.position(ranking.row(place));
            leaves.site(positions[count], kept[count]);
            count += isOut(kept[count], count) ? 0 : 1;
        }
        if (count > LONGEST) {
            return -1;
        }
        pad(count);
        return count;
    }

    private void rank(Engine engine, int k, double reach) {
        ranking.start(engine, centre, 0, k, reach);
        engine.rank(centre, 0, ranking);
        ranking.finish();
    }

    /** Only a site that is nearer to the centre can put another out, and those come first. */
    private boolean isOut(double[] site, int count) {
        for (int i = 0; i < count; i++) {
            for (int axis = 0; axis < site.length; axis++) {
                corner[axis] = site[axis] > kept[i][axis] ? high[axis] : low[axis];
            }
            if (Distances.compare(corner, 0, kept[i], site) < 0) {
                return true;
            }
        }
        return false;
    }

    /** Fills the list up to a multiple of four with sites that are not on it, or with the last leaf's padding. */
    private void pad(int count) {
        for (int position = 0, length = count; length % 4 != 0; position++) {
            boolean isListed = false;
            for (int i = 0; i < count; i++) {
                isListed |= positions[i] == position;
            }
            if (!isListed) {
                positions[length++] = position;
            }
        }
    }
}
