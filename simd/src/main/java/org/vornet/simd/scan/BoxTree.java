package org.vornet.simd.scan;

import static org.vornet.simd.scan.ScanKernels.GROUP;
import static org.vornet.simd.scan.ScanKernels.TILE;

import java.util.Arrays;
import org.vornet.simd.Frame;

/**
 * Boxes around the tiles' first few coordinates, boxes around each group of those, and so on. A whole block of queries goes
 * down the tree together, so that each tile is fetched once for all the queries that need it.
 *
 * <p><b>The bound</b>, in the terms of {@link Sketcher}. A tile's box is widened by e |S| for its greatest S, so it holds
 * Q S for each of its sites, and Q X is within |X - S| of it. The query's computed coordinates are within e |X| of Q X. The
 * kernel rounds each gap once, which its square doubles, and a term at most once for each axis. {@link Frame#error} is more
 * than twice that, which covers the roundings of {@link #limit} and, with {@link Frame#UNDERFLOW}, all underflows.
 */
final class BoxTree {
    /** With more boxes than this for each query, lists are made box by box. */
    private static final int DENSE = 2;

    private final int axes;

    /** The groups of each level, from the tiles' up to a single one. Padding is infinitely far from everything. */
    final float[][] levels;

    /** Makes a tree of empty boxes, to be {@link #fit} and then {@link #enclose}d. */
    BoxTree(int tiles, int axes) {
        this.axes = axes;
        int height = 1;
        for (long span = GROUP; span < tiles; span *= GROUP) {
            height++;
        }
        levels = new float[height][];
        int groups = tiles;
        for (int level = 0; level < height; level++) {
            groups = (groups + GROUP - 1) / GROUP;
            levels[level] = new float[start(groups)];
            for (int at = 0; at < levels[level].length; at += 2 * GROUP) {
                Arrays.fill(levels[level], at, at + GROUP, Float.POSITIVE_INFINITY);
                Arrays.fill(levels[level], at + GROUP, at + 2 * GROUP, Float.NEGATIVE_INFINITY);
            }
        }
    }

    /** Sets the box of a tile, which holds negated coordinates, with a margin on each side. */
    void fit(int tile, float[] tiles, int at, int size, double margin) {
        for (int axis = 0; axis < axes; axis++) {
            int from = at + (axis + 1) * TILE;
            levels[0][low(tile, axis)] = Math.nextDown((float) (-greatest(tiles, from, size) - margin));
            levels[0][low(tile, axis) + GROUP] = Math.nextUp((float) (margin - least(tiles, from, size)));
        }
    }

    /** Sets the boxes around those of the tiles. */
    void enclose() {
        for (int level = 1; level < levels.length; level++) {
            float[] below = levels[level - 1];
            for (int box = 0; start(box) < below.length; box++) {
                for (int axis = 0; axis < axes; axis++) {
                    int sides = low(box * GROUP, axis);
                    levels[level][low(box, axis)] = least(below, sides, GROUP);
                    levels[level][low(box, axis) + GROUP] = greatest(below, sides + GROUP, GROUP);
                }
            }
        }
    }

    int height() {
        return levels.length;
    }

    /** Returns what the measured squared distance to a site's box does not pass, given half that to the site, and e |X|. */
    double limit(double half, double drift) {
        double distance = Math.sqrt(2 * half) + drift;
        return distance * distance * (1 + Frame.error(axes)) + Frame.UNDERFLOW;
    }

    /** Has a filter seed each query at the start of the block's lists, in the tile that the nearest boxes lead to. */
    void seed(QueryBlock block, int count, TileFilter filter) {
        visit(levels.length - 1, 0, 0, count, true, block, filter);
    }

    /** Has a filter scan each tile for those queries at the start of the block's lists whose ranges its distance is in. */
    void scan(QueryBlock block, int count, TileFilter filter) {
        visit(levels.length - 1, 0, 0, count, false, block, filter);
    }

    private void visit(int level, int group, int from, int count, boolean seeds, QueryBlock block, TileFilter filter) {
        int[] above = seeds ? null : level == 0 ? block.above : block.aboveNothing;
        block.kernels.boxes(levels[level], start(group), axes, block, above, from, count);
        int first = (level + 1) * GROUP;
        for (int met = distribute(block, from, count, first); met != 0; met &= met - 1) {
            int box = Integer.numberOfTrailingZeros(met);
            int list = (first + box) * block.listLength;
            int size = block.listEnds[first + box] - list;
            if (level > 0) {
                visit(level - 1, group * GROUP + box, list, size, seeds, block, filter);
            } else if (seeds) {
                filter.seed(group * GROUP + box, list, size, block);
            } else {
                filter.scan(group * GROUP + box, list, size, block);
            }
        }
    }

    /** Puts each query on the lists of the boxes in its mask, and returns the union of the masks. */
    private static int distribute(QueryBlock block, int from, int count, int first) {
        int[] lists = block.lists;
        int[] ends = block.listEnds;
        int[] masks = block.masks;
        int met = 0;
        int visits = 0;
        for (int i = 0; i < count; i++) {
            met |= masks[i];
            visits += Integer.bitCount(masks[i]);
        }
        for (int box = 0; box < GROUP; box++) {
            ends[first + box] = (first + box) * block.listLength;
        }
        if (count >= GROUP && visits > DENSE * count) {
            for (int rest = met; rest != 0; rest &= rest - 1) {
                int box = Integer.numberOfTrailingZeros(rest);
                ends[first + box] = select(lists, from, count, masks, box, ends[first + box]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                for (int mask = masks[i]; mask != 0; mask &= mask - 1) {
                    lists[ends[first + Integer.numberOfTrailingZeros(mask)]++] = lists[from + i];
                }
            }
        }
        return met;
    }

    /** Appends the queries whose masks have a box, with no branch on them, and returns the new end. */
    private static int select(int[] lists, int from, int count, int[] masks, int box, int end) {
        for (int i = 0; i < count; i++) {
            lists[end] = lists[from + i];
            end += (masks[i] >>> box) & 1;
        }
        return end;
    }

    private int start(int group) {
        return group * axes * 2 * GROUP;
    }

    private int low(int box, int axis) {
        return start(box / GROUP) + axis * 2 * GROUP + box % GROUP;
    }

    private static float least(float[] values, int from, int count) {
        float least = values[from];
        for (int i = from + 1; i < from + count; i++) {
            least = values[i] < least ? values[i] : least;
        }
        return least;
    }

    private static float greatest(float[] values, int from, int count) {
        float greatest = values[from];
        for (int i = from + 1; i < from + count; i++) {
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return greatest;
    }
}
