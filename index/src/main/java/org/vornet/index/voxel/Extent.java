package org.vornet.index.voxel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;

/** The box that a grid covers: most of the sites, and some room around them. */
final class Extent {
    private static final int SAMPLES = 512;

    final double[] low;
    final double[] high;

    /** How wide those sites spread on any axis, without the room. No coordinate of theirs is 2^28 times that. */
    final double widest;

    private Extent(double[] low, double[] high, double widest) {
        this.low = low;
        this.high = high;
        this.widest = widest;
    }

    /** Returns the extent of some sites, or null if they are too large, small or close. */
    static @Nullable Extent of(Leaves leaves) {
        int d = leaves.d;
        int n = leaves.rows.length;
        double[] low = new double[d];
        double[] high = new double[d];
        double[] site = new double[d];
        double[] sample = new double[Math.min(n, SAMPLES)];
        double widest = 0;
        double largest = 0;
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < sample.length; i++) {
                leaves.site((int) ((long) i * n / sample.length), site);
                sample[i] = site[axis];
            }
            Arrays.sort(sample);
            low[axis] = sample[sample.length / 64];
            high[axis] = sample[sample.length - 1 - sample.length / 64];
            widest = Math.max(widest, high[axis] - low[axis]);
            largest = Math.max(largest, Math.max(-low[axis], high[axis]));
        }
        if (!(widest > 0x1p-400 && largest < 0x1p400 && largest < 0x1p28 * widest)) {
            return null;
        }
        for (int axis = 0; axis < d; axis++) {
            low[axis] -= widest / 4;
            high[axis] += widest / 4;
        }
        return new Extent(low, high, widest);
    }
}
