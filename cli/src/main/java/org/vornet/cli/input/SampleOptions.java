package org.vornet.cli.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.TieRule;
import org.vornet.io.Samples;
import org.vornet.io.Schema;
import org.vornet.io.Table;
import org.vornet.io.Timeline;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.Direction;
import org.vornet.model.join.JoinSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Turns SAMPLES, a table or a model file, into sites and values. */
public final class SampleOptions {
    public static final String SAMPLES =
            "The places and their values: CSV, Parquet, .xlsx, GeoJSON, PLY, .npy or a model file; - is stdin.";

    @Mixin
    public FileOptions files;

    @Option(
            names = "--coords",
            split = ",",
            paramLabel = "COLUMN",
            order = 100,
            description =
                    "The coordinate columns: names, positions from 1, or ranges such as 1-64."
                            + " Default: all but the values, or if those do not fit the queries, the ones that both files name.")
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
            names = "--gaps",
            paramLabel = "skip|keep",
            order = 104,
            description =
                    "Where the nearest sample's value is missing: skip (default) takes the next nearest sample's, and"
                            + " keep leaves it empty, so that all cells of an answer come from one sample.")
    String gaps = "skip";

    private @Nullable Schema schema;
    private boolean allowsSphere = true;
    private boolean isPlaneByDefault;
    private boolean isForTimeline;
    private @Nullable Timeline timeline;
    private @Nullable Path queriesFile;
    boolean hasQueries;
    private boolean listsSamples;
    private boolean isTest;
    private @Nullable Table queries;
    private @Nullable Predicate<String> lastColumnJudge;
    private @Nullable JoinOptions joinOptions;
    private JoinSettings join = JoinSettings.NONE;

    private Map<String, String> storedTypes = Map.of();

    /** Returns the types that the samples' file stores its columns in, by their names. */
    public Map<String, String> storedTypes() {
        return storedTypes;
    }

    /** Says that the command follows keys and a direction, whether these options give them or a model file does. */
    public void allowJoin(JoinOptions options) {
        joinOptions = options;
    }

    /** Returns the keys and the direction of the samples that were read last. */
    public JoinSettings join() {
        return join;
    }

    /** Returns the queries' key columns, as the user would list them. */
    List<String> queryKeys() {
        List<String> listed = joinOptions == null ? List.of() : joinOptions.queryKeys();
        if (!listed.isEmpty() && listed.size() != join.keys().size()) {
            throw new IllegalArgumentException("--query-by lists " + Messages.count(listed.size(), "column", "columns")
                    + ", but the samples have " + Messages.count(join.keys().size(), "key", "keys") + " in --by");
        }
        return listed.isEmpty() ? Messages.names(join.keys()) : listed;
    }

    private List<String> givenKeys() {
        return joinOptions == null ? List.of() : joinOptions.keys;
    }

    private Direction directionOr(Direction otherwise) {
        return joinOptions == null || joinOptions.direction == null ? otherwise : joinOptions.direction;
    }

    /** Lets the header of the queries that a command will open help to choose the samples' columns. */
    void expectQueries(Path file, boolean holdValues) {
        queriesFile = file;
        isTest = holdValues;
    }

    /** Hands a command the warning that the last column may be a coordinate. It returns whether to read it as one. */
    void judgeLastColumn(Predicate<String> isCoordinate) {
        lastColumnJudge = isCoordinate;
    }

    /** Opens the queries, or hands them over if they were opened for their header. */
    Table openQueries(Terminal terminal, Path file) throws IOException {
        Table opened = queries;
        queries = null;
        return opened != null ? opened : files.open(terminal, file, "queries");
    }

    /** Says that the command loses no digit of a time, since it saves the model or asks it through {@link #exact}. */
    public void keepDigits() {
        isForTimeline = true;
    }

    /** Returns the model itself, or the one in whole ticks if time is its only axis. Queries are then read in ticks too. */
    public VoronoiModel exact(Terminal terminal, Path file, VoronoiModel model) {
        timeline = Timeline.of(model, warning -> terminal.warn(Terminal.name(file) + ": " + warning))
                .orElse(null);
        return timeline == null ? model : timeline.model();
    }

    /** Returns whether the coordinates are those of the file, and not a timeline's ticks. */
    public boolean keepsUnits() {
        return timeline == null;
    }

    @Nullable
    Timeline timeline() {
        return timeline;
    }

    /** Turns a distance in the {@link #exact} model into the user's. */
    public double toDistance(double distance) {
        return timeline == null ? distance : timeline.toDistance(distance);
    }

    /** Turns the user's distance into one in the {@link #exact} model. */
    public double fromDistance(double distance) {
        return timeline == null ? distance : timeline.fromDistance(distance);
    }

    /** Returns whether a sample whose value is missing answers with an empty one. */
    public boolean keepsGaps() {
        return !FileOptions.isFirst("--gaps", gaps, "skip", "keep") || listsSamples;
    }

    /** Says that the command lists samples with their gaps, and makes no value of them. */
    public void listSamples() {
        listsSamples = true;
    }

    /** Returns whether the command makes one value of several samples. */
    public boolean makesValues() {
        return !listsSamples;
    }

    /** Says that the command works in the plane only, so that no hint names a metric that it would refuse. */
    public void forbidSphere() {
        allowsSphere = false;
    }

    /**
     * Reads a table of samples into a builder.
     *
     * @param metric the one that the user gave, if any
     */
    public VoronoiModel.Builder read(
            Terminal terminal, Path file, @Nullable Metric metric, @Nullable Scale scale, TieRule ties)
            throws IOException {
        Samples read;
        try (Table table = files.open(terminal, file, "samples")) {
            Samples.Reading reading = Samples.from(table)
                    .coords(coords)
                    .values(values)
                    .keys(givenKeys())
                    .skipInvalid(skipsInvalid)
                    .keepGaps(keepsGaps())
                    .scale(Objects.requireNonNullElse(scale, Scale.NONE))
                    .withoutQueries(!hasQueries)
                    .forTimeline(isForTimeline);
            if (metric != null) {
                reading.metric(metric);
            }
            if (queriesFile != null && coords.isEmpty()) {
                queries = files.open(terminal, queriesFile, "queries");
                reading.queries(queries, isTest);
            }
            if (lastColumnJudge != null) {
                reading.judgeLastColumn(lastColumnJudge);
            }
            storedTypes = table.storedTypes();
            read = reading.read();
        } catch (IOException | RuntimeException e) {
            if (queries != null) {
                queries.close();
            }
            throw e;
        }
        schema = read.schema();
        join = new JoinSettings(read.keys(), directionOr(Direction.NEAREST));
        checkAxes(terminal, metric, Metric.EUCLIDEAN);
        return read.builder(ties);
    }

    /** Has the queries read for a saved model whose metric was changed. */
    public void matchQueriesTo(VoronoiModel changed) {
        schema = Schema.of(changed);
    }

    /** Returns the columns of the samples that were read last. */
    public Schema schema() {
        return Objects.requireNonNull(schema, "the samples are read before the queries");
    }

    /** A pipe cannot be looked into and then read, so only a regular file can be a model file. */
    public static boolean isModelFile(Path samples) throws IOException {
        return !Terminal.isDash(samples)
                && Files.isRegularFile(samples)
                && (samples.toString().toLowerCase(Locale.ROOT).endsWith(".vornet")
                        || VoronoiModel.isModelFile(samples));
    }

    /**
     * Loads a model file, with the value columns that were chosen.
     *
     * @param metric the one that the user gave, if any
     */
    public VoronoiModel load(Terminal terminal, Path file, @Nullable Metric metric) throws IOException {
        VoronoiModel model = takeJoin(VoronoiModel.load(terminal.input(file), JoinSettings.NOTES), file);
        if (!coords.isEmpty() && !SavedColumns.lowerCase(coords).equals(SavedColumns.lowerCase(model.axisNames()))) {
            throw new IllegalArgumentException("--coords: " + file + " is a model, whose coordinates are fixed as "
                    + Messages.list(model.axisNames()) + "; --query-coords names those of the queries");
        }
        if (!values.isEmpty()) {
            model = model.withValues(SavedColumns.choose(model.columns(), values, "--values", file)
                    .toArray(Column[]::new));
        }
        if (keepsGaps()) {
            model = model.withValues(
                    model.columns().stream().map(Column::withGapsKept).toArray(Column[]::new));
        }
        storedTypes = StoredTypes.of(model);
        schema = Schema.of(model);
        if (metric == Metric.SPHERE && model.metric() != Metric.SPHERE) {
            GeographicAxes.checkOrder(terminal, file, model.axisNames());
        }
        checkAxes(terminal, metric, model.metric());
        return model;
    }

    /** Returns a saved model without the columns that are keys: its own, or those that {@code --by} picks. */
    private VoronoiModel takeJoin(VoronoiModel saved, Path file) {
        JoinSettings stored = JoinSettings.of(saved);
        if (joinOptions == null && !stored.isNone()) {
            throw new IllegalArgumentException(file + " was fitted with --by or --direction, which only predict,"
                    + " nearest and score follow; fit the samples again without");
        }
        VoronoiModel model = JoinSettings.without(saved);
        if (givenKeys().isEmpty()) {
            join = new JoinSettings(stored.keys(), directionOr(stored.direction()));
            return model;
        }
        List<Column> keys = SavedColumns.choose(saved.columns(), givenKeys(), "--by", file);
        join = new JoinSettings(keys, directionOr(stored.direction()));
        return model.withValues(model.columns().stream()
                .filter(column -> !Messages.names(keys).contains(column.name()))
                .toArray(Column[]::new));
    }

    private void checkAxes(Terminal terminal, @Nullable Metric given, Metric otherwise) {
        isPlaneByDefault = given == null && otherwise == Metric.EUCLIDEAN;
        GeographicAxes.check(
                terminal, schema().axisNames(), given != null ? given : otherwise, given == null, allowsSphere);
    }

    /** Points, as in GeoJSON, are called x and y, so only the queries' names may show that they are degrees. */
    void checkQueryAxes(Terminal terminal, List<String> names) {
        if (isPlaneByDefault && !GeographicAxes.areDegrees(schema().axisNames()) && names.size() == 2) {
            GeographicAxes.check(terminal, names, Metric.EUCLIDEAN, true, allowsSphere);
        }
    }
}
