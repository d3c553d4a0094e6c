package org.vornet.simd.scan;

import java.util.Arrays;
import java.util.List;
import org.vornet.runtime.Scatter;
import org.vornet.simd.Frame;

/** Fits a {@link Grid} to some points, and codes them as {@link Tile}s. */
final class TileCoder {
    /** A site is an outlier if its squared distance from the centre is so many times the mean. */
    private static final double OUTLYING = 10;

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

    /**
     * Codes the points, which may have been reordered since the survey, as one tile for each of some leaves. It reorders the numbers
     * within each.
     */
    void code(List<TileTree> leaves) {
        short[][][] rows = new short[leaves.size()][][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = write(leaves.get(i).from, leaves.get(i).to);
        }
        Grid grid = grid();
        for (int i = 0; i < rows.length; i++) {
            TileTree leaf = leaves.get(i);
            leaf.tile = tile(grid, leaf.from, leaf.to - leaf.from, rows[i]);
            leaf.reach = grid.reach();
        }
    }

    /** Returns the rows of the points at some places, and after them their biases. */
    private short[][] write(int first, int end) {
        short[][] rows = new short[point.length / 2 + 1][(end - first + Blocks.SIZE - 1) & -Blocks.SIZE];
        int sections = bounds.length - 1;
        for (int i = 0; i < end - first; i++) {
            cloud.read(numbers[first + i], point);
            rows[rows.length - 1][i] =
                    (short) ((write(rows, i) - Grid.maxSquare(sections)) >> (1 + Grid.shift(sections)));
        }
        return rows;
    }

    private Tile tile(Grid grid, int first, int size, short[][] rowsAndBiases) {
        short[][] rows = Arrays.copyOf(rowsAndBiases, rowsAndBiases.length - 1);
        BlockSorter sorter = new BlockSorter(rows, size);
        Blocks blocks = sorter.sort(cloud.splitAxes());
        short[] before = new short[size];
        for (short[] row : rowsAndBiases) {
            reorder(row, sorter.order, before);
        }
        int[] unsorted = Arrays.copyOfRange(numbers, first, first + size);
        for (int i = 0; i < size; i++) {
            numbers[first + i] = unsorted[sorter.order[i]];
        }
        return new Tile(grid, first, size, rows, rowsAndBiases[rows.length], blocks);
    }

    private static void reorder(short[] row, int[] order, short[] before) {
        System.arraycopy(row, 0, before, 0, order.length);
        for (int i = 0; i < order.length; i++) {
            row[i] = before[order[i]];
        }
    }

    static double reach(Cloud cloud, int[] numbers, int from, int to) {
        double reach = 0;
        for (int place = from; place < to; place++) {
            reach = Math.max(reach, cloud.reach(numbers[place]));
        }
        return reach;
    }

    /** Writes the point's code, and returns |c|^2. */
    private long write(short[][] rows, int i) {
        double perStep = 1 / step;
        double error = 0;
        double square = 0;
        for (int row = 0; row < rows.length - 1; row++) {
            double even = (point[2 * row] - centre[2 * row]) * perStep;
            double odd = (point[2 * row + 1] - centre[2 * row + 1]) * perStep;
            double evenCode = Grid.round(even);
            double oddCode = Grid.round(odd);
            rows[row][i] = (short) Grid.whole(256 * oddCode + evenCode + 128);
            error += (even - evenCode) * (even - evenCode) + (odd - oddCode) * (odd - oddCode);
            square += evenCode * evenCode + oddCode * oddCode;
        }
        maxErrorSquare = Math.max(maxErrorSquare, error);
        maxCodeSquare = Math.max(maxCodeSquare, square);
        return (long) square;
    }

    /** Returns the grid, once all points are coded. */
    private Grid grid() {
        double[] varies = new double[extents.length];
        for (int axis = 0; axis < varies.length; axis++) {
            varies[axis] = Math.signum(extents[axis]);
        }
        double reach = reach(cloud, numbers, from, from + squares.length);
        return new Grid(centre, varies, bounds, step, Math.sqrt(maxErrorSquare), Math.sqrt(maxCodeSquare), reach);
    }
}
