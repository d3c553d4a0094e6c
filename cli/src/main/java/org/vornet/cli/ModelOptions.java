package org.vornet.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.core.TieRule;
import org.vornet.io.Samples;
import org.vornet.io.Schema;
import org.vornet.io.Table;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The shared options, which turn SAMPLES, a table or a model file, into a model. A command declares:
 *
 * <pre>{@code
 * @Parameters(index = "0", paramLabel = "SAMPLES", description = ModelOptions.SAMPLES) Path samples;
 * @Mixin ModelOptions options;
 * }</pre>
 *
 * An option that is not given is null, so that a model file's own setting stands.
 */
final class ModelOptions {
    static final String SAMPLES = "The sites and their values: a text table, a .npy array or a model file; - is stdin.";

    private static final Set<String> LATITUDES = Set.of("lat", "latitude", "decimallatitude");
    private static final Set<String> LONGITUDES = Set.of("lon", "long", "lng", "longitude", "decimallongitude");

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Mixin
    FileOptions files;

    @Option(
            names = "--coords",
            split = ",",
            paramLabel = "COLUMN",
            order = 100,
            description = "The coordinate columns: names, positions from 1, or ranges such as 1-64."
                    + " Default: all but the values.")
    List<String> coords = new ArrayList<>();

    @Option(
            names = "--values",
            split = ",",
            paramLabel = "COLUMN",
            order = 101,
            description = "The value columns. Default: the last, or with --coords all the rest.")
    List<String> values = new ArrayList<>();

    @Option(
            names = "--skip-invalid",
            order = 103,
            description = "Skip samples with a missing or invalid coordinate. They keep their row numbers.")
    boolean skipsInvalid;

    @Option(
            names = "--ties",
            paramLabel = "RULE",
            order = 110,
            completionCandidates = Words.TieRules.class,
            description = "The value where several samples are nearest: first (default), sum, mean, vote or error.")
    @Nullable
    TieRule ties;

    @Option(
            names = "--metric",
            paramLabel = "METRIC",
            order = 111,
            completionCandidates = Words.Metrics.class,
            description = "euclidean (default), or sphere for latitude, longitude in degrees and distances in km.")
    @Nullable
    Metric metric;

    @Option(
            names = "--scale",
            paramLabel = "SCALE",
            order = 112,
            completionCandidates = Words.Scales.class,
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
            description = "What to write beyond --max-distance. Default: an empty cell, or NaN in an array.")
    @Nullable
    String fill;

    @Option(
            names = "--strategy",
            paramLabel = "NAME",
            order = 120,
            completionCandidates = Words.Strategies.class,
            description = "auto (default), tree, scan, sweep or network. All give the same answers.")
    @Nullable
    Strategy strategy;

    @Option(names = "--threads", paramLabel = "N", order = 121, description = "Default: one for each processor.")
    @Nullable
    Integer threads;

    private @Nullable Schema schema;

    /** Returns the terminal of the command that has these options. */
    Terminal terminal() {
        return Vornet.terminal(command);
    }

    /** Fits or loads the model, and notes on stderr which columns it has. */
    VoronoiModel model(Path samples) throws IOException {
        VoronoiModel model;
        if (isModelFile(samples)) {
            requireValid();
            VoronoiModel saved = load(samples);
            model = changesModel() ? fit(configure(saved.toBuilder()), samples) : saved;
        } else {
            model = fit(builder(samples), samples);
        }
        terminal()
                .note(Terminal.name(samples) + ": " + Words.count(model.size(), "sample", "samples") + "; coordinates "
                        + Words.list(model.axisNames()) + "; values " + Words.list(Words.names(model.columns())));
        if (fill != null && !Double.isFinite(model.maxDistance())) {
            terminal().warn("--fill has no effect without --max-distance");
        }
        return model;
    }

    /** Reads the samples into a builder that has every option given, for a command that fits several models. */
    VoronoiModel.Builder builder(Path samples) throws IOException {
        requireValid();
        if (isModelFile(samples)) {
            return configure(load(samples).toBuilder());
        }
        Samples read;
        try (Table table = files.open(terminal(), samples, "samples")) {
            read = Samples.read(table, coords, values, skipsInvalid);
        }
        schema = read.schema();
        checkGeography(schema.axisNames(), Objects.requireNonNullElse(metric, Metric.EUCLIDEAN));
        return configure(read.builder(Objects.requireNonNullElse(ties, TieRule.FIRST)));
    }

