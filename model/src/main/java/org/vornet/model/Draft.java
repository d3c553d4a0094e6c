package org.vornet.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.vornet.core.TieRule;
import org.vornet.model.samples.ColumnData;
import org.vornet.model.samples.Fitted;
import org.vornet.model.samples.Fitting;
import org.vornet.model.samples.GivenSites;
import org.vornet.model.samples.Settings;

/** What a {@link VoronoiModel.Builder} has been told: new sites or a model to start from, and the options with their defaults. */
final class Draft {
    private final @Nullable GivenSites given;
    private final @Nullable VoronoiModel base;
    List<Column> columns = List.of();
    List<String> axisNames;
    Map<String, String> metadata = Map.of();
    int k = 1;

    @Nullable
    Combine combine;

    double inverseDistance;
    TieRule ties = TieRule.FIRST;
    Strategy strategy = Strategy.AUTO;

    @Nullable
    Integer threads;

    @Nullable
    Executor executor;

    double maxDistance = Double.POSITIVE_INFINITY;
    double fill = Double.NaN;
    Metric metric = Metric.EUCLIDEAN;
    Scale scale = Scale.NONE;
    boolean skipInvalidSites;
    boolean skipInvalidQueries;

    Draft(GivenSites given) {
        this.given = given;
        base = null;
        String[] names = new String[given.dimension()];
        for (int axis = 0; axis < names.length; axis++) {
            names[axis] = "c".concat(Integer.toString(axis + 1));
        }
        axisNames = List.of(names);
    }

    Draft(@Nullable GivenSites given, VoronoiModel base) {
        this.given = given;
        this.base = base;
        Settings settings = base.samples.settings;
        columns = base.columns();
        axisNames = settings.axisNames();
        metadata = settings.metadata();
        k = settings.k();
        combine = settings.combine();
        inverseDistance = settings.inverseDistance();
        ties = settings.ties();
        strategy = settings.strategy();
        threads = settings.threads();
        executor = settings.executor();
        maxDistance = settings.maxDistance();
        fill = settings.fill();
        metric = base.metric();
        scale = base.scale();
        skipInvalidSites = settings.skipInvalidSites();
        skipInvalidQueries = settings.skipInvalidQueries();
    }

    VoronoiModel fit() {
        if (given != null) {
            return new VoronoiModel(Fitting.fit(given, Column.dataOf(columns), metric, scale, settings()), columns);
        }
        VoronoiModel old = Objects.requireNonNull(base);
        List<ColumnData> values = columns.equals(old.columns()) ? null : Column.dataOf(columns);
        Fitted samples = Fitting.refit(old.samples, values, metric, scale, settings());
        return samples.isComplete() ? new VoronoiModel(samples, columns) : new VoronoiModel(samples);
    }

    /** Returns a model with these options and no row. */
    VoronoiModel empty() {
        return new VoronoiModel(Fitting.empty(axisNames.size(), settings()));
    }

    private Settings settings() {
        return new Settings(
                axisNames,
                metadata,
                k,
                combine,
                inverseDistance,
                ties,
                maxDistance,
                fill,
                skipInvalidSites,
                skipInvalidQueries,
                strategy,
                threads != null ? threads : Runtime.getRuntime().availableProcessors(),
                executor);
    }
}
