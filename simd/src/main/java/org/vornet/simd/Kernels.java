package org.vornet.simd;

/**
 * The inner loops, which exist twice: on the Vector API and as scalar twins. Each is short and called often, so that it
 * is compiled early. The twins may round differently; the error bounds of their callers hold for both.
 *
 * <p>Squared distances are never negative or NaN, so they are ordered as their bits are. The kernels compare their high
 * 32 bits as ints, which every vector unit does quickly, and leave the fine comparison to the caller.
 */
public abstract class Kernels {
    /** The number of sites in a block of doubles. A block is stored axis by axis. */
    public static final int BLOCK = 16;

    /** The number of boxes in a group. For each axis, a group stores its low sides and then its high sides. */
    public static final int GROUP = 8;

    /** A task is an int: the number of a block or box over that of a query, which has so many bits. */
    public static final int QUERY_BITS = 7;

    /** How far past its last task {@link #open} may write. */
    public static final int TASK_PADDING = 16;

    /** The kernels that this JVM runs. */
    public static final Kernels ACTIVE = KernelChoice.choose();

    Kernels() {}

    /** Returns which kernels these are, such as {@code vector 512-bit}. */
    public abstract String description();

    /** Returns how many doubles one instruction handles. */
    public abstract int lanes();

    /**
     * Writes the squared distances from a query to a block's sites.
     *
     * @return a bit for each site whose distance has high bits at most those of {@code bound}, and at most one more than
     *     those of the least in the block
     */
    abstract int block(double[] blocks, int at, int d, double[] x, int offset, double bound, double[] distances);

    /**
     * Writes the squared distances from a query to a group's boxes, from {@code out} on. Each is computed afresh, as the
     * distance to the box's nearest point, so it has the error bound of any other distance.
     *
     * @return a bit for each box whose distance has high bits at most those of {@code bound}
     */
    public abstract int boxes(
            double[] groups, int at, int d, double[] x, int offset, double bound, double[] distances, int out);

    /**
     * Writes to the start of {@code least}, for each task in [from, to), the high bits of the least squared distance from
     * its query to its block's sites. Queries count from {@code offset}.
     */
    abstract void leastOfBlocks(
            double[] blocks, int d, double[] x, int offset, int[] tasks, int from, int to, int[] least);

    /**
     * For each task in [from, to), measures a group as {@link #boxes} does, and writes a task for each box whose high bits
     * pass those of the query's {@code least} by at most 1. Queries count from {@code offset}.
     *
     * @param siblings whether a task names a box, whose fellows in its group are meant; else it names a group
     * @return the number of tasks written to the start of {@code out}
     */
    public abstract int open(
            double[] groups,
            int d,
            double[] x,
            int offset,
            int[] least,
            int[] tasks,
            int from,
            int to,
            boolean siblings,
            int[] out);

    static int query(int task) {
        return task & ((1 << QUERY_BITS) - 1);
    }

    static int highBits(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 32);
    }
}
