package org.vornet.index.voxel;

import static org.vornet.simd.tree.PacketLanes.MOST_AXES;
import static org.vornet.simd.tree.SetLanes.MOST_SITES;

import java.util.Arrays;
import org.vornet.index.tree.FloatFrame;
import org.vornet.index.tree.Leaves;

/**
 * The sites of {@link SiteSets} as the kernels read them, and what their keys mean. Tags ascend with the rows.
 *
 * <p>Whole numbers, such as colours, tie often, but their keys are exact. Where the sites, the frame's origin and a query are whole
 * and under 2^22, no float of theirs and no gap is rounded, as the scale is a power of two from 2^-23 to 1. Rounding keeps order,
 * so a square that comes out under 2^16 was under it at every step, and has no bit that is rounded or lost to its tag. Any other
 * key is at least that of 2^16. So two least keys under that belong to the first two of the sites scanned, by
 * distance and then by row, and those sites include all members.
 */
final class SetFloats {
    private static final double MOST_WHOLE = 0x1p22;

    final FloatFrame frame;

    /** Four floats for each position. */
    final float[] coordinates;

    /** The tag of each position. */
    final int[] tags;

    private final int[] rowOfTag;

    /** The key of 2^16 if the sites are whole, and else 0. */
    private final int leastInexact;

    SetFloats(Leaves leaves, FloatFrame frame) {
        this.frame = frame;
        int n = leaves.rows.length;
        coordinates = new float[n * MOST_AXES];
        tags = new int[n];
        rowOfTag = Arrays.copyOf(leaves.rows, MOST_SITES);
        Arrays.sort(rowOfTag, 0, n);
        boolean areWhole = isWhole(frame.origin, 0) && frame.scale >= 0x1p-23 && frame.scale <= 1;
        double[] site = new double[leaves.d];
        for (int tag = 0; tag < n; tag++) {
            int position = leaves.position(rowOfTag[tag]);
            leaves.site(position, site);
            frame.convert(site, 0, coordinates, position * MOST_AXES);
            tags[position] = tag;
            areWhole &= isWhole(site, 0);
        }
        leastInexact = areWhole ? frame.key(0x1p8) : 0;
    }

    int row(int key) {
        return rowOfTag[key & (MOST_SITES - 1)];
    }

    /** Returns whether a query's keys up to this one are exact. A NaN's key may be negative. */
    boolean areExact(int key, double[] x, int offset) {
        return key >= 0 && key < leastInexact && isWhole(x, offset);
    }

    /** Returns the only member's row, or on a tie the complement of the lowest, from the two least keys if they are exact. */
    int nearest(int least, int second) {
        return (least ^ second) < MOST_SITES ? ~row(least) : row(least);
    }

    private boolean isWhole(double[] x, int offset) {
        boolean isWhole = true;
        for (int at = offset; at < offset + frame.origin.length; at++) {
            isWhole &= x[at] == Math.rint(x[at]) && Math.abs(x[at]) < MOST_WHOLE;
        }
        return isWhole;
    }
}
