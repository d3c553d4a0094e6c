package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.List;
import org.vornet.simd.Frame;

/** Codes points as {@link Tile}s. It belongs to one thread. */
final class TileCoder {
    /** Fewer sites than this are measured as fast as a query is coded for them. */
    static final int MIN_CODED = 16;

    /** Adding this to a small double rounds it to a whole number, which then stands in the last bits. */
    static final double ROUNDER = 0x1.8p52;

    /** The length of the longest section of a code. It leaves about as much of the 16 bits to the query. */
    private static final double LENGTH = 170;

    /** A site is an outlier if its squared distance from the centre is so many times the mean. */
    private static final double OUTLYING = 6;

    private static final int CENTRE_SAMPLES = 48;
    private static final int MAX_BOX_AXES = 24;

    private final Cloud cloud;
    private final int[] numbers;
    private final double[] reaches;
    private final int axes;
    private final int section;
    private final double[] point;
    private final double[] low;
    private final double[] high;

    /**
     * Takes the points.
     *
     * @param numbers the number of the point at each place, which this reorders within each range that it is given
     * @param reaches for each number, the site's distance from the frame's origin
     */
    TileCoder(Cloud cloud, int[] numbers, double[] reaches) {
        this.cloud = cloud;
        this.numbers = numbers;
        this.reaches = reaches;
        axes = Tile.padded(cloud.axes());
        section = Tile.section(axes);
        point = new double[axes];
        low = new double[axes];
        high = new double[axes];
    }

    /** Adds the tiles for some places. Outliers get tiles of their own, so that they do not coarsen the others' grid. */
    void code(int from, int to, List<Tile> tiles) {
        int size = to - from;
        if (size < MIN_CODED) {
            tiles.add(Tile.bare(from, size, reach(from, to)));
            return;
        }
        double[] centre = centre(from, size);
        double[] squares = new double[size];
        double maxSection = survey(from, centre, squares);
        int end = moveOutliersLast(from, squares);
        if (end < to) {
            code(from, end, tiles);
            code(end, to, tiles);
        } else {
            tiles.add(code(from, centre, squares, maxSection));
        }
    }

    private double reach(int from, int to) {
        double reach = 0;
        for (int place = from; place < to; place++) {
            reach = Math.max(reach, reaches[numbers[place]]);
        }
        return reach;
    }

    /** Returns a sample's mean, summed as offsets from one point so that it is exact where all agree. */
    private double[] centre(int from, int size) {
        double[] first = new double[axes];
        double[] centre = new double[axes];
        cloud.read(numbers[from], first);
        int count = Math.min(size, CENTRE_SAMPLES);
        for (int i = 1; i < count; i++) {
            cloud.read(numbers[from + i * size / count], point);
            Frame.add(point, -1, first);
            Frame.add(centre, 1.0 / count, point);
        }
        Frame.add(centre, 1, first);
        return centre;
    }

    /** Finds the box and the squared distances from the centre, and returns the greatest part of one that a section has. */
    private double survey(int from, double[] centre, double[] squares) {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        double maxSection = 0;
        for (int i = 0; i < squares.length; i++) {
            cloud.read(numbers[from + i], point);
            for (int start = 0; start < axes; start += section) {
                double square = survey(centre, start, Math.min(axes, start + section));
                squares[i] += square;
                maxSection = Math.max(maxSection, square);
            }
        }
        return maxSection;
    }

    private double survey(double[] centre, int from, int to) {
        double square = 0;
        for (int axis = from; axis < to; axis++) {
            double x = point[axis];
            if (x < low[axis]) {
                low[axis] = x;
            }
            if (x > high[axis]) {
                high[axis] = x;
            }
            square += (x - centre[axis]) * (x - centre[axis]);
        }
        return square;
    }

    /** Returns the place at which the outliers start. */
    private int moveOutliersLast(int from, double[] squares) {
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

    private Tile code(int from, double[] centre, double[] squares, double maxSectionSquare) {
        double step = Math.max(Math.sqrt(maxSectionSquare) / LENGTH, 0x1p-200);
        double[] varies = new double[axes];
        double[] box = new double[2 * Math.min(cloud.boxAxes(), MAX_BOX_AXES)];
        for (int axis = 0; axis < axes; axis++) {
            double extent = Math.max(high[axis] - centre[axis], centre[axis] - low[axis]);
            step = Math.max(step, extent / Byte.MAX_VALUE);
            varies[axis] = extent == 0 ? 0 : 1;
            if (2 * axis < box.length) {
                box[2 * axis] = low[axis];
                box[2 * axis + 1] = high[axis];
            }
        }
        int size = squares.length;
        short[][] rows = new short[axes / 2][(size + CodeKernels.PADDING - 1) & -CodeKernels.PADDING];
        double maxErrorSquare = 0;
        double leastSquare = Double.POSITIVE_INFINITY;
        double greatestSquare = 0;
        for (int i = 0; i < size; i++) {
            cloud.read(numbers[from + i], point);
            maxErrorSquare = Math.max(maxErrorSquare, write(centre, 1 / step, rows, i));
            leastSquare = Math.min(leastSquare, squares[i]);
            greatestSquare = Math.max(greatestSquare, squares[i]);
        }
        short[] biases = new short[rows[0].length];
        double perSquare = 1 / (2 * step * step * (Tile.BIAS_UNIT << Tile.shift(axes)));
        for (int i = 0; i < size; i++) {
            biases[i] = (short) ((squares[i] - leastSquare) * perSquare);
        }
        double maxError = Math.sqrt(maxErrorSquare);
        return new Tile(
                from,
                size,
                reach(from, from + size),
                centre,
                varies,
                box,
                step,
                rows,
                biases,
                1 + (int) ((greatestSquare - leastSquare) * perSquare),
                leastSquare,
                maxError,
                Math.sqrt(greatestSquare) / step + maxError,
                Math.sqrt(maxSectionSquare) / step + maxError);
    }

    /** Writes the point's code, and returns |e|^2. */
    private double write(double[] centre, double perStep, short[][] rows, int i) {
        double error = 0;
        for (int row = 0; row < rows.length; row++) {
            double even = (point[2 * row] - centre[2 * row]) * perStep;
            double odd = (point[2 * row + 1] - centre[2 * row + 1]) * perStep;
            double evenCode = even + ROUNDER - ROUNDER;
            double oddCode = odd + ROUNDER - ROUNDER;
            rows[row][i] = (short) Double.doubleToRawLongBits(256 * oddCode + evenCode + (128 + ROUNDER));
            error += (even - evenCode) * (even - evenCode) + (odd - oddCode) * (odd - oddCode);
        }
        return error;
    }
}
