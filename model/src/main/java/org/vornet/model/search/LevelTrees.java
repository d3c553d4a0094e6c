package org.vornet.model.search;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;

/**
 * A tree for each level of a {@link SnappedAxis}, on the other axes. One tree over all sites has to cut through the levels,
 * so that a query meets pieces of its own all the way up, and the wide axis leaves floats too blunt for the others.
 */
final class LevelTrees {
    /** They hold the sites once more, so they are made for no more coordinates than this. */
    static final int MOST_COORDINATES = 1 << 20;

    private static final Scratch<double[][]> QUERY = new Scratch<>(() -> new double[1][0]);

    private final int axis;
    private final int d;
    private final KdTree[] trees;

    /** Each level's rows, ascending, so that the lowest of a tie stays the lowest. */
    private final int[][] rows;

    /** Takes the ascending levels of an axis, between minus and plus infinity, and how many sites each has. */
    LevelTrees(KdTree whole, int axis, double[] levels, int[] counts) {
        this.axis = axis;
        d = whole.dimension();
        rows = new int[levels.length][];
        Arrays.setAll(rows, level -> new int[counts[level]]);
        int[] filled = new int[levels.length];
        int[] all = whole.order();
        Arrays.sort(all);
        double[] site = new double[d];
        for (int row : all) {
            whole.site(row, site);
            int level = Arrays.binarySearch(levels, site[axis] + 0.0);
            rows[level][filled[level]++] = row;
        }
        trees = new KdTree[levels.length];
        for (int level = 0; level < levels.length; level++) {
            double[] coordinates = new double[counts[level] * (d - 1)];
            for (int i = 0; i < counts[level]; i++) {
                whole.site(rows[level][i], site);
                project(site, 0, coordinates, i * (d - 1));
            }
            if (counts[level] > 0) {
                trees[level] = KdTree.compact(Points.of(coordinates, d - 1));
            }
        }
    }

    private void project(double[] x, int offset, double[] out, int at) {
        for (int i = 0; i < d - 1; i++) {
            out[at + i] = x[offset + (i < axis ? i : i + 1)];
        }
    }

    /** The trees share their kernels, and the first level is minus infinity. */
    void warmUp() {
        trees[1].warmUp();
    }

    /** Does what {@link Engine#nearest(double[], int, double)} does for a query whose members all lie on one level. */
    int nearest(int level, double[] x, int offset, double reach) {
        double[][] query = QUERY.get();
        query[0] = Scratch.atLeast(query[0], d - 1);
        project(x, offset, query[0], 0);
        int found = trees[level].nearest(query[0], 0, reach);
        return found == Engine.NONE ? found : rows[level][Lookup.row(found)] ^ (found >> 31);
    }
}
