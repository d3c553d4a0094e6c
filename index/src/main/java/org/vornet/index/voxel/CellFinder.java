package org.vornet.index.voxel;

import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Finds the sites whose cells may meet a cube with centre c and side w.
 *
 * <p>Let D be the distance from c to the nearest site, and h half the cube's diagonal. Every point of the cube has a site
 * within D + h, so its members lie within D + 2h of c. Both are computed within a share of 2^-50, and the reach adds 2^-48.
 *
 * <p>Of those, site j is out if the first-layer neuron of some site i against j is strictly on all over the cube. The neuron
 * is linear, so the corner that leans most to j decides: j is out if |c - j|^2 &gt; |c - i|^2 + w |i - j|_1. The right side is
 * a sum of positive terms, none rounded more than d + 3 times, so it has the error of a squared distance in one more
 * dimension, which {@link Ranking#widen} covers.
 */
final class CellFinder {
    /** The most sites that are looked at, and so the most in a list. */
    static final int MOST = 256;

    private static final int FEW_RIVALS = 2;

    final double[] centre;
    double side;

    /** Where the sites stand in the leaves' coordinates. */
    final int[] sites = new int[MOST];

    private final Leaves leaves;
    private final int d;
    private final Ranking ranking = new Ranking();
    private final double[] squares = new double[MOST];

    CellFinder(Leaves leaves) {
        this.leaves = leaves;
        d = leaves.d;
        centre = new double[d];
    }

    /** Finds them among all sites, and returns how many there are, or -1 if too many are near. */
    int find(Engine engine) {
        if (leaves.rows.length <= MOST) {
            for (int position = 0; position < leaves.rows.length; position++) {
                sites[position] = leaves.index(position);
            }
            return filter(leaves.rows.length);
        }
        rank(engine, 1, Double.POSITIVE_INFINITY);
        rank(engine, MOST, (ranking.distance(0) + side * Math.sqrt(d)) * (1 + 0x1p-48));
        if (ranking.size() >= MOST) {
            return -1;
        }
        for (int place = 0; place < ranking.size(); place++) {
            sites[place] = leaves.index(leaves.position(ranking.row(place)));
        }
        return filter(ranking.size());
    }

    private void rank(Engine engine, int k, double reach) {
        ranking.start(engine, centre, 0, k, reach);
        engine.rank(centre, 0, ranking);
        ranking.finish();
    }

    /** Finds them among the sites of a cube that holds this one, and returns how many there are. */
    int find(int[] list, int from, int count) {
        System.arraycopy(list, from, sites, 0, count);
        return filter(count);
    }

    /** Clears, in a set with a bit for each position, those of sites that the few nearest put out. */
    void narrow(long[] set, int words) {
        int count = 0;
        for (int word = 0; word < words; word++) {
            for (long left = set[word]; left != 0; left &= left - 1) {
                sites[count++] = leaves.index(word * Long.SIZE + Long.numberOfTrailingZeros(left));
            }
            set[word] = 0;
        }
        count = filter(count, FEW_RIVALS, 1);
        for (int i = 0; i < count; i++) {
            int position = leaves.positionAt(sites[i]);
            set[position / Long.SIZE] |= 1L << position;
        }
    }

    /** Drops sites until the rest fit in a list or never will. */
    private int filter(int count) {
        return filter(count, LEAF, LEAF);
    }

    /** Takes the nearest site that is left, and drops what it puts out, so many times or until few enough are left. */
    private int filter(int count, int rivals, int enough) {
        double[] coordinates = leaves.coordinates;
        for (int i = 0; i < count; i++) {
            double x = coordinates[sites[i]] - centre[0];
            double y = coordinates[sites[i] + LEAF] - centre[1];
            double z = d == 2 ? 0 : coordinates[sites[i] + 2 * LEAF] - centre[2];
            double w = d < 4 ? 0 : coordinates[sites[i] + 3 * LEAF] - centre[3];
            squares[i] = (x * x + y * y) + (z * z + w * w);
        }
        for (int first = 0; first < Math.min(rivals, count) && count > enough; first++) {
            moveNearestTo(first, count);
            count = dropBeaten(first, count);
        }
        return count;
    }

    private void moveNearestTo(int first, int count) {
        long least = Long.MAX_VALUE;
        for (int i = first; i < count; i++) {
            long gain = ((Double.doubleToRawLongBits(squares[i]) & -MOST) | i) - least;
            least += gain & (gain >> 63);
        }
        int nearest = (int) least & (MOST - 1);
        int site = sites[nearest];
        double square = squares[nearest];
        sites[nearest] = sites[first];
        squares[nearest] = squares[first];
        sites[first] = site;
        squares[first] = square;
    }

    private int dropBeaten(int first, int count) {
        double[] coordinates = leaves.coordinates;
        int rival = sites[first];
        int kept = first + 1;
        for (int i = kept; i < count; i++) {
            int site = sites[i];
            double square = squares[i];
            double apart = Math.abs(coordinates[site] - coordinates[rival])
                    + Math.abs(coordinates[site + LEAF] - coordinates[rival + LEAF])
                    + (d == 2 ? 0 : Math.abs(coordinates[site + 2 * LEAF] - coordinates[rival + 2 * LEAF]))
                    + (d < 4 ? 0 : Math.abs(coordinates[site + 3 * LEAF] - coordinates[rival + 3 * LEAF]));
            double limit = Ranking.widen(squares[first] + side * apart, d + 1);
            sites[kept] = site;
            squares[kept] = square;
            // As longs, doubles that are not negative keep their order.
            kept += (int) ((Double.doubleToRawLongBits(square) - Double.doubleToRawLongBits(limit) - 1) >>> 63);
        }
        return kept;
    }
}
