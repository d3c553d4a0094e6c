package org.vornet.index;

import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.index.line.Owners;
import org.vornet.index.line.RadixSort;
import org.vornet.index.line.SortedLine;
import org.vornet.runtime.Countdown;
import org.vornet.simd.Ranking;

/** The tree in one dimension. */
final class LineSearch extends KdTree {
    /** The table of owners has paid for itself after about so many queries. */
    private static final int QUERIES_PER_SITE = 16;

    private final SortedLine line;
    private final int[] rows;
    private final int[] placeOfRow;
    private final Countdown untilOwners;
    private volatile @Nullable Owners owners;

    /** Takes the site of {@code rows[i]} from {@code places[i]}. It keeps the rows, and sorts them. */
    LineSearch(Points sites, int[] places, int[] rows, boolean mayHaveTable) {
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
        boolean suitsTable = mayHaveTable && rows.length <= Owners.MOST_SITES;
        untilOwners = new Countdown(suitsTable ? QUERIES_PER_SITE * (rows.length + 256L) : 0);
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
        Owners table = owners(1);
        return table != null ? table.nearest(x[offset]) : line.nearest(x[offset]);
    }

    @Override
    public void nearest(double[] queries, int from, int to, double reach, int[] rows) {
        Owners table = owners(to - from);
        if (table != null) {
            table.nearest(queries, from, to, rows);
        } else {
            line.nearest(queries, from, to, rows);
        }
    }

    /** Returns the table of owners if there is one yet, and else counts some queries towards it. */
    @Nullable
    Owners owners(int queries) {
        Owners table = owners;
        if (table == null && untilOwners.isRunning() && untilOwners.count(queries)) {
            table = Owners.of(line, rows);
            owners = table;
        }
        return table;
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