    /** Refuses a bad option by its name, and before a long read. */
    private void requireValid() {
        if (threads != null && threads < 1) {
            throw new IllegalArgumentException("--threads must be 1 or more");
        }
        if (maxDistance != null && !(maxDistance >= 0)) {
            throw new IllegalArgumentException("--max-distance must be 0 or more");
        }
    }

    /** Returns the columns of the samples that were read last. */
    Schema schema() {
        return Objects.requireNonNull(schema, "the samples are read before the queries");
    }

    /** Returns what a text table holds where there is no value. */
    String fillText(VoronoiModel model) {
        return fill != null ? fill : Double.isNaN(model.fill()) ? "" : Decimals.toString(model.fill());
    }

    /** Returns whether two axes are named like a latitude and then a longitude. */
    static boolean isLatitudeFirst(List<String> axes) {
        return axes.size() == 2 && find(axes, LATITUDES) == 0 && find(axes, LONGITUDES) == 1;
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

    /** A pipe cannot be looked into and then read, so only a regular file can be a model file. */
    private static boolean isModelFile(Path samples) throws IOException {
        return !Terminal.isDash(samples)
                && Files.isRegularFile(samples)
                && (samples.toString().toLowerCase(Locale.ROOT).endsWith(".vornet")
                        || VoronoiModel.isModelFile(samples));
    }

    private VoronoiModel load(Path file) throws IOException {
        VoronoiModel model = VoronoiModel.load(terminal().input(file));
        if (!coords.isEmpty() && !lowerCase(coords).equals(lowerCase(model.axisNames()))) {
            throw new IllegalArgumentException("--coords: " + file + " is a model, whose coordinates are fixed as "
                    + Words.list(model.axisNames()) + "; --query-coords names those of the queries");
        }
        if (!values.isEmpty()) {
            model = model.withValues(chooseValues(model, file));
        }
        schema = Schema.of(model);
        checkGeography(model.axisNames(), Objects.requireNonNullElse(metric, model.metric()));
        return model;
    }

    private Column[] chooseValues(VoronoiModel model, Path file) {
        List<String> names = Words.names(model.columns());
        Column[] chosen = new Column[values.size()];
        for (int i = 0; i < chosen.length; i++) {
            String value = values.get(i);
            int column = names.contains(value)
                    ? names.indexOf(value)
                    : lowerCase(names).indexOf(lowerCase(values).get(i));
            if (column < 0) {
                throw new IllegalArgumentException("--values: the model " + file + " has no column " + value
                        + "; name some of " + Words.list(names));
            }
            chosen[i] = model.columns().get(column);
        }
        return chosen;
    }

    private static List<String> lowerCase(List<String> names) {
        return names.stream().map(name -> name.trim().toLowerCase(Locale.ROOT)).toList();
    }

    private boolean changesModel() {
        return ties != null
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
            return builder.fit();
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Terminal.name(samples) + ": " + Words.withAxisName(e, schema().axisNames(), true), e);
        }
    }

    private void checkGeography(List<String> axes, Metric used) {
        int latitude = find(axes, LATITUDES);
        int longitude = find(axes, LONGITUDES);
        if (latitude < 0 || longitude < 0) {
            return;
        }
        String inOrder = "--coords " + axes.get(latitude) + "," + axes.get(longitude);
        if (used == Metric.SPHERE && axes.size() == 2 && latitude > longitude) {
            throw new IllegalArgumentException("--metric sphere takes the latitude first; give " + inOrder);
        }
        if (used == Metric.EUCLIDEAN && metric == null) {
            terminal()
                    .warn(axes.get(latitude) + " and " + axes.get(longitude) + " look like latitude and longitude,"
                            + " but distance is Euclidean; for distance on the globe give --metric sphere"
                            + (latitude == 0 && axes.size() == 2 ? "" : " " + inOrder));
        }
    }

    /** Returns the first axis that has one of the words in its name, as in pickup_lat or "Lat (deg)", or -1. */
    private static int find(List<String> axes, Set<String> words) {
        for (int axis = 0; axis < axes.size(); axis++) {
            String name = axes.get(axis).toLowerCase(Locale.ROOT);
            if (name.indexOf('l') >= 0) {
                for (String word : name.split("[^a-z]+", -1)) {
                    if (words.contains(word)) {
                        return axis;
                    }
                }
            }
        }
        return -1;
    }
}
