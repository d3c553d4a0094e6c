package org.vornet.model.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.search.Engines;
import org.vornet.model.space.Space;
import org.vornet.runtime.Parallel;

/** Makes a model's samples, and changes them. Each step checks its input, and builds only the indexes that are not there. */
public final class Fitting {
    /** The most rows that one model and its changes may number. */
    public static final int MAX_ROWS = 2_000_000_000;

    private Fitting() {}

    /** Fits sites and their values. */
    public static Fitted fit(
            GivenSites sites, List<ColumnData> columns, Metric metric, Scale scale, Settings settings) {
        requireSizes(columns, sites.size());
        Segment segment = sites.toSegment(0, columns, metric, settings.skipInvalidSites());
        if (segment.skipped.cardinality() == sites.size()) {
            throw new IllegalArgumentException(
                    sites.size() == 0
                            ? "there are no sites: at least one is needed"
                            : "there are no sites: every row has a coordinate that is not finite"
                                    + (metric == Metric.COSINE ? ", or is the zero vector" : ""));
        }
        requireValues(columns, segment);
        return of(segment, sites.size(), measure(segment, metric, scale), settings, null);
    }

    /** Returns samples with no row. */
    public static Fitted empty(int dimension, Settings settings) {
        Segment none = GivenSites.of(CoordinateSource.of(new double[0]), dimension)
                .toSegment(0, List.of(), Metric.EUCLIDEAN, false);
        return of(none, 0, measure(none, Metric.EUCLIDEAN, Scale.NONE), settings, null);
    }

    /** Indexes one segment, which holds all that is left of so many rows. */
    public static Fitted of(Segment segment, int size, Space space, Settings settings, Engines.@Nullable Saved saved) {
        List<ColumnData> kinds = List.<ColumnData>of(segment.columns);
        settings.requireFit(space, kinds);
        Engines engines = new Engines(settings.strategy(), space.measure, settings.threads(), false, saved);
        return new Fitted(
                space, settings, size, indexed(new Segment[] {segment}, space, settings, engines), kinds, null);
    }

    /** Gives samples other options, and other values unless those are null. */
    public static Fitted refit(
            Fitted base, @Nullable List<ColumnData> columns, Metric metric, Scale scale, Settings settings) {
        boolean keepsSpace = metric == base.space.metric && scale == base.space.scale;
        boolean keepsIndex = keepsSpace && keepsStrategy(base, settings);
        Segment[] segments = base.segments.clone();
        List<ColumnData> kinds = columns != null ? columns : base.columns;
        if (keepsSpace) {
            settings.requireFit(base.space, kinds);
        }
        if (columns != null) {
            requireSizes(columns, base.size);
            Engines engines = engines(base.space, settings);
            for (int i = 0; i < segments.length; i++) {
                Segment old = segments[i];
                segments[i] = Parallel.using(settings.executor(), () -> old.withColumns(columns, base.space, engines));
            }
            if (base.size > 0 && segments[0].held() == base.size) {
                requireValues(columns, segments[0]);
            }
        }
        Fitted samples = new Fitted(base.space, settings, base.size, segments, kinds, base.filter);
        if (keepsIndex) {
            return samples;
        }
        Segment all = GivenSites.validFor(samples.merged(), metric, settings.skipInvalidSites());
        return of(all, base.size, keepsSpace ? base.space : measure(all, metric, scale), settings, null);
    }

    private static boolean keepsStrategy(Fitted base, Settings settings) {
        return settings.strategy() == base.settings.strategy()
                || (base.isOneFit()
                        && base.segments[0].index().strategy == settings.strategy()
                        && base.search(base.columns.isEmpty() ? -1 : 0).strategy() == settings.strategy());
    }

    /** Adds rows. A filter becomes a removal first, so that it is never asked about them. */
    public static Fitted add(Fitted base, GivenSites sites, List<ColumnData> columns) {
        requireSizes(columns, sites.size());
        Space space = base.space;
        Segment added = sites.toSegment(base.size, columns, space.metric, base.settings.skipInvalidSites());
        if (base.size == 0) {
            return of(added, sites.size(), measure(added, space.metric, space.scale), base.settings, null);
        }
        List<ColumnData> kinds = matchingKinds(base.columns, columns);
        Segment[] segments = base.filtered();
        long held = sites.size();
        for (Segment segment : segments) {
            held += segment.held();
        }
        GivenSites.requireFew(held);
        Points.countRows("site", held * space.given, space.given);
        if (sites.size() > MAX_ROWS - base.size) {
            throw new IllegalArgumentException("a model can number only " + MAX_ROWS + " rows: fit a new one");
        }
        space.requireSites(Objects.requireNonNull(added.given), added.skipped, base.size);
        segments = Arrays.copyOf(segments, segments.length + 1);
        segments[segments.length - 1] = added;
        return changed(base, base.size + sites.size(), segments, kinds, null);
    }

