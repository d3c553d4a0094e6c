package org.vornet.model.eval;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;
import org.vornet.model.space.Space;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

/** A model's searches, limit and rules, which single queries and batches share. Making one builds no index. */
public final class Evaluator {
    public final Fitted samples;
    public final Space space;
    public final Settings settings;

    /** The first column's search. */
    public final RowSearch search;

    /** The maximum distance. */
    final Limit limit;

    /** One for each column. A model without columns has one that gives no value. */
    final ColumnRule[] rules;

    final Group[] groups;

    /** The radius that was last asked for. It is immutable, so threads may race for it. */
    private @Nullable Radius lastRadius;

    /** Columns whose batches take one search. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Group(RowSearch search, int[] columns) {}

    private record Radius(double distance, Limit limit) {}

    public Evaluator(Fitted samples) {
        this.samples = samples;
        space = samples.space;
        settings = samples.settings;
        limit = space.limit(settings.maxDistance());
        RowSearch all = samples.search(-1);
        rules = new ColumnRule[Math.max(1, samples.columns.size())];
        if (samples.columns.isEmpty()) {
            rules[0] = new ColumnRule(new ArrayColumn("", new double[0], null, new BitSet()), all, settings);
        }
        List<Group> made = new ArrayList<>();
        for (int column = 0; column < samples.columns.size(); column++) {
            rules[column] = new ColumnRule(samples.columns.get(column), searchOf(column, all), settings);
        }
        for (int column = 0; column < rules.length; column++) {
            // A filter from the start beats asking again, unless it costs the nearest its shortcuts.
            boolean isAlone = hasColumns() && (samples.hasOwnIndex(column) || (rules.length == 1 && settings.k() > 1));
            join(made, isAlone ? rules[column].search : all, column);
        }
        groups = made.toArray(new Group[0]);
        search = rules[0].search;
    }

    private RowSearch searchOf(int column, RowSearch all) {
        for (int other = 0; samples.hasOwnIndex(column) && other < column; other++) {
            if (samples.shareIndex(column, other)) {
                return rules[other].search;
            }
        }
        return samples.hasGaps(column) ? samples.search(column) : all;
    }

    private static void join(List<Group> groups, RowSearch search, int column) {
        for (int i = 0; i < groups.size(); i++) {
            if (groups.get(i).search == search) {
                int[] columns = Arrays.copyOf(groups.get(i).columns, groups.get(i).columns.length + 1);
                columns[columns.length - 1] = column;
                groups.set(i, new Group(search, columns));
                return;
            }
        }
        groups.add(new Group(search, new int[] {column}));
    }

    boolean hasColumns() {
        return !samples.columns.isEmpty();
    }

    /** Returns whether a row is one that the first column's search may find, if it takes part. */
    public boolean hasFirstValue(int row) {
        return !hasColumns() || !rules[0].column.isMissing(row);
    }

    /** Returns the first column's rule, and refuses a model that has rows but no column. */
    ColumnRule firstRule() {
        if (!hasColumns() && samples.size > 0) {
            throw new IllegalStateException("this model has no value column");
        }
        return rules[0];
    }

    /** Returns the limit of a radius and the maximum distance together. */
    Limit within(double distance) {
        Radius radius = lastRadius;
        if (radius == null || radius.distance != distance) {
            space.requireDistance("the radius", distance);
            radius = new Radius(distance, distance < settings.maxDistance() ? space.limit(distance) : limit);
            lastRadius = radius;
        }
        return radius.limit;
    }

    /** Searches for one mapped query, and returns the workspace's {@link MemberList} once it {@linkplain MemberList#take has taken} that. */
    MemberList neighbours(
            Workspace workspace,
            RowSearch among,
            double[] x,
            int offset,
            int ownRow,
            boolean withTies,
            boolean listsTies) {
        Ranking ranking = among.rank(workspace, x, offset, limit, RankedBatch.sitesFor(settings.k(), ownRow >= 0));
        MemberList members = workspace.get(Memory.OWN).neighbours;
        members.take(among, ranking, settings, ownRow, withTies, listsTies);
        return members;
    }

    /** Returns all members of one mapped query, which leaves out a row or -1. */
    int[] members(RowSearch among, double[] x, int offset, int ownRow) {
        try (Workspace workspace = Workspace.open()) {
            Ranking ranking = among.rank(workspace, x, offset, limit, RankedBatch.sitesFor(settings.k(), ownRow >= 0));
            return RankedRows.members(among, ranking, settings.k(), ownRow);
        }
    }

    /** Returns the site of a row that takes part, in the space where members are decided. */
    public double[] mappedSite(int row) {
        double[] site = new double[space.given];
        samples.site(row, site);
        return space.isIdentity() ? site : space.mapOne(site);
    }

    static int requireArrayLength(long length) {
        if (length > Points.MAX_COORDINATES) {
            throw new IllegalArgumentException("the result would have " + length + " entries, which is more than an"
                    + " array holds (" + Points.MAX_COORDINATES + "): ask for fewer at a time");
        }
        return (int) length;
    }
}
