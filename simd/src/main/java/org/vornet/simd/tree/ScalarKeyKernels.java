package org.vornet.simd.tree;

import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import org.jspecify.annotations.Nullable;

/**
 * The scalar twins of {@link VectorKeyKernels}. The first three axes are written out, since a loop over so few costs more
 * than they do.
 *
 * <p>The kernels for lists of tasks are written out too, to more than the 325 bytes that the compiler inlines. Their nested
 * loops would make each caller take most of a second to compile, while the vector kernels wait their turn.
 */
final class ScalarKeyKernels extends KeyKernels {
    @Override
    public int descend(float[][] walls, int d, int node, int from, int to, KeyWalk walk) {
        for (int level = from - 1; level >= to; level--) {
            int room = room(walls[level], node * LEAF * d, d, walk.query, 0);
            walk.toWalls[level] = toWall(room);
            node = node * GROUP + (room & (GROUP - 1));
        }
        return node;
    }

    @Override
    public void rooms(float[] walls, int d, float[] queries, int count, int[] nodes, int[] rooms) {
        for (int query = 0; query < count; query++) {
            rooms[query] = room(walls, nodes[query] * LEAF * d, d, queries, query * d);
            nodes[query] = nodes[query] * GROUP + (rooms[query] & (GROUP - 1));
        }
    }

    /** Takes the last room whose low walls the query has passed. It is short of that one's high walls, or it would pass more. */
    private static int room(float[] walls, int at, int d, float[] queries, int point) {
        int room = 4 & ~beyondLows(walls, at + 4, d, queries, point) >> 31;
        room += 2 & ~beyondLows(walls, at + room + 2, d, queries, point) >> 31;
        room += 1 & ~beyondLows(walls, at + room + 1, d, queries, point) >> 31;
        int inside = Integer.MAX_VALUE;
        for (int axis = 0, side = at + room; axis < d; axis++, side += LEAF) {
            float coordinate = queries[point + axis];
            inside = Math.min(
                    inside,
                    Math.min(
                            Float.floatToRawIntBits(coordinate - walls[side]),
                            Float.floatToRawIntBits(walls[side + GROUP] - coordinate)));
        }
        return (inside & -GROUP) | room;
    }

    /** Returns a negative number unless the query is on or beyond all low walls of a room. */
    private static int beyondLows(float[] walls, int low, int d, float[] queries, int point) {
        int signs = Float.floatToRawIntBits(queries[point] - walls[low])
                | Float.floatToRawIntBits(queries[point + 1] - walls[low + LEAF]);
        if (d > 2) {
            signs |= Float.floatToRawIntBits(queries[point + 2] - walls[low + 2 * LEAF]);
            for (int axis = 3; axis < d; axis++) {
                signs |= Float.floatToRawIntBits(queries[point + axis] - walls[low + axis * LEAF]);
            }
        }
        return signs;
    }

    @Override
    public int leastKey(float[] leaves, int leaf, int d, float[] query, int[] second) {
        int least = Integer.MAX_VALUE;
        int next = Integer.MAX_VALUE;
        for (int i = 0, at = leaf * LEAF * d; i < LEAF; i++, at++) {
            float sum = square(leaves[at] - query[0]) + square(leaves[at + LEAF] - query[1]);
            if (d > 2) {
                sum += square(leaves[at + 2 * LEAF] - query[2]);
                for (int axis = 3; axis < d; axis++) {
                    sum += square(leaves[at + axis * LEAF] - query[axis]);
                }
            }
            next = Math.min(next, Math.max(least, tagged(sum, i)));
            least = Math.min(least, tagged(sum, i));
        }
        second[0] = next;
        return least;
    }

    @Override
    public boolean search(float[][] boxes, float[] leaves, int d, int home, int patience, KeyWalk walk) {
        int top = -1;
        int level = top;
        int node = home; // A group at this level, or at level -1 a leaf.
        int open = 0;
        long waiting = 0; // For each level up to the top, a byte with the boxes that are still open.
        for (int steps = patience; steps > 0; steps--) {
            if (level < 0) {
                int key = leastKey(leaves, node, d, walk.query, walk.second);
                walk.take(node, key, walk.second[0]);
            } else {
                int near = nearestBoxes(boxes[level], node, d, walk.query, walk.limit, open);
                open = near >> 3;
                near &= GROUP - 1;
                if (open != 0) {
                    waiting |= (long) (open & ~(1 << near)) << (GROUP * level);
                    node = node * GROUP + near;
                    open = ALL;
                    level--;
                    continue;
                }
            }
            if (waiting != 0) {
                int above = Long.numberOfTrailingZeros(waiting) >> 3;
                open = (int) (waiting >>> (GROUP * above)) & ALL;
                waiting ^= (long) open << (GROUP * above);
                node >>= 3 * (above - level);
                level = above;
                continue;
            }
            top = walk.nextWall(top);
            if (top == boxes.length) {
                return true;
            }
            level = top;
            node = home >> (3 * top + 3);
            open = ALL ^ 1 << (home >> (3 * top) & (GROUP - 1));
        }
        return false;
    }

