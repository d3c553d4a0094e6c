package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Column;
import org.vornet.model.Predictions;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Times the strategies on your files, after warm-up: the fit, a batch, and one query at a time."
                + " With --strategy, times that one alone.",
        footer = "  vornet bench examples/samples.csv examples/queries.csv --strategy tree --csv")
final class BenchCommand implements Callable<Integer> {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.AUTO, Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK);

    /** Unless it is asked for by name, a strategy is left out if one query would take longer. */
    private static final double SLOWEST_QUERY_SECONDS = 2;

    /** About how many queries the shortest timing runs. */
    private static final int FEWEST_TIMED = 6;

    /** Takes every answer, so that the compiler cannot drop the work. */
    static volatile double sink;

    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(index = "1", paramLabel = "QUERIES", description = QueryOptions.QUERIES)
    Path queries;

    @Option(names = "--csv", order = 1, description = "Print CSV: strategy,threads,build_ms,batch_ns,single_ns.")
    boolean isCsv;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            order = 2,
            description = "End each timing once it has not got faster for S seconds. Default: 1.")
    double seconds = 1;

    @Mixin
    ModelOptions options;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("--seconds must be 0 or more");
        }
        VoronoiModel given = options.exactModel(samples, queryOptions, queries, false);
        double[] points = options.readAll(queryOptions, queries);
        if (points.length == 0) {
            throw new IllegalArgumentException(Terminal.name(queries) + " has no rows to time");
        }
        int threads =
                Objects.requireNonNullElse(options.threads, Runtime.getRuntime().availableProcessors());
        Function<Strategy, VoronoiModel> fit = fitter(given, threads);
        options.terminal().note("kernels: " + VoronoiModel.kernels() + "; times are the best round's, for each query");
        print("strategy", "threads", "build_ms", "batch_ns", "single_ns");
        for (Strategy strategy : options.strategy == null ? STRATEGIES : List.of(options.strategy)) {
            VoronoiModel model = fit.apply(strategy);
            if (options.strategy == null && TimeForecast.secondsPerQuery(model) > SLOWEST_QUERY_SECONDS) {
                options.terminal()
                        .warn(EnumNames.of(strategy) + " is left out, since one query would take seconds or more");
                continue;
            }
            TimeForecast.warnIfLong(options.terminal(), model, FEWEST_TIMED);
            if (strategy == Strategy.AUTO) {
                options.terminal().note("auto picks " + EnumNames.of(model.strategy()));
            }
            time(strategy, threads, () -> fit.apply(strategy), model, points);
        }
        return 0;
    }

    /** Fits a model's samples from the start. Its own builder would share what is built already. */
    private static Function<Strategy, VoronoiModel> fitter(VoronoiModel model, int threads) {
        int d = model.dimension();
        double[] sites = new double[model.size() * d];
        for (int row = 0; row < model.size(); row++) {
            System.arraycopy(model.site(row), 0, sites, row * d, d);
        }
        return strategy -> VoronoiModel.builder(sites, d)
                .skipInvalidSites(true)
                .values(model.columns())
                .ties(model.ties())
                .k(model.k())
                .combine(model.combine().orElse(null))
                .metric(model.metric())
                .scale(model.scale())
                .maxDistance(model.maxDistance())
                .fill(model.fill())
                .strategy(strategy)
                .threads(threads)
                .fit();
    }

    private void time(Strategy strategy, int threads, Supplier<VoronoiModel> fit, VoronoiModel model, double[] points)
            throws IOException {
        int count = points.length / model.dimension();
        boolean isNumeric = model.columns().stream().allMatch(Column::isNumeric);
        Stopwatch.Best build = Stopwatch.time(1, items -> () -> Objects.requireNonNull(fit.get()), seconds);
        Stopwatch.Best batch = Stopwatch.time(count, items -> batch(model, isNumeric, points, items), seconds);
        Stopwatch.Best single = Stopwatch.time(count, items -> () -> singly(model, isNumeric, points, items), seconds);
        if (Math.min(batch.items(), single.items()) < count) {
            options.terminal()
                    .note(EnumNames.of(strategy) + " was timed on the first queries: " + batch.items() + " as a batch, "
                            + single.items() + " singly");
        }
        print(
                EnumNames.of(strategy),
                String.valueOf(threads),
                String.format(Locale.ROOT, "%.3f", build.nanos() / 1e6),
                String.format(Locale.ROOT, "%.1f", batch.nanos()),
                String.format(Locale.ROOT, "%.1f", single.nanos()));
    }

    private static Runnable batch(VoronoiModel model, boolean isNumeric, double[] points, int count) {
        double[] batch = Arrays.copyOf(points, count * model.dimension());
        if (model.columns().isEmpty()) {
            int[] rows = new int[count];
            return () -> model.nearestRows(batch, rows);
        }
        if (isNumeric) {
            double[] out = new double[count * model.columns().size()];
            return () -> model.predict(batch, out);
        }
        return () -> {
            Predictions predictions = model.evaluate(batch);
            int labelled = 0;
            for (int query = 0; query < count; query++) {
                for (int column = 0; column < model.columns().size(); column++) {
                    labelled += predictions.text(query, column).length();
                }
            }
            sink = labelled;
        };
    }

    private static void singly(VoronoiModel model, boolean isNumeric, double[] points, int count) {
        double[] x = new double[model.dimension()];
        double sum = 0;
        for (int query = 0; query < count; query++) {
            for (int axis = 0; axis < x.length; axis++) {
                x[axis] = points[query * x.length + axis];
            }
            sum += model.columns().isEmpty()
                    ? model.nearestRow(x)
                    : isNumeric ? model.predict(x) : model.predictLabel(x) == null ? 0 : 1;
        }
        sink = sum;
    }

    private void print(String strategy, String threads, String build, String batch, String single) throws IOException {
        String format = isCsv ? "%s,%s,%s,%s,%s" : "%-8s %7s %12s %14s %14s";
        options.terminal().print(String.format(Locale.ROOT, format, strategy, threads, build, batch, single));
        options.terminal().flush();
    }
}
