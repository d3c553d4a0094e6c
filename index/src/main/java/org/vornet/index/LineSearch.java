package org.vornet.index;

import org.vornet.core.Points;
import org.vornet.index.line.RadixSort;
import org.vornet.index.line.SortedLine;
import org.vornet.simd.Ranking;

/** The tree in one dimension. */
final class LineSearch extends KdTree {
    private final SortedLine line;
    private final int[] rows;
    private final int[] placeOfRow;

    /** Takes the site of {@code rows[i]} from {@code places[i]}. It keeps the rows, and sorts them. */
    LineSearch(Points sites, int[] places, int[] rows) {
        double[] sorted = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            sorted[i] = sites.get(places[i], 0);
        }
        RadixSort.sort(sorted, rows);
        this.rows = rows;
        line = new SortedLine(sorted, rows);
        placeOfRow = new int[sites.size()];
        for (int place = 0; place < rows.length; place++) {
            placeOfRow[rows[place]] = place;
        }
    }

    @Override
    public int[] order() {
        return rows.clone();
    }

    @Override
    public long steps(double[] x) {
        return 1;
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public void site(int row, double[] site) {
        site[0] = line.site(placeOfRow[row]);
    }

    @Override
    public int nearest(double[] x, int offset, double reach) {
        return line.nearest(x[offset]);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        line.nearest(queries, from, to, rows);
    }

    @Override
    public boolean favoursOrderedNumbers() {
        return isWorthOrdering(rows.length);
    }

    @Override
    public double nearestNumber(double[] x, double[] ordered) {
        return line.nearestNumber(x[0], ordered);
    }

    @Override
    public void rank(double[] x, int offset, Ranking ranking) {
        line.rank(x[offset], ranking);
    }
}
