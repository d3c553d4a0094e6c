package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Parallel;
import org.vornet.simd.Twins;
import org.vornet.simd.tree.KeyKernels;

/** A tree's leaves and boxes once more, in a {@link FloatFrame} around the middle of the sites. */
public final class FloatNodes {
    private static final int SAMPLES = 33;
    private static final int MOST_TOUCHED_AXES = 4;
    private static final int LEAST_TOUCHED = 1 << 18;

    /** The frame. */
    public final FloatFrame frame;

    /** What {@link Leaves#coordinates} has. */
    public final float[] leaves;

    /** What {@link Nodes#boxes} has. */
    public final float[][] boxes;

    /** For each level, its {@link Walls}. */
    public final float[][] walls;

    /** The kernels for this dimension. */
    public final Twins<KeyKernels> twins;

    private final int d;

    private FloatNodes(Nodes nodes, FloatFrame frame, int threads) {
        this.frame = frame;
        d = nodes.leaves.d;
        twins = KeyKernels.twins(d);
        leaves = convert(nodes.leaves.coordinates, threads);
        boxes = new float[nodes.levels][];
        walls = new float[nodes.levels][];
        for (int level = 0; level < nodes.levels; level++) {
            boxes[level] = convert(nodes.boxes[level], threads);
            walls[level] = Walls.around(nodes, level, boxes[level]);
        }
    }

    /** Returns the nodes in floats, or null if most sites are too close, for how far they spread, to be told apart so. */
    static @Nullable FloatNodes of(Nodes nodes, int threads) {
        Leaves leaves = nodes.leaves;
        if (leaves.d > FloatFrame.MOST_AXES) {
            return null;
        }
        int[] positions = new int[Math.min(SAMPLES, leaves.rows.length)];
        double[] sample = new double[positions.length];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = Selection.pick(0, i, leaves.rows.length / positions.length);
            sample[i] = nodes.width(positions[i] / LEAF);
        }
        double scale = Math.scalb(1.0, -Math.max(-900, Math.min(900, Math.getExponent(median(sample)))));
        double[] point = new double[leaves.d];
        for (int axis = 0; axis < leaves.d; axis++) {
            for (int i = 0; i < positions.length; i++) {
                sample[i] = leaves.coordinates[leaves.index(positions[i]) + axis * LEAF];
            }
            point[axis] = median(sample);
        }
        FloatFrame frame = new FloatFrame(point.clone(), scale);
        float[] converted = new float[leaves.d];
        for (int i = 0; i < positions.length; i++) {
            leaves.site(positions[i], point);
            sample[i] = frame.convert(point, 0, converted, 0);
        }
        return median(sample) <= FloatFrame.MOST_MARGIN / 4 ? new FloatNodes(nodes, frame, threads) : null;
    }

    private static double median(double[] sample) {
        Arrays.sort(sample);
        return sample[sample.length / 2];
    }

    /** Leaves and groups alike hold sixteen numbers for each axis. The widest vector may read eight past the last. */
    private float[] convert(double[] nodes, int threads) {
        float[] floats = new float[nodes.length + GROUP];
        Parallel.ranges(nodes.length / (LEAF * d), threads, 1 + 8192 / d, (from, to) -> {
            for (int node = from; node < to; node++) {
                convert(nodes, node * LEAF * d, floats);
            }
        });
        return floats;
    }

    private void convert(double[] nodes, int at, float[] floats) {
        for (int axis = 0; axis < d; axis++, at += LEAF) {
            for (int i = 0; i < LEAF; i++) {
                floats[at + i] = frame.convert(nodes[at + i], axis);
            }
        }
    }

    /** Returns whether the leaves outgrow the cache, and a group of them is small enough to load ahead of need. */
    public boolean isWorthTouching() {
        return d <= MOST_TOUCHED_AXES && leaves.length >= LEAST_TOUCHED;
    }

    /** Does what {@link Leaves#touch} does, for a group's leaves, their boxes and the boxes around those. */
    public int touch(int group) {
        int size = LEAF * d;
        int any = 0;
        int end = Math.min(leaves.length - GROUP, (group + 1) * GROUP * size);
        for (int at = group * GROUP * size; at < end; at += LEAF) {
            any ^= Float.floatToRawIntBits(leaves[at]);
        }
        return any ^ touch(boxes[0], group * size, size) ^ touch(boxes[1], (group >> 3) * size, size);
    }

    private static int touch(float[] boxes, int at, int size) {
        return Float.floatToRawIntBits(boxes[at])
                ^ Float.floatToRawIntBits(boxes[at + LEAF])
                ^ Float.floatToRawIntBits(boxes[at + size - 1 - LEAF])
                ^ Float.floatToRawIntBits(boxes[at + size - 1]);
    }
}