    /** Returns a bit for each open box within a limit, above three bits with the number of about the nearest open one. */
    private static int nearestBoxes(float[] groups, int group, int d, float[] query, int limit, int open) {
        int near = 0;
        int least = Integer.MAX_VALUE;
        for (int rest = open; rest != 0; rest &= rest - 1) {
            int box = Integer.numberOfTrailingZeros(rest);
            int at = group * LEAF * d + box;
            float sum = toSides(groups, at, query[0]) + toSides(groups, at + LEAF, query[1]);
            if (d > 2) {
                sum += toSides(groups, at + 2 * LEAF, query[2]);
                for (int axis = 3; axis < d; axis++) {
                    sum += toSides(groups, at + axis * LEAF, query[axis]);
                }
            }
            near |= isWithin(sum, limit) << box;
            least = Math.min(least, tagged(sum, box));
        }
        return near << 3 | (least & (GROUP - 1));
    }

    @Override
    public void leastKeys(
            float[] leaves,
            int d,
            float[] queries,
            int[] tasks,
            int from,
            int to,
            int[] keys,
            int @Nullable [] seconds) {
        assert d >= 2 && from >= 0 && from <= to && to <= tasks.length && to - from <= keys.length;
        assert seconds == null || to - from <= seconds.length;
        for (int task = from; task < to; task++) {
            int at = (tasks[task] >>> QUERY_BITS) * LEAF * d;
            int point = query(tasks[task]) * d;
            float x = queries[point];
            float y = queries[point + 1];
            float z = d > 2 ? queries[point + 2] : 0;
            int least = Integer.MAX_VALUE;
            int next = Integer.MAX_VALUE;
            for (int i = 0; i < LEAF; i++) {
                float sum = square(leaves[at + i] - x) + square(leaves[at + LEAF + i] - y);
                if (d > 2) {
                    sum += square(leaves[at + 2 * LEAF + i] - z);
                    for (int axis = 3; axis < d; axis++) {
                        sum += square(leaves[at + axis * LEAF + i] - queries[point + axis]);
                    }
                }
                next = Math.min(next, Math.max(least, tagged(sum, i)));
                least = Math.min(least, tagged(sum, i));
            }
            keys[task - from] = least;
            if (seconds != null) {
                seconds[task - from] = next;
            }
        }
    }

    @Override
    public int open(
            float[] groups, int d, float[] queries, int[] limits, int[] tasks, int from, int to, int own, int[] out) {
        assert d >= 2 && from >= 0 && from <= to && to <= tasks.length && (to - from) * GROUP <= out.length;
        int count = 0;
        for (int task = from; task < to; task++) {
            int query = query(tasks[task]);
            int node = tasks[task] >>> QUERY_BITS;
            int first = (node >> (3 * own)) * GROUP;
            float x = queries[query * d];
            float y = queries[query * d + 1];
            float z = d > 2 ? queries[query * d + 2] : 0;
            int set = 0;
            for (int box = 0, at = first * 2 * d; box < GROUP; box++, at++) {
                float sum = toSides(groups, at, x) + toSides(groups, at + LEAF, y);
                if (d > 2) {
                    sum += toSides(groups, at + 2 * LEAF, z);
                    for (int axis = 3; axis < d; axis++) {
                        sum += toSides(groups, at + axis * LEAF, queries[query * d + axis]);
                    }
                }
                set |= isWithin(sum, limits[query]) << box;
            }
            for (set &= ~(own << (node & (GROUP - 1))); set != 0; set &= set - 1) {
                out[count++] = (first + Integer.numberOfTrailingZeros(set)) << QUERY_BITS | query;
            }
        }
        return count;
    }

    private static int tagged(float square, int place) {
        return (Float.floatToRawIntBits(square) & -LEAF) | place;
    }

    private static int isWithin(float square, int limit) {
        return (Float.floatToRawIntBits(square) - limit - 1) >>> 31;
    }

    private static float toSides(float[] groups, int low, float coordinate) {
        int bits = Math.max(
                Float.floatToRawIntBits(groups[low] - coordinate),
                Float.floatToRawIntBits(coordinate - groups[low + GROUP]));
        return square(Float.intBitsToFloat(bits & ~(bits >> 31)));
    }

    private static float square(float gap) {
        return gap * gap;
    }
}
