package org.vornet.index;

/**
 * The tree's arithmetic in plain doubles. A template writes it out for each small dimension, and once with loops for any other.
 *
 * <p>Keys need no error bound of their own. A site's key is {@link org.vornet.core.Measure#key} to the bit, a box's is that of its
 * nearest point, and a collector's bound holds for the keys of all points that are no farther than a member.
 */
abstract class TreeKernels {
    static TreeKernels of(int dimension) {
        return switch (dimension) {
            case 2 -> new TreeKernels2();
            case 3 -> new TreeKernels3();
            case 4 -> new TreeKernels4();
            case 5 -> new TreeKernels5();
            default -> new TreeKernelsN(dimension);
        };
    }

    static double square(double number) {
        return number * number;
    }

    static double clamp(double number, double low, double high) {
        return number < low ? low : number > high ? high : number;
    }

    /** Returns the sign bit, which unlike a comparison takes no branch. */
    static int sign(double number) {
        return (int) (Double.doubleToRawLongBits(number) >>> 63);
    }

    /** Returns four times the key of a node's box. After an overflow it may be NaN, which rules nothing out. */
    abstract double box(double[] boxes, int node, double[] x);

    /** Writes the keys of the leaf that starts at a place, and returns a bit for each that is at most the bound. */
    abstract int leaf(double[] sites, int first, double[] x, double bound, double[] keys);

    /** Returns the {@linkplain ExactWalk lag} of the nearest point of a node's box. */
    abstract double boxLag(double[] boxes, int node, double[] x, double[] rival);

    /** Returns that of the site at a place. */
    abstract double siteLag(double[] sites, int place, double[] x, double[] rival);

    /** Returns the key of the site at a place. */
    abstract double key(double[] sites, int place, double[] x, int offset);

    /** Swaps the sites at two places. */
    abstract void swap(double[] sites, int place, int other);
}
