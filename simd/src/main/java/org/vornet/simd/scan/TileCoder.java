package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.List;
import org.vornet.simd.Frame;
import org.vornet.simd.scan.Tile.Section;

/** Codes points as {@link Tile}s. It belongs to one thread. */
final class TileCoder {
    /** Fewer sites than this are measured as fast as a query is coded for them. */
    static final int MIN_CODED = 16;

    /** Adding this to a small double rounds it to a whole number, which then stands in the last bits. */
    static final double ROUNDER = 0x1.8p52;

    /** The greatest length of a code in one section, before rounding. It leaves about as much of the 16 bits to the query. */
    private static final double LENGTH = 170;

    /** A site is an outlier if its squared distance from the centre is so many times the mean. */
    private static final double OUTLYING = 6;

    /** So many biases reach from the centre to the farthest site. */
    private static final double BIASES = 450;

    /** The leading axes of a long sketch hold much of its length. In a section of their own, they leave the others a finer grid. */
    private static final int HEAD = 16;

    /** A tile keeps its box on so many axes. */
    private static final int BOXED = 16;

    private static final int CENTRE_SAMPLES = 48;

    private final Cloud cloud;
    private final int[] numbers;
    private final double[] reaches;
    private final int axes;

    /** Where each section starts, and the last ends. */
    private final int[] bounds;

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
        axes = (cloud.axes() + 3) & -4;
        int head = cloud.splitAxes() < cloud.axes() && axes > Section.MAX_AXES / 2 ? HEAD : 0;
        int count = (axes - head - 1) / Section.MAX_AXES + 1;
        bounds = new int[count + (head > 0 ? 2 : 1)];
        for (int i = 0; i <= count; i++) {
            bounds[bounds.length - 1 - count + i] = head + 4 * (int) ((axes - head) / 4L * i / count);
        }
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
        double[] maxSquares = survey(from, centre, squares);
        int end = moveOutliersLast(from, squares);
        if (end < to) {
            code(from, end, tiles);
            code(end, to, tiles);
        } else {
            tiles.add(code(from, centre, squares, maxSquares));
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

    /** Finds the box and the squared distances from the centre, and returns for each section the greatest part of one. */
    private double[] survey(int from, double[] centre, double[] squares) {
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        double[] maxSquares = new double[bounds.length - 1];
        for (int i = 0; i < squares.length; i++) {
            cloud.read(numbers[from + i], point);
            for (int section = 0; section < maxSquares.length; section++) {
                double square = survey(centre, bounds[section], bounds[section + 1]);
                squares[i] += square;
                maxSquares[section] = Math.max(maxSquares[section], square);
            }
        }
        return maxSquares;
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

    private Tile code(int from, double[] centre, double[] squares, double[] maxSquares) {
        int size = squares.length;
        short[][] rows = new short[axes / 2][(size + CodeKernels.PADDING - 1) & -CodeKernels.PADDING];
        Section[] sections = writeCodes(from, size, centre, maxSquares, rows);
        double[] varies = new double[axes];
        for (int axis = 0; axis < axes; axis++) {
            varies[axis] = low[axis] == centre[axis] && high[axis] == centre[axis] ? 0 : 1;
        }
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0x1p-400;
        for (double square : squares) {
            least = Math.min(least, square);
            greatest = Math.max(greatest, square);
        }
        double biasStep = greatest / 2 / BIASES;
        short[] biases = new short[rows[0].length];
        for (int i = 0; i < size; i++) {
            biases[i] = (short) ((squares[i] - least) / (2 * biasStep));
        }
        int maxBias = 1 + (int) ((greatest - least) / (2 * biasStep));
        int boxed = Math.min(BOXED, cloud.splitAxes());
        return new Tile(
                from,
                size,
                reach(from, from + size),
                Arrays.copyOf(low, boxed),
                Arrays.copyOf(high, boxed),
                centre,
                varies,
                sections,
                rows,
                biases,
                biasStep,
                maxBias,
                least);
    }

    private Section[] writeCodes(int from, int size, double[] centre, double[] maxSquares, short[][] rows) {
        Section[] sections = new Section[maxSquares.length];
        double[] steps = new double[sections.length];
        for (int section = 0; section < sections.length; section++) {
            steps[section] = Math.max(Math.sqrt(maxSquares[section]) / LENGTH, 0x1p-200);
            for (int axis = bounds[section]; axis < bounds[section + 1]; axis++) {
                double extent = Math.max(high[axis] - centre[axis], centre[axis] - low[axis]);
                steps[section] = Math.max(steps[section], extent / Byte.MAX_VALUE);
            }
        }
        double[] errors = new double[sections.length];
        for (int i = 0; i < size; i++) {
            cloud.read(numbers[from + i], point);
            for (int section = 0; section < sections.length; section++) {
                errors[section] = Math.max(errors[section], write(centre, section, 1 / steps[section], rows, i));
            }
        }
        for (int i = 0; i < sections.length; i++) {
            double error = Math.sqrt(errors[i]);
            sections[i] =
                    new Section(bounds[i], bounds[i + 1], steps[i], error, Math.sqrt(maxSquares[i]) / steps[i] + error);
        }
        return sections;
    }

    /** Writes one section of the point's code, and returns |e|^2. */
    private double write(double[] centre, int section, double perStep, short[][] rows, int i) {
        double error = 0;
        for (int row = bounds[section] / 2, end = bounds[section + 1] / 2; row < end; row++) {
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
