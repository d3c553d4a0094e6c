package org.vornet.model.samples;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.vornet.model.Strategy;
import org.vornet.model.search.RowNumbers;

/**
 * Keeps a model's segments few, and their removed rows a small share. Each segment holds at least r times the rows of the next, so
 * there are at most log n / log r of them, and a sample is fitted again about r / 2 times for each. Only neighbours merge, so the
 * segments stay in the order of their rows, and the largest is the first.
 */
final class Merges {
    /** Each further tree costs a query a descent, so trees are kept fewer. A scan costs what its sites do. */
    private static final int TREE_RATIO = 16;

    /** The larger a fit, the more a change may cost beside it. So the ratio rises with the rows, up to this. */
    private static final int MAX_TREE_RATIO = 32;

    private static final int ROWS_PER_RATIO = 1 << 14;

    /** Only the first engine shares work among a batch's queries, so it keeps most rows. Below it, doubling copies the least. */
    private static final int FIRST_RATIO = 8;

    private static final int LATER_RATIO = 2;

    /** A segment is fitted again once more than one in so many of its rows were removed. */
    private static final int ROWS_PER_REMOVED = 4;

    private Merges() {}

    /** Returns segments that hold the same rows, one at least. Those that are new are not indexed. */
    static Segment[] tidy(Segment[] segments, List<ColumnData> kinds, int dimension) {
        int[] starts = new int[segments.length + 1];
        int[] sizes = new int[segments.length];
        int runs = 0;
        for (int i = 0; i < segments.length; i++) {
            starts[runs] = i;
            sizes[runs++] = segments[i].held();
            while (runs > 1 && sizes[runs - 2] < ratio(segments[0], runs == 2) * sizes[runs - 1]) {
                runs--;
                sizes[runs - 1] += sizes[runs];
            }
        }
        starts[runs] = segments.length;
        List<Segment> tidied = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Segment first = segments[starts[run]];
            if (sizes[run] == 0 && run > 0) {
                continue;
            }
            boolean stays =
                    starts[run + 1] == starts[run] + 1 && first.removed.count <= first.rows.size / ROWS_PER_REMOVED;
            tidied.add(
                    stays ? first : merge(List.of(segments).subList(starts[run], starts[run + 1]), kinds, dimension));
        }
        return tidied.toArray(new Segment[0]);
    }

    private static long ratio(Segment largest, boolean isFirst) {
        if (largest.isIndexed() && largest.index().strategy == Strategy.TREE) {
            return Math.max(TREE_RATIO, Math.min(MAX_TREE_RATIO, largest.rows.size / ROWS_PER_RATIO));
        }
        return isFirst ? FIRST_RATIO : LATER_RATIO;
    }

    /** Returns the rows that some segments still hold, as one that is not indexed. */
    static Segment merge(List<Segment> segments, List<ColumnData> kinds, int dimension) {
        int size = 0;
        for (Segment segment : segments) {
            size += segment.held();
        }
        int[] rows = new int[size];
        BitSet skipped = new BitSet();
        SiteCopier sites = new SiteCopier(size, dimension, segments);
        int next = 0;
        for (Segment segment : segments) {
            for (int entry = 0; entry < segment.rows.size; entry++) {
                if (segment.holds(entry, null)) {
                    if (segment.skipped.get(entry)) {
                        skipped.set(next);
                    }
                    rows[next++] = segment.rows.row(entry);
                    sites.add(segment, entry);
                }
            }
        }
        ArrayColumn[] columns = new ArrayColumn[kinds.size()];
        for (int column = 0; column < columns.length; column++) {
            columns[column] = mergeColumn(segments, column, new ArrayColumn.Copier(kinds.get(column), size));
        }
        return new Segment(new RowNumbers(rows), sites.sites(), skipped, columns);
    }

    private static ArrayColumn mergeColumn(List<Segment> segments, int column, ArrayColumn.Copier copier) {
        for (Segment segment : segments) {
            for (int entry = 0; entry < segment.rows.size; entry++) {
                if (segment.holds(entry, null)) {
                    copier.add(segment.columns[column], entry);
                }
            }
        }
        return copier.column();
    }
}