    /** Removes rows. Those that are gone already are passed over. */
    public static Fitted remove(Fitted base, int[] rows) {
        int[] sorted = rows.clone();
        Arrays.sort(sorted);
        if (sorted.length > 0 && (sorted[0] < 0 || sorted[sorted.length - 1] >= base.size)) {
            throw new IllegalArgumentException("there is no row " + sorted[sorted[0] < 0 ? 0 : sorted.length - 1]
                    + ": the model has " + base.size + " rows");
        }
        Segment[] segments = base.segments.clone();
        int[] entries = new int[sorted.length];
        for (int i = 0, next = 0; i < segments.length; i++) {
            int end = i + 1 < segments.length ? segments[i + 1].rows.first : base.size;
            int count = 0;
            for (; next < sorted.length && sorted[next] < end; next++) {
                entries[count] = segments[i].entry(sorted[next]);
                count += entries[count] >= 0 ? 1 : 0;
            }
            segments[i] = segments[i].without(entries, count);
        }
        return changed(base, base.size, segments, base.columns, base.filter);
    }

    private static Fitted changed(
            Fitted base, int size, Segment[] segments, List<ColumnData> kinds, @Nullable IntPredicate filter) {
        Segment[] tidied = Merges.tidy(segments, kinds, base.space.given);
        indexed(tidied, base.space, base.settings, engines(base.space, base.settings));
        return new Fitted(base.space, base.settings, size, tidied, kinds, filter);
    }

    private static Engines engines(Space space, Settings settings) {
        return new Engines(settings.strategy(), space.measure, settings.threads(), true, null);
    }

    /** Indexes the segments that are not, in their array. */
    private static Segment[] indexed(Segment[] segments, Space space, Settings settings, Engines engines) {
        for (int i = 0; i < segments.length; i++) {
            Segment segment = segments[i];
            if (!segment.isIndexed()) {
                segments[i] = settings.executor() == null
                        ? segment.indexed(space, engines)
                        : Parallel.using(settings.executor(), () -> segment.indexed(space, engines));
            }
        }
        return segments;
    }

    private static Space measure(Segment segment, Metric metric, Scale scale) {
        return Space.of(metric, scale, Objects.requireNonNull(segment.given), segment.skipped);
    }

    private static void requireSizes(List<ColumnData> columns, int size) {
        for (ColumnData column : columns) {
            if (column.size != size) {
                throw new IllegalArgumentException(
                        "column " + column.name + " has " + column.size + " values, but there are " + size + " sites");
            }
        }
    }

    private static void requireValues(List<ColumnData> columns, Segment segment) {
        for (int i = 0; i < columns.size(); i++) {
            BitSet absent = (BitSet) segment.columns[i].missing.clone();
            absent.or(segment.skipped);
            if (absent.cardinality() == segment.rows.size) {
                throw new IllegalArgumentException("column " + columns.get(i).name + " has no value at any site");
            }
        }
    }

    /** Returns the kinds of the columns with their new values. Numbers keep their spellings once any has one. */
    private static List<ColumnData> matchingKinds(List<ColumnData> old, List<ColumnData> added) {
        List<ColumnData> kinds = new ArrayList<>();
        for (int i = 0; i < old.size() && old.size() == added.size(); i++) {
            if (old.get(i).name.equals(added.get(i).name) && old.get(i).isNumeric == added.get(i).isNumeric) {
                kinds.add(added.get(i).hasTexts && added.get(i).size > 0 ? added.get(i) : old.get(i));
            }
        }
        if (kinds.size() != old.size() || kinds.size() != added.size()) {
            throw new IllegalArgumentException(
                    "the new samples have the columns " + describe(added) + ", but the model has " + describe(old));
        }
        return kinds;
    }

    private static List<String> describe(List<ColumnData> columns) {
        return columns.stream()
                .map(column -> column.name + (column.isNumeric ? " (numbers)" : " (labels)"))
                .toList();
    }
}
