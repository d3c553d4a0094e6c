package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.QueryFile;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.pipeline.SampleSearch;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.core.TieRule;
import org.vornet.io.doubt.Doubts;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.Direction;
import org.vornet.model.join.Join;
import org.vornet.model.join.JoinSettings;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The shared options, which turn SAMPLES, a table or a model file, into a model. A command declares:
 *
 * <pre>{@code
 * @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES) Path samples;
 * @Mixin ModelOptions options;
 * }</pre>
 *
 * An option that is not given is null, so that a model file's own setting stands.
 */
final class ModelOptions {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Mixin
    SampleOptions input;

    @Option(
            names = "--k",
            paramLabel = "K",
            order = 108,
            description = "How many of the nearest samples count. Default: 1.")
    @Nullable
    Integer k;

    @Option(
            names = "--combine",
            paramLabel = "RULE",
            order = 109,
            completionCandidates = Combines.class,
            description = "How the K values make one: mean, vote or sum. Default: mean for numbers, vote for labels.")
    @Nullable
    Combine combine;

    @Option(
            names = "--inverse-distance",
            paramLabel = "P",
            order = 109,
            description = "In a mean or a vote, weigh each of the K by its distance to the power of -P. Default: 0.")
    @Nullable
    Double inverseDistance;

    @Option(
            names = "--ties",
            paramLabel = "RULE",
            order = 110,
            completionCandidates = TieRules.class,
            description = "The value where several samples are nearest: first (default), sum, mean, vote or error.")
    @Nullable
    TieRule ties;

    @Option(
            names = "--metric",
            paramLabel = "METRIC",
            order = 111,
            completionCandidates = Metrics.class,
            converter = Metrics.class,
            description = "euclidean (default), cosine, inner-product, or sphere for latitude, longitude in degrees and"
                    + " distances in km.")
    @Nullable
    Metric metric;

    @Option(
            names = "--scale",
            paramLabel = "SCALE",
            order = 112,
            completionCandidates = Scales.class,
            description = "For axes in different units: none (default), range or std.")
    @Nullable
    Scale scale;

    @Option(
            names = "--max-distance",
            paramLabel = "R",
            order = 113,
            description = "Give no value where the nearest sample is farther than R.")
    @Nullable
    Double maxDistance;

