package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.core.Measure;
import org.vornet.runtime.Parallel;
import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;

/** The sketches of a frame's sites, which are needed only until they are in tiles. They are held as shorts, to keep a fit's peak low. */
final class Sketches implements Cloud, Parallel.Range {
    private static final int SAMPLES = 31;
    private static final int MAX_STRETCH_EXPONENT = 8;

    final RowCodes rowCodes;

    /**
     * A power of two by which the first coordinate of each sketch is multiplied, and that of a query's is to be divided. That changes no
     * inner product. Under the other measures it is 1.
     */
    final double stretch;

    private final Frame frame;
    private final Basis basis;
    private final int axes;
    private final short[] levels;
    private final double[] reaches;

    /** Takes a frame that has the origin of the basis. */
    Sketches(Frame frame, Basis basis, int threads) {
        this.frame = frame;
        this.basis = basis;
        axes = basis.axes();
        reaches = new double[frame.indices.length];
        levels = new short[reaches.length * axes];
        rowCodes = new RowCodes(reaches.length, frame.dimension);
        Parallel.ranges(reaches.length, threads, 32 * Sketcher.RUN, this);
        stretch = frame.measure == Measure.INNER_PRODUCT ? chooseStretch() : 1;
    }

    /**
     * The first direction is the origin's. Where the sites all point much the same way, they differ little along it, yet it is most of
     * a query, and would make that one's code coarse. So both get about the same size there.
     */
    private double chooseStretch() {
        double[] sizes = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            sizes[i] = Math.abs(unstretched(Scatter.index(i, reaches.length), 0));
        }
        Arrays.sort(sizes);
        // An outlier gets a grid of its own, so it does not count.
        double extent = Math.min(sizes[SAMPLES - 1], 8 * sizes[SAMPLES / 2]);
        double ratio = Math.sqrt(Frame.dot(basis.origin, basis.origin)) / extent;
        return 1 << Math.max(0, Math.min(MAX_STRETCH_EXPONENT, Math.getExponent(ratio) / 2));
    }

    @Override
    public void run(int from, int to) {
        Sketcher sketcher = new Sketcher(basis);
        for (int first = from; first < to; first += Sketcher.RUN) {
            sketcher.sketch(frame, first, Math.min(Sketcher.RUN, to - first), this);
        }
    }

    /** Rounds a site's coordinates in the basis, and returns their square. In levels that is about 2^30 at most. */
    double set(int number, float[] coordinates, double reach) {
        reaches[number] = reach;
        float perStep = (float) (1 / step(number));
        int square = 0;
        for (int axis = 0, at = number * axes; axis < axes - 1; axis++) {
            short level = (short) Grid.bits(coordinates[axis] * perStep);
            levels[at + axis] = level;
            square += level * level;
        }
        return square * step(number) * step(number);
    }

    void setRemainder(int number, double remainder) {
        levels[(number + 1) * axes - 1] = (short) Math.rint(remainder / step(number));
    }

    private double step(int number) {
        return (reaches[number] + Basis.TINY) * (1 / Basis.LEVELS);
    }

    @Override
    public int axes() {
        return axes;
    }

    @Override
    public int splitAxes() {
        return axes - 1;
    }

    @Override
    public double reach(int number) {
        return reaches[number];
    }

    @Override
    public double unit() {
        return Double.NaN;
    }

    @Override
    public double get(int number, int axis) {
        return unstretched(number, axis) * (axis == 0 ? stretch : 1);
    }

    private double unstretched(int number, int axis) {
        return step(number) * levels[number * axes + axis];
    }

    @Override
    public void read(int number, double[] into) {
        double step = step(number);
        for (int axis = 0, at = number * axes; axis < axes; axis++) {
            into[axis] = step * levels[at + axis];
        }
        into[0] *= stretch;
    }
}
