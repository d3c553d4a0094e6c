package org.vornet.python;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import org.vornet.core.Distances;
import org.vornet.model.Pairs;
import org.vornet.model.VoronoiModel;

/** Searches in the shapes that SciPy gives. A finite bound is SciPy's: Euclidean, and it excludes the bound itself. */
public final class Searches {
    private Searches() {}

    /** Writes the first k rows of each query, and their distances. */
    public static void nearest(
            VoronoiModel model, Buffer queries, int k, double bound, IntBuffer rows, DoubleBuffer distances) {
        if (bound == Double.POSITIVE_INFINITY) {
            model.nearest(Buffers.points(queries), k, rows, distances);
            return;
        }
        model.toBuilder().maxDistance(bound).fit().nearest(Buffers.points(queries), k, rows, distances);
        for (int query = 0; query < rows.limit() / k; query++) {
            double[] x = Buffers.point(queries, query, model.dimension());
            keepNearer(model, x, bound, rows, distances, query * k, query * k + k);
        }
    }

    /** Puts -1 and infinity in the place of one query's last rows, as far as they are not nearer than the bound. */
    static void keepNearer(
            VoronoiModel model, double[] x, double bound, IntBuffer rows, DoubleBuffer distances, int from, int to) {
        for (int at = to - 1; at >= from; at--) {
            if (rows.get(at) >= 0 && isNearer(x, model.site(rows.get(at)), bound)) {
                return;
            }
            rows.put(at, -1);
            distances.put(at, Double.POSITIVE_INFINITY);
        }
    }

    /** Decides exactly, by comparing the site with a point that lies just the bound away from x along one more axis. */
    private static boolean isNearer(double[] x, double[] site, double bound) {
        int wider = x.length + 1;
        double[] atBound = Arrays.copyOf(x, wider);
        atBound[x.length] = bound;
        return Distances.compare(Arrays.copyOf(x, wider), 0, Arrays.copyOf(site, wider), atBound) < 0;
    }

    /** Puts each query's rows in ascending order, which parts them from their distances, and returns all rows. */
    public static int[] ascendingRows(Pairs pairs) {
        int[] offsets = pairs.offsets();
        int[] rows = pairs.rows();
        for (int query = 0; query + 1 < offsets.length; query++) {
            Arrays.sort(rows, offsets[query], offsets[query + 1]);
        }
        return rows;
    }
}
