package org.vornet.simd.scan;

import static org.vornet.simd.Frame.square;

import java.util.Arrays;
import java.util.List;

/** Fits a {@link Grid} to some points, and codes them as {@link Tile}s. */
final class TileCoder {
    /** A site is an outlier if its squared distance from the centre is so many times the mean. */
    private static final double OUTLYING = 10;

    private final Cloud cloud;
    private final int[] numbers;
    private final int from;
    private final int[] bounds;
    private final double[] point;
    private final GridPlan plan;
    private final double[] centre;

    /** On each axis, the greatest distance from the centre. */
    private final double[] extents;

    /** Each point's squared distance from the centre. */
    private final double[] squares;

    private final double step;
    private final double perStep;

    /** For each axis of a code: its stride, and what rounds to a multiple of that when it is added. */
    private final int[] strides;

    private final double[] rounders;

    private double maxSectionSquare;
    private double maxErrorSquare;
    private long maxCodeSquare;

    /** That of the point at hand. */
    private double errorSquare;

    /** Surveys the points at some places, given the number at each place. */
    TileCoder(Cloud cloud, int[] numbers, int from, int to) {
        this.cloud = cloud;
        this.numbers = numbers;
        this.from = from;
        point = new double[Grid.padded(cloud.axes())];
        bounds = Grid.bounds(point.length);
        plan = new GridPlan(cloud, numbers, from, to);
        centre = plan.centre;
        extents = new double[point.length];
        squares = new double[to - from];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = survey(numbers[from + i]);
        }
        step = Math.max(0x1p-200, chooseStep());
        perStep = 1 / step;
        strides = new int[point.length];
        rounders = new double[point.length];
        for (int axis = 0; axis < strides.length; axis++) {
            strides[axis] = extents[plan.axes[axis]] / step < Byte.MAX_VALUE + 0.25 ? 1 : 2;
            rounders[axis] = strides[axis] * Grid.ROUNDER;
        }
    }

    /** A step that divides the unit rounds no whole number. Any other is as fine as lets nearly all values fit their 16 bits. */
    private double chooseStep() {
        double length = Math.sqrt(maxSectionSquare);
        double safe = length / Grid.SITE_SECTION;
        for (double extent : extents) {
            safe = Math.max(safe, extent / Byte.MAX_VALUE);
        }
        if (safe <= plan.unit) {
            return Math.max(safe, plan.unit / Math.floor(plan.unit / safe));
        }
        return bounds.length > 2 ? safe : Math.max(length / Grid.LENGTH, plan.diameter / Grid.SPAN);
    }

    private double survey(int number) {
        cloud.read(number, point);
        double square = 0;
        for (int section = 1; section < bounds.length; section++) {
            double part = survey(bounds[section - 1], bounds[section]);
            square += part;
            maxSectionSquare = part > maxSectionSquare ? part : maxSectionSquare;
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

    /** Returns the rows of the points at some places, and after them their tails and their biases. */
    private short[][] write(int first, int end) {
        short[][] rows =
                new short[point.length / 2 + 2][((end - first + Blocks.SIZE - 1) & -Blocks.SIZE) + Alignment.LINE];
        for (int i = 0; i < end - first; i++) {
            cloud.read(numbers[first + i], point);
            write(rows, i);
        }
        return rows;
    }

    private Tile tile(Grid grid, int first, int size, short[][] rowsAndBiases) {
        short[][] rows = Arrays.copyOf(rowsAndBiases, rowsAndBiases.length - 2);
        BlockSorter sorter = new BlockSorter(rows, strides, size);
        Blocks blocks = sorter.sort(cloud.splitAxes());
        short[] before = new short[size];
        for (short[] row : rowsAndBiases) {
            reorder(row, sorter.order, before);
        }
        int[] unsorted = Arrays.copyOfRange(numbers, first, first + size);
        for (int i = 0; i < size; i++) {
            numbers[first + i] = unsorted[sorter.order[i]];
        }
        return new Tile(grid, first, size, rows, rowsAndBiases[rows.length + 1], rowsAndBiases[rows.length], blocks);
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

    /** Writes the point's code, tail and bias. */
    private void write(short[][] rows, int i) {
        int sections = bounds.length - 1;
        errorSquare = 0;
        long head = write(rows, i, 0, plan.head);
        long tail = write(rows, i, plan.head, point.length);
        rows[rows.length - 2][i] = (short) (tail >> 1);
        rows[rows.length - 1][i] = (short) ((head + tail) >> (1 + Grid.shift(sections)));
        maxErrorSquare = errorSquare > maxErrorSquare ? errorSquare : maxErrorSquare;
        maxCodeSquare = Math.max(maxCodeSquare, head + tail);
    }

    /** Writes an even range of that code, and returns its square. */
    private long write(short[][] rows, int i, int start, int end) {
        int[] axes = plan.axes;
        double error = 0;
        double square = 0;
        for (int axis = start; axis < end; axis += 2) {
            double even = (point[axes[axis]] - centre[axes[axis]]) * perStep;
            double odd = (point[axes[axis + 1]] - centre[axes[axis + 1]]) * perStep;
            long evenBits = Double.doubleToRawLongBits(even + rounders[axis]);
            long oddBits = Double.doubleToRawLongBits(odd + rounders[axis + 1]);
            double evenCode = even + rounders[axis] - rounders[axis];
            double oddCode = odd + rounders[axis + 1] - rounders[axis + 1];
            rows[axis >> 1][i] = (short) (256 * oddBits + evenBits + 128);
            error += square(even - evenCode) + square(odd - oddCode);
            square += square(evenCode) + square(oddCode);
        }
        errorSquare += error;
        return Grid.whole(square);
    }

    /** Returns the grid, once all points are coded. */
    private Grid grid() {
        double[] varies = new double[extents.length];
        for (int axis = 0; axis < varies.length; axis++) {
            varies[axis] = Math.signum(extents[axis]);
        }
        double reach = reach(cloud, numbers, from, from + squares.length);
        double length = Math.sqrt((double) maxCodeSquare);
        double near = bounds.length > 2 ? Grid.QUERY_SECTION : Math.max(Grid.SPAN - length, plan.radius / step);
        double back = Math.min(length, plan.back / step);
        // At this length, (|q|^2 + |c|^2) / 2 - q . c fits 16 bits for a site that lies so far back.
        double far = bounds.length > 2
                ? Grid.QUERY_SECTION
                : Math.sqrt(square(Grid.SPAN) - square(length) + square(back)) - back;
        return new Grid(
                centre,
                varies,
                plan.axes,
                strides,
                plan.head,
                bounds,
                step,
                Math.sqrt(maxErrorSquare),
                length,
                near,
                far,
                reach);
    }
}
