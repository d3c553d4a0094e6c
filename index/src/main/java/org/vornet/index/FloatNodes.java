package org.vornet.index;

import static org.vornet.simd.tree.FloatKernels.WIDTH;

import java.util.Arrays;

/**
 * A tree's sites and boxes once more, as floats and laid out for {@link org.vornet.simd.tree.FloatKernels}. They are measured from
 * a typical site, and each is rounded to the nearest, which keeps a box around its sites.
 *
 * <p>Group g has the boxes of the nodes 16g to 16g + 15, which are all that lie four levels under node g. So that every group has
 * its sixteen, a leaf above the deepest level counts as having two children: itself, and an empty box. Only every fourth
 * level from the deepest up has boxes.
 */
final class FloatNodes {
    /** How many levels of the tree a group spans. */
    static final int STEP = Integer.numberOfTrailingZeros(WIDTH);

    private static final int SAMPLE = 31;

    final double[] origin;
    final float[] sites;
    final float[] boxes;

    /** The number of levels that have boxes, and the group at the top. */
    final int levels;

    final int top;

    FloatNodes(Nodes nodes) {
        int d = nodes.dimension;
        origin = new double[d];
        double[] sample = new double[SAMPLE];
        for (int axis = 0; axis < d; axis++) {
            for (int i = 0; i < SAMPLE; i++) {
                sample[i] = nodes.sites[(int) ((long) i * nodes.size / SAMPLE) * d + axis];
            }
            Arrays.sort(sample);
            origin[axis] = sample[SAMPLE / 2];
        }
        sites = new float[nodes.sites.length];
        for (int leaf = 0; leaf < nodes.leaves; leaf++) {
            convertLeaf(nodes, leaf * WIDTH * d);
        }
        boxes = new float[Math.max(WIDTH, 2 * nodes.leftmost) * 2 * d];
        Arrays.fill(boxes, 0, WIDTH * 2 * d, Float.POSITIVE_INFINITY);
        int depth = Integer.numberOfTrailingZeros(nodes.leftmost);
        levels = Math.max(1, (depth + STEP - 1) / STEP);
        top = nodes.leftmost >> (STEP * levels);
        for (int level = 0; level < levels; level++) {
            int first = nodes.leftmost >> (STEP * level);
            for (int node = first; node < 2 * first; node++) {
                convertBox(nodes, node);
            }
        }
    }

    private void convertLeaf(Nodes nodes, int at) {
        for (int axis = 0; axis < origin.length; axis++) {
            for (int i = 0; i < WIDTH; i++) {
                sites[at + axis * WIDTH + i] = (float) (nodes.sites[at + i * origin.length + axis] - origin[axis]);
            }
        }
    }

    private void convertBox(Nodes nodes, int node) {
        int real = real(nodes, node);
        int at = (node & -WIDTH) * 2 * origin.length + node % WIDTH;
        for (int axis = 0; axis < origin.length; axis++, at += 2 * WIDTH) {
            boxes[at] = real == 0 ? Float.POSITIVE_INFINITY : (float) (nodes.low(real, axis) - origin[axis]);
            boxes[at + WIDTH] = real == 0 ? Float.POSITIVE_INFINITY : (float) (nodes.high(real, axis) - origin[axis]);
        }
    }

    /** Returns the node of the tree that a box belongs to, or 0 for an empty one. */
    static int real(Nodes nodes, int box) {
        return box < 2 * nodes.leaves ? box : (box >> 1) & ((box & 1) - 1);
    }
}
