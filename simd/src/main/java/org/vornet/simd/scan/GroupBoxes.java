package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.GROUP;

/** The boxes around each {@link Blocks#GROUP} of blocks, for plain code. A long holds a face's coordinates on four axes, raised so that none is negative. */
final class GroupBoxes {
    private static final int RAISE = 512;
    private static final long TOP_BITS = 0x8000_8000_8000_8000L;
    private static final long EVEN_AXES = 0x0000_FFFF_0000_FFFFL;

    private final int groups;
    private final int axes;

    /** For each group and each four axes, the low faces and then the high ones. Axes that the boxes lack are 0. */
    private final long[] faces;

    GroupBoxes(int blocks, int axes) {
        this.axes = axes;
        groups = (blocks - 1) / GROUP + 1;
        faces = new long[2 * groups * Blocks.MAX_AXES / 4];
    }

    /** Widens a group's box on one axis by that of a block. Its blocks come in their order. */
    void takeIn(int block, int axis, int low, int high) {
        int at = 2 * (block / GROUP * Blocks.MAX_AXES / 4 + axis / 4);
        boolean isFirst = block % GROUP == 0;
        set(at, axis, isFirst ? low : Math.min(low, get(at, axis)));
        set(at + 1, axis, isFirst ? high : Math.max(high, get(at + 1, axis)));
    }

    private int get(int at, int axis) {
        return (char) (faces[at] >>> (Character.SIZE * axis)) - RAISE;
    }

    private void set(int at, int axis, int face) {
        faces[at] += (long) (face - get(at, axis)) << (Character.SIZE * axis);
    }

    /** Returns the blocks of all groups whose squared gap to a point is under a limit. */
    long reach(short[] point, int limit) {
        long first = pack(point, 0);
        long second = pack(point, 4);
        long third = pack(point, 8);
        long fourth = pack(point, 12);
        long reached = 0;
        for (int group = 0; group < groups; group++) {
            int at = group * 8;
            long sum = squares(at, first) + squares(at + 2, second) + squares(at + 4, third) + squares(at + 6, fourth);
            reached |= (((sum >>> Integer.SIZE) - limit) >>> (Long.SIZE - GROUP)) << (GROUP * group);
        }
        return reached;
    }

    private long pack(short[] point, int from) {
        long packed = 0;
        for (int axis = from; axis < Math.min(axes, from + 4); axis++) {
            packed += (long) (point[axis] + RAISE) << (Character.SIZE * axis);
        }
        return packed;
    }

    /** Returns the sum of four squared gaps in the high half. That of (a + 2^32 b)(b + 2^32 a) is a^2 + b^2. */
    private long squares(int at, long point) {
        long gaps = positive(faces[at], point) | positive(point, faces[at + 1]);
        long even = gaps & EVEN_AXES;
        long odd = (gaps >>> Character.SIZE) & EVEN_AXES;
        return even * Long.rotateLeft(even, Integer.SIZE) + odd * Long.rotateLeft(odd, Integer.SIZE);
    }

    /** Returns four differences, with 0 for those that are negative. Only they borrow from their top bit. */
    private static long positive(long from, long less) {
        long differences = (from | TOP_BITS) - less;
        long tops = differences & TOP_BITS;
        return differences & (tops - (tops >>> (Character.SIZE - 1)));
    }
}