    @Option(
            names = "--fill",
            paramLabel = "VALUE",
            order = 114,
            description = "What to write where a query has no answer. Default: an empty cell, or NaN in an array.")
    @Nullable
    String fill;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            order = 120,
            completionCandidates = Strategies.class,
            description = "auto (default), tree, scan, sweep or network. All give the same answers.")
    @Nullable
    Strategy strategy;

    @Option(names = "--threads", paramLabel = "N", order = 121, description = "Default: one for each processor.")
    @Nullable
    Integer threads;

    private @Nullable String orderOneReason;

    /** Makes {@link #model} refuse k above 1, whether it is an option or a model file's, and give a reason. */
    void forbidHigherOrders(String reason) {
        orderOneReason = reason;
    }

    /** Returns the terminal of the command that has these options. */
    Terminal terminal() {
        return Terminal.of(command);
    }

    /** Returns whether the user gave an option. */
    boolean isGiven(String option) {
        return command.commandLine().getParseResult().hasMatchedOption(option);
    }

    /** Fits or loads the model, and notes on stderr which columns it has. */
    VoronoiModel model(Path samples) throws IOException {
        requireValid(samples);
        VoronoiModel model;
        if (SampleOptions.isModelFile(samples)) {
            VoronoiModel saved = input.load(terminal(), samples, metric);
            model = changesModel() ? fit(saved.toBuilder(), samples) : saved;
            if ((saved.metric() == Metric.COSINE) != (model.metric() == Metric.COSINE)) {
                input.matchQueriesTo(model);
            }
        } else {
            model = fit(
                    input.read(terminal(), samples, metric, scale, valueRule()).ties(tieRule()), samples);
        }
        requireOrderOne(model.k());
        JoinSettings join = input.join();
        requireLine(model, join.direction(), samples);
        terminal()
                .note(Terminal.name(samples) + ": " + Messages.count(countRows(model), "sample", "samples")
                        + "; coordinates " + Messages.list(model.axisNames())
                        + (join.keys().isEmpty() ? "" : "; keys " + Messages.list(Messages.names(join.keys())))
                        + (model.columns().isEmpty()
                                ? "; no values"
                                : "; values " + Messages.list(Messages.names(model.columns()))));
        if (input.makesValues()) {
            Doubts.ofModel(model, Terminal.name(samples), terminal()::warn);
        }
        if (model.count() == 0) {
            terminal().warn(Terminal.name(samples) + " has no sample, so no query gets an answer");
        } else if (model.k() > model.count()) {
            terminal()
                    .warn("k is " + model.k() + ", but " + Terminal.name(samples) + " has only "
                            + Messages.count(model.count(), "sample", "samples") + ", so all count for every query");
        }
        if (inverseDistance != null && inverseDistance > 0 && model.k() == 1) {
            terminal().warn("--inverse-distance has no effect without a --k above 1");
        }
        if (fill != null && !Double.isFinite(model.maxDistance()) && join.isNone()) {
            terminal().warn("--fill has no effect without --max-distance");
        }
        return model;
    }

    /**
     * Does what {@link #model} does for a command that measures distances to queries, or among the samples if there is no file
     * of queries. Distances in this model and the user's are converted by {@link #input}.
     *
     * @param holdValues whether the queries are to hold their true values too
     */
    VoronoiModel exactModel(Path samples, QueryOptions queryOptions, @Nullable Path queries, boolean holdValues)
            throws IOException {
        return input.exact(terminal(), samples, modelFor(samples, queryOptions, queries, holdValues));
    }

    /** Returns the model that {@link #exactModel} starts from, whose sites are in the user's units. */
    VoronoiModel modelFor(Path samples, QueryOptions queryOptions, @Nullable Path queries, boolean holdValues)
            throws IOException {
        if (queries != null) {
            queryOptions.announce(queries, holdValues, input);
        }
        input.keepDigits();
        return model(samples);
    }

    /** Returns the search of a model with the samples' rows, under their keys and direction. */
    SampleSearch search(VoronoiModel model) {
        return SampleSearch.of(
                model,
                input.join(),
                threads != null ? threads : Runtime.getRuntime().availableProcessors());
    }

    /** Counts skipped rows, which the file has, but not those that were removed. */
    private static long countRows(VoronoiModel model) {
        return model.count() == model.size()
                ? model.size()
                : model.count()
                        + IntStream.range(0, model.size())
                                .filter(model::isSkipped)
                                .count();
    }

    private static void requireLine(VoronoiModel model, Direction direction, Path samples) {
        if (direction != Direction.NEAREST && !Join.isLine(model)) {
            throw new IllegalArgumentException("--direction " + EnumNames.of(direction) + " needs one axis"
                    + (model.dimension() == 1
                            ? " on which distances are differences, so it takes no --scale or --metric"
                            : ", but " + Terminal.name(samples) + " has " + Messages.list(model.axisNames())
                                    + "; --coords chooses one, and --by makes a column a key"));
        }
    }

    private QueryFile queries(QueryOptions queryOptions, Path file) throws IOException {
        return queryOptions.open(terminal(), file, input);
    }

    /** Opens the queries as a stream of batches for the model that {@link #model} gave. */
    QueryStream stream(QueryOptions queryOptions, Path file, VoronoiModel model) throws IOException {
        return new QueryStream(queries(queryOptions, file), model, terminal(), threads == null || threads > 1);
    }

    /** Reads all queries that have their coordinates, row after row, into one array. */
    double[] readAll(QueryOptions queryOptions, Path file) throws IOException {
        try (QueryFile opened = queries(queryOptions, file)) {
            return opened.queries().readAll();
        }
    }

    /** Returns the rule that will meet the samples' values, so that text is refused with its place in the file. */
    private TieRule valueRule() {
        return combine != null ? TieRule.valueOf(combine.name()) : tieRule();
    }

    private TieRule tieRule() {
        return Objects.requireNonNullElse(ties, TieRule.FIRST);
    }

    private void requireOrderOne(int order) {
        if (order > 1 && orderOneReason != null) {
            throw new IllegalArgumentException(orderOneReason + ", so it cannot take k = " + order + "; give --k 1");
        }
    }

    /** Refuses a bad option by its name, and before a long read. */
    void requireValid(@Nullable Path samples) throws IOException {
        if (k != null && k < 1) {
            throw new IllegalArgumentException("--k must be 1 or more, not " + k);
        }
        if (combine != null
                && ties != null
                && ties != TieRule.FIRST
                && ties != TieRule.ERROR
                && !ties.name().equals(combine.name())) {
            throw new IllegalArgumentException("--ties " + EnumNames.of(ties)
                    + " makes the value of all members by itself, so it cannot go with --combine "
                    + EnumNames.of(combine) + "; leave one of them out");
        }
        requireOrderOne(Objects.requireNonNullElse(k, 1));
        if (threads != null && threads < 1) {
            throw new IllegalArgumentException("--threads must be 1 or more");
        }
        if (inverseDistance != null && !(inverseDistance >= 0 && Double.isFinite(inverseDistance))) {
            throw new IllegalArgumentException("--inverse-distance takes a power of 0 or more, such as 1 or 2");
        }
        requireDistance("--max-distance", maxDistance, samples);
    }

    /** Refuses a distance that the metric cannot have. Where a model file sets the metric, the model does that. */
    void requireDistance(String option, @Nullable Double distance, @Nullable Path samples) throws IOException {
        boolean mayBeNegative =
                metric == null ? samples != null && SampleOptions.isModelFile(samples) : metric == Metric.INNER_PRODUCT;
        if (distance != null && (distance.isNaN() || (distance < 0 && !mayBeNegative))) {
            throw new IllegalArgumentException(
                    option + " must be 0 or more, or under --metric inner-product any number");
        }
    }

    /** Returns what a text table holds where there is no value. */
    String fillText(VoronoiModel model) {
        return fill != null ? fill : Double.isNaN(model.fill()) ? "" : Decimals.toString(model.fill());
    }

    /** Refuses a fill that is text, for a file that holds only numbers. */
    void requireNumericFill(String extension) {
        if (fill != null && numericFill() == null) {
            throw new IllegalArgumentException("--fill must be a number for a " + extension + " file, not " + fill);
        }
    }

    /** Returns the fill as a number, or null if none is given or it is text. */
    @Nullable
    Double numericFill() {
        try {
            return fill == null || !fill.matches("[+-]?([\\d.]+([eE][+-]?\\d+)?|Infinity|NaN)")
                    ? null
                    : Double.valueOf(fill);
        } catch (NumberFormatException e) {
            return null;
        }
    }

    private boolean changesModel() {
        return ties != null
                || k != null
                || combine != null
                || inverseDistance != null
                || metric != null
                || scale != null
                || maxDistance != null
                || fill != null
                || strategy != null
                || threads != null;
    }

    private VoronoiModel.Builder configure(VoronoiModel.Builder builder) {
        if (ties != null) {
            builder.ties(ties);
        }
        if (k != null) {
            builder.k(k);
        }
        if (combine != null) {
            builder.combine(combine);
        }
        if (inverseDistance != null) {
            builder.inverseDistance(inverseDistance);
        }
        if (metric != null) {
            builder.metric(metric);
        }
        if (scale != null) {
            builder.scale(scale);
        }
        if (maxDistance != null) {
            builder.maxDistance(maxDistance);
        }
        Double number = numericFill();
        if (number != null) {
            builder.fill(number);
        }
        if (strategy != null) {
            builder.strategy(strategy);
        }
        if (threads != null) {
            builder.threads(threads);
        }
        return builder;
    }

    private VoronoiModel fit(VoronoiModel.Builder builder, Path samples) {
        try {
            return configure(builder).fit();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Terminal.name(samples) + ": "
                            + Messages.withAxisName(e, input.schema().axisNames(), true),
                    e);
        }
    }

    static final class TieRules extends EnumNames {
        TieRules() {
            super(TieRule.values());
        }
    }

    static final class Strategies extends EnumNames {
        Strategies() {
            super(Strategy.values());
        }
    }

    static final class Metrics extends EnumNames implements ITypeConverter<Metric> {
        Metrics() {
            super(Metric.values());
        }

        @Override
        public Metric convert(String name) {
            return Metric.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_'));
        }
    }

    static final class Scales extends EnumNames {
        Scales() {
            super(Scale.values());
        }
    }

    static final class Combines extends EnumNames {
        Combines() {
            super(Combine.values());
        }
    }
}
