package org.vornet.model.samples;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Metric;
import org.vornet.model.Strategy;
import org.vornet.model.search.Engines;
import org.vornet.model.search.Index;
import org.vornet.model.search.LiveIndex;
import org.vornet.model.search.Mask;
import org.vornet.model.search.RowNumbers;
import org.vornet.model.space.Space;
import org.vornet.runtime.search.Coordinates;

/**
 * Samples that were fitted together: their rows, sites and values by entry, and the index over them. Nothing in it changes. Removing
 * a row gives a segment with another mask, which shares all else.
 */
public final class Segment {
    /** A column that lacks more than one in so many rows gets an index of its own. Fewer gaps are a filter. */
    private static final int ROWS_PER_GAP = 4;

    public final RowNumbers rows;

    /** The entries that have no site. Their coordinates are 0. */
    public final BitSet skipped;

    public final ArrayColumn[] columns;
    final Mask removed;
    final boolean isFloats;

    /** The sites as they were given, unless the index holds just those in an order of its own. */
    final @Nullable Coordinates given;

    private final @Nullable Index index;

    /** For each column, its own index if it has one. */
    private final @Nullable Index[] ownIndexes;

    /** Takes samples that are yet to be {@link #indexed}. */
    public Segment(RowNumbers rows, Coordinates given, BitSet skipped, ArrayColumn[] columns) {
        this.rows = rows;
        this.skipped = skipped;
        this.columns = columns;
        this.given = given;
        removed = Mask.EMPTY;
        isFloats = given.cameAsFloats;
        index = null;
        ownIndexes = new Index[columns.length];
    }

    private Segment(
            Segment base,
            ArrayColumn[] columns,
            Mask removed,
            @Nullable Coordinates given,
            @Nullable Index index,
            @Nullable Index[] ownIndexes) {
        rows = base.rows;
        skipped = base.skipped;
        isFloats = base.isFloats;
        this.columns = columns;
        this.removed = removed;
        this.given = given;
        this.index = index;
        this.ownIndexes = ownIndexes;
    }

    /** Returns the only one of some ascending segments that may hold a row. */
    static Segment around(Segment[] segments, int row) {
        int i = segments.length - 1;
        while (i > 0 && segments[i].rows.first > row) {
            i--;
        }
        return segments[i];
    }

    /** Returns a copy of the values of some rows. */
    static ArrayColumn select(ColumnData column, RowNumbers rows) {
        ArrayColumn.Copier copier = new ArrayColumn.Copier(column, rows.size);
        for (int entry = 0; entry < rows.size; entry++) {
            copier.add(column, rows.row(entry));
        }
        return copier.column();
    }

    /** Returns a row's entry, or a negative number if it is not here or was removed. */
    int entry(int row) {
        int entry = rows.entry(row);
        return entry >= 0 && removed.has(entry) ? -1 : entry;
    }

    /** Returns the number of entries that were not removed. */
    public int held() {
        return rows.size - removed.count;
    }

    /** Returns whether an entry was not removed, and passes a filter. */
    public boolean holds(int entry, @Nullable IntPredicate filter) {
        return !removed.has(entry) && (filter == null || filter.test(rows.row(entry)));
    }

    /** Copies the site of an entry that is not skipped, as it was given. */
    public void site(int entry, double[] into) {
        if (given != null) {
            given.site(entry, into);
        } else {
            index().site(entry, into);
        }
    }

    boolean isIndexed() {
        return index != null;
    }

    public Index index() {
        return Objects.requireNonNull(index);
    }

    @Nullable
    Index ownIndex(int column) {
        return ownIndexes[column];
    }

    /** Returns the index for a column, or with -1 for all rows, with what takes part of it. */
    LiveIndex live(int column, @Nullable IntPredicate filter) {
        Index own = column < 0 ? null : ownIndexes[column];
        boolean hasGaps = own == null && column >= 0 && !columns[column].missing.isEmpty();
        return new LiveIndex(own != null ? own : index(), removed, hasGaps ? columns[column].missing : null, filter);
    }

    /** Returns this segment without the first so many of some ascending entries. */
    Segment without(int[] entries, int count) {
        return count == 0 ? this : new Segment(this, columns, removed.with(entries, count), given, index, ownIndexes);
    }

    /** Returns this segment with its index, and those that its columns need. */
    Segment indexed(Space space, Engines engines) {
        Coordinates mapped = space.map(Objects.requireNonNull(given), skipped, rows.first);
        Index built = new Index(mapped, rows, skipped, engines);
        boolean holdsSites = built.strategy == Strategy.TREE && space.isIdentity() && space.metric == Metric.EUCLIDEAN;
        return new Segment(
                this, columns, removed, holdsSites ? null : given, built, ownIndexes(columns, mapped, space, engines));
    }

    /** Returns this segment with its part of other columns, which have a value for every row of the model. */
    Segment withColumns(List<ColumnData> all, Space space, Engines engines) {
        ArrayColumn[] parts = new ArrayColumn[all.size()];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = all.get(i).size == rows.size ? all.get(i).inArrays() : select(all.get(i), rows);
        }
        return new Segment(this, parts, removed, given, index, ownIndexes(parts, null, space, engines));
    }

    /** Columns that lack the same rows share an index, and one that is there already is kept. */
    private @Nullable Index[] ownIndexes(
            ArrayColumn[] parts, @Nullable Coordinates mapped, Space space, Engines engines) {
        @Nullable Index[] own = new Index[parts.length];
        for (int i = 0; i < own.length; i++) {
            if (parts[i].missing.cardinality() <= rows.size / ROWS_PER_GAP) {
                continue;
            }
            BitSet absent = (BitSet) parts[i].missing.clone();
            absent.or(skipped);
            own[i] = find(own, absent);
            own[i] = own[i] != null ? own[i] : find(ownIndexes, absent);
            if (own[i] == null) {
                mapped = mapped != null ? mapped : space.map(sites(space.given), skipped, rows.first);
                own[i] = new Index(mapped, rows, absent, engines.withNothingSaved());
            }
        }
        return own;
    }

    private static @Nullable Index find(@Nullable Index[] indexes, BitSet absent) {
        for (Index candidate : indexes) {
            if (candidate != null && candidate.absent.equals(absent)) {
                return candidate;
            }
        }
        return null;
    }

    private Coordinates sites(int dimension) {
        if (given != null) {
            return given;
        }
        SiteCopier copier = new SiteCopier(rows.size, dimension, List.of(this));
        for (int entry = 0; entry < rows.size; entry++) {
            copier.add(this, entry);
        }
        return copier.sites();
    }
}
