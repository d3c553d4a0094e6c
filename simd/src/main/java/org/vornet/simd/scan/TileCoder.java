package org.vornet.simd.scan;

import java.util.Arrays;
import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;

/** Fits a {@link Grid} to some points, and codes them as {@link Tile}s. */
final class TileCoder {
    /** Adding this to a small double rounds it to a whole number, which then stands in the last bits. */
    static final double ROUNDER = 0x1.8p52;

    /** A site is an outlier if its squared distance from the centre is so many times the mean. */
    private static final double OUTLYING = 10;

    /** A tile keeps its box on so many axes. */
    private static final int BOXED = 16;

    private static final int CENTRE_SAMPLES = 48;

    private final Cloud cloud;
    private final int[] numbers;
    private final int from;
    private final int[] bounds;
    private final double[] point;
    private final double[] centre;

    /** On each axis, the greatest distance from the centre. */
    private final double[] extents;

    /** Each point's squared distance from the centre. */
    private final double[] squares;

    private final double step;
    private double maxSectionSquare;
    private double maxErrorSquare;
    private double maxCodeSquare;
    private double reach;

    /** Surveys the points at some places, given the number at each place. */
    TileCoder(Cloud cloud, int[] numbers, int from, int to) {
        this.cloud = cloud;
        this.numbers = numbers;
        this.from = from;
        point = new double[Grid.padded(cloud.axes())];
        bounds = Grid.bounds(point.length);
        centre = centre(to - from);
        extents = new double[point.length];
        squares = new double[to - from];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = survey(numbers[from + i]);
        }
        double needed = Math.max(Math.sqrt(maxSectionSquare) / (Grid.SITE_LENGTH - Grid.GROWTH), 0x1p-200);
        for (double extent : extents) {
            needed = Math.max(needed, extent / Byte.MAX_VALUE);
        }
        step = needed;
    }

    /** Returns a sample's mean, summed as offsets from one point so that it is exact where all agree. */
    private double[] centre(int size) {
        double[] first = new double[point.length];
        double[] mean = new double[point.length];
        cloud.read(numbers[from], first);
        int count = Math.min(size, CENTRE_SAMPLES);
        for (int i = 1; i < count; i++) {
            cloud.read(numbers[from + Scatter.index(i, size)], point);
            Frame.add(point, -1, first);
            Frame.add(mean, 1.0 / count, point);
        }
        Frame.add(mean, 1, first);
        return mean;
    }

    private double survey(int number) {
        cloud.read(number, point);
        double square = 0;
        for (int section = 1; section < bounds.length; section++) {
            double part = survey(bounds[section - 1], bounds[section]);
            square += part;
            maxSectionSquare = Math.max(maxSectionSquare, part);
        }
        return square;
    }

    private double survey(int start, int end) {
        double square = 0;
        for (int axis = start; axis < end; axis += 2) {
            double even = Math.abs(point[axis] - centre[axis]);
            double odd = Math.abs(point[axis + 1] - centre[axis + 1]);
            if (even > extents[axis] || odd > extents[axis + 1]) {
                extents[axis] = Math.max(extents[axis], even);
                extents[axis + 1] = Math.max(extents[axis + 1], odd);
            }
            square += even * even + odd * odd;
        }
        return square;
    }

    /** Moves the points that would make the grid too coarse for the others to the end, and returns the place at which they start. */
    int moveOutliersLast() {
        double sum = 0;
        for (double square : squares) {
            sum += square;
        }
        int end = from + squares.length;
        for (int i = squares.length - 1; i >= 0; i--) {
            if (squares[i] * squares.length > OUTLYING * sum) {
                int outlier = numbers[from + i];
                numbers[from + i] = numbers[--end];
                numbers[end] = outlier;
            }
        }
        return end;
    }

    /** Codes the points at some of the places. They may have been reordered since the survey. */
    Tile code(int first, int end) {
        int padded = (end - first + CodeKernels.PADDING - 1) & -CodeKernels.PADDING;
        short[][] rows = new short[point.length / 2][padded];
        short[] biases = new short[padded];
        double[] box = new double[2 * Math.min(BOXED, cloud.splitAxes())];
        for (int axis = 0; 2 * axis < box.length; axis++) {
            Arrays.fill(box, 2 * axis, 2 * axis + 2, cloud.get(numbers[first], axis));
        }
        int sections = bounds.length - 1;
        for (int i = 0; i < end - first; i++) {
            cloud.read(numbers[first + i], point);
            widen(box);
            biases[i] = (short) ((write(rows, i) - Grid.maxSquare(sections)) >> (1 + Grid.shift(sections)));
        }
        Tile tile = new Tile(first, end - first, reach(cloud, numbers, first, end), box, rows, biases);
        reach = Math.max(reach, tile.reach());
        return tile;
    }

    static double reach(Cloud cloud, int[] numbers, int from, int to) {
        double reach = 0;
        for (int place = from; place < to; place++) {
            reach = Math.max(reach, cloud.reach(numbers[place]));
        }
        return reach;
    }

    private void widen(double[] box) {
        for (int axis = 0; 2 * axis < box.length; axis++) {
            if (point[axis] < box[2 * axis]) {
                box[2 * axis] = point[axis];
            } else if (point[axis] > box[2 * axis + 1]) {
                box[2 * axis + 1] = point[axis];
            }
        }
    }

    /** Writes the point's code, and returns |c|^2. */
    private long write(short[][] rows, int i) {
        double perStep = 1 / step;
        double error = 0;
        double square = 0;
        for (int row = 0; row < rows.length; row++) {
            double even = (point[2 * row] - centre[2 * row]) * perStep;
            double odd = (point[2 * row + 1] - centre[2 * row + 1]) * perStep;
            double evenCode = even + ROUNDER - ROUNDER;
            double oddCode = odd + ROUNDER - ROUNDER;
            rows[row][i] = (short) Double.doubleToRawLongBits(256 * oddCode + evenCode + (128 + ROUNDER));
            error += (even - evenCode) * (even - evenCode) + (odd - oddCode) * (odd - oddCode);
            square += evenCode * evenCode + oddCode * oddCode;
        }
        maxErrorSquare = Math.max(maxErrorSquare, error);
        maxCodeSquare = Math.max(maxCodeSquare, square);
        return (long) square;
    }

    /** Returns the grid, once all points are coded. */
    Grid grid() {
        double[] varies = new double[extents.length];
        for (int axis = 0; axis < varies.length; axis++) {
            varies[axis] = Math.signum(extents[axis]);
        }
        return new Grid(centre, varies, bounds, step, Math.sqrt(maxErrorSquare), Math.sqrt(maxCodeSquare), reach);
    }
}
