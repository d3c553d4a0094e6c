package org.vornet.index.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

/**
 * The room that each node has among its siblings, in floats, laid out as a group of boxes is. Each of up to three splits above a
 * node in its group gives it a wall, where the sites on the other side begin, and all else is open. So the rooms of a group
 * cover all space, and lead a query down the tree.
 *
 * <p>Every site of a sibling lies on or beyond a wall. Rounding keeps order, so for a query in the room, the squared gap to the
 * nearest wall is at most the key of each sibling's box. Where that passes a limit, the siblings need not be measured.
 */
final class Walls {
    private Walls() {}

    /** Returns the rooms for the boxes of a level. */
    static float[] around(Nodes nodes, int level, float[] boxes) {
        int d = nodes.leaves.d;
        float[] walls = new float[boxes.length];
        for (int group = 0; group < nodes.count(level + 1); group++) {
            int at = group * LEAF * d;
            int present = Integer.bitCount(nodes.present(level, group));
            for (int i = at; i < at + LEAF * d; i++) {
                walls[i] = (i & (LEAF - 1)) < present ? Float.NEGATIVE_INFINITY : Float.POSITIVE_INFINITY;
            }
            for (int middle = 1; middle < present; middle++) {
                int half = Integer.lowestOneBit(middle);
                part(boxes, walls, at + middle + LEAF * nodes.axis(level, group, middle), half);
            }
        }
        return walls;
    }

    /** Puts walls between the {@code half} nodes before a place and as many from there on, of which some may be missing. */
    private static void part(float[] boxes, float[] walls, int middle, int half) {
        float leftEnd = Float.NEGATIVE_INFINITY;
        float rightStart = Float.POSITIVE_INFINITY;
        for (int i = 0; i < half; i++) {
            leftEnd = Math.max(leftEnd, boxes[middle - 1 - i + GROUP]);
            rightStart = Math.min(rightStart, boxes[middle + i]);
        }
        for (int i = 0; i < half; i++) {
            walls[middle - 1 - i + GROUP] = Math.min(walls[middle - 1 - i + GROUP], rightStart);
            walls[middle + i] = Math.max(walls[middle + i], leftEnd);
        }
    }
}
