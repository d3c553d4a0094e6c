package org.vornet.model.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vornet.model.search.Index;
import org.vornet.model.search.LiveIndex;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;

/** All that a model holds, and that its file gives back: indexed segments, and options. {@link Fitting} makes and changes it. */
public final class Fitted {
    public final Space space;
    public final Settings settings;

    /** The number of rows ever given. */
    public final int size;

    /** One at least, in the order of their rows. */
    public final Segment[] segments;

    /** The values by row. */
    public final List<ColumnData> columns;

    /** Admits rows, or is null. */
    public final @Nullable IntPredicate filter;

    /** Takes columns for their names and kinds alone. */
    Fitted(
            Space space,
            Settings settings,
            int size,
            Segment[] segments,
            List<ColumnData> kinds,
            @Nullable IntPredicate filter) {
        this.space = space;
        this.settings = settings;
        this.size = size;
        this.segments = segments;
        this.filter = filter;
        columns = new ArrayList<>(kinds.size());
        for (int i = 0; i < kinds.size(); i++) {
            columns.add(isComplete() ? segments[0].columns[i] : new SegmentedColumn(kinds.get(i), size, segments, i));
        }
    }

    /** Returns whether the first segment holds every row that was ever given. */
    public boolean isComplete() {
        return segments[0].held() == size;
    }

    /** Returns these samples with a further filter. */
    public Fitted among(IntPredicate rows) {
        return new Fitted(space, settings, size, segments, columns, filter == null ? rows : filter.and(rows));
    }

    /** Returns the search among the rows that have a value in a column, or with -1 among all. */
    public RowSearch search(int column) {
        LiveIndex[] indexes = new LiveIndex[segments.length];
        for (int i = 0; i < indexes.length; i++) {
            indexes[i] = segments[i].live(column, filter);
        }
        return new RowSearch(indexes, space);
    }

    /** Returns whether any row that is held lacks a value in a column. */
    public boolean hasGaps(int column) {
        for (Segment segment : segments) {
            if (!segment.columns[column].missing.isEmpty()) {
                return true;
            }
        }
        return false;
    }

    /** Returns whether a column lacks so many rows that it is searched on its own. */
    public boolean hasOwnIndex(int column) {
        return segments[0].ownIndex(column) != null;
    }

    /** Returns whether two columns that have their own indexes are served by one search. */
    public boolean shareIndex(int column, int other) {
        return segments.length == 1 && Objects.equals(segments[0].ownIndex(column), segments[0].ownIndex(other));
    }

    /** Returns whether the first segment's index is over just the rows that take part. */
    public boolean isOneFit() {
        return segments.length == 1 && segments[0].removed.count == 0 && filter == null;
    }

    /** Returns whether a number is a row that has a site, was not removed, and passes the filter. */
    public boolean contains(int row) {
        Segment segment = Segment.around(segments, row);
        int entry = row < 0 ? -1 : segment.rows.entry(row);
        return entry >= 0 && !segment.skipped.get(entry) && segment.holds(entry, filter);
    }

    /** Returns how many such rows there are. */
    public int count() {
        int count = 0;
        for (Segment segment : segments) {
            if (filter == null && segment.skipped.isEmpty()) {
                count += segment.held();
                continue;
            }
            for (int entry = 0; entry < segment.rows.size; entry++) {
                count += !segment.skipped.get(entry) && segment.holds(entry, filter) ? 1 : 0;
            }
        }
        return count;
    }

    public boolean isSkipped(int row) {
        Segment segment = Segment.around(segments, row);
        int entry = segment.entry(row);
        return entry >= 0 && segment.skipped.get(entry);
    }

    /** Copies a row's coordinates as they were given, or NaNs unless it is {@linkplain #contains contained}. */
    public void site(int row, double[] into) {
        if (contains(row)) {
            Segment segment = Segment.around(segments, row);
            segment.site(segment.entry(row), into);
        } else {
            Arrays.fill(into, Double.NaN);
        }
    }

    /** Returns whether the sites count as floats, as they do if some came so and floats hold the others exactly. */
    public boolean areFloats() {
        boolean any = false;
        for (Segment segment : segments) {
            any |= segment.isFloats;
        }
        double[] site = new double[space.given];
        for (Segment segment : segments) {
            for (int entry = 0; any && !segment.isFloats && entry < segment.rows.size; entry++) {
                if (segment.holds(entry, null) && !segment.skipped.get(entry)) {
                    segment.site(entry, site);
                    any = Arrays.stream(site).allMatch(x -> (float) x == x);
                }
            }
        }
        return any;
    }

    /** Returns the number of different sites among the rows that have a value in the first column, if there is one. */
    public int countDistinct() {
        RowSearch search = search(columns.isEmpty() ? -1 : 0);
        if (search.isWhole) {
            return search.distinct();
        }
        Segment all = merged();
        BitSet absent = (BitSet) all.skipped.clone();
        if (!columns.isEmpty()) {
            absent.or(all.columns[0].missing);
        }
        return Index.countDistinct(space.map(Objects.requireNonNull(all.given), all.skipped, 0), absent);
    }

    /** Returns the rows that are held and pass the filter, as one segment that is not indexed. */
    Segment merged() {
        Segment only = segments[0];
        return isOneFit() && only.given != null
                ? new Segment(only.rows, only.given, only.skipped, only.columns)
                : Merges.merge(List.of(filtered()), columns, space.given);
    }

    /** Returns the segments with the rows removed that the filter does not admit. */
    public Segment[] filtered() {
        Segment[] kept = segments.clone();
        for (int i = 0; filter != null && i < kept.length; i++) {
            int[] entries = new int[kept[i].rows.size];
            int count = 0;
            for (int entry = 0; entry < entries.length; entry++) {
                entries[count] = entry;
                count += kept[i].holds(entry, filter) ? 0 : 1;
            }
            kept[i] = kept[i].without(entries, count);
        }
        return kept;
    }
}
