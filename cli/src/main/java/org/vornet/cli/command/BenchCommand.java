package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.bench.BenchReport;
import org.vornet.cli.bench.Benchmark;
import org.vornet.cli.bench.Machine;
import org.vornet.cli.bench.StrategyMap;
import org.vornet.cli.bench.StrategyTimes;
import org.vornet.cli.bench.Timing;
import org.vornet.cli.bench.Workload;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.picture.Chart;
import org.vornet.cli.picture.PngCanvas;
import org.vornet.cli.picture.StrategyChart;
import org.vornet.cli.picture.TimingChart;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Progress;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Times the strategies and a plain loop on your files, after warm-up: the fit, a batch, and one"
                + " query at a time. With --strategy, times that one alone.",
        footer = {
            "  vornet bench examples/samples.csv examples/queries.csv -o times.svg",
            "  vornet bench --map -o map.svg"
        })
final class BenchCommand implements Callable<Integer> {
    private static final List<Strategy> STRATEGIES =
            List.of(Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK);

    private static final Set<String> MAP_OPTIONS =
            Set.of("--map", "--output", "--csv", "--seconds", "--k", "--threads", "--quiet");

    /** Unless it is asked for by name, a strategy is left out if one query would take longer, for each of the seconds. */
    private static final double SLOWEST_QUERY_SECONDS = 2;

    /** About how many queries the shortest timing runs. */
    private static final int MIN_TIMED = 4;

    @Parameters(index = "0", arity = "0..1", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    @Nullable
    Path samples;

    @Parameters(index = "1", arity = "0..1", paramLabel = "QUERIES", description = QueryOptions.QUERIES)
    @Nullable
    Path queries;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 1,
            description = "Also draw a chart, as .svg or .png.")
    @Nullable
    Path file;

    @Option(
            names = "--csv",
            order = 2,
            description = "Print CSV: strategy,threads,build_ms,batch_ns,single_ns, and then the spreads and more.")
    boolean isCsv;

    @Option(
            names = "--within",
            paramLabel = "R",
            order = 3,
            description = "Time the search for all samples within R, or with --k the first K of them.")
    @Nullable
    Double within;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            order = 4,
            description = "How long a timing takes, unless it needs longer to settle. Default: 1.")
    double seconds = 1;

    @Option(
            names = "--map",
            order = 5,
            description = "Take no files, and find which strategy wins over the number of samples and of axes.")
    boolean isMap;

    @Mixin
    ModelOptions options;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        requireValid();
        Terminal terminal = options.terminal();
        Path[] inputs = samples == null || queries == null ? new Path[0] : new Path[] {samples, queries};
        try (Destination output = Destination.open(terminal, file, inputs)) {
            Chart chart = isMap ? map() : time(inputs[0], inputs[1]);
            terminal.flush();
            if (file != null) {
                chart.write(output.stream(), Destination.extension(file).equals(".svg"));
                output.commit();
            }
        }
        return 0;
    }

    private void requireValid() throws IOException {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new IllegalArgumentException("--seconds must be 0 or more");
        }
        options.requireDistance("--within", within, samples);
        if (isMap ? samples != null : queries == null) {
            throw new IllegalArgumentException("bench takes either SAMPLES and QUERIES, or --map and no files");
        }
        for (OptionSpec option : options.command.commandLine().getParseResult().matchedOptions()) {
            if (isMap && !MAP_OPTIONS.contains(option.longestName())) {
                throw new IllegalArgumentException(
                        "--map makes up its own data, so it takes no " + option.longestName());
            }
        }
        options.requireValid(samples);
        if (file != null && Destination.extension(file).equals(".png")) {
            PngCanvas.requireFonts();
        } else if (file != null && !Destination.extension(file).equals(".svg")) {
            throw new IllegalArgumentException(
                    "cannot write " + file + ": a chart is .svg or .png; --csv prints the figures as CSV");
        }
    }

    private Chart time(Path samples, Path queries) throws IOException {
        Terminal terminal = options.terminal();
        VoronoiModel model = options.exactModel(samples, queryOptions, queries, false);
        if (model.count() == 0) {
            throw new IllegalArgumentException(Terminal.name(samples) + " has no samples to time");
        }
        Workload workload = workload(model, queries);
        int threads =
                Objects.requireNonNullElse(options.threads, Runtime.getRuntime().availableProcessors());
        Benchmark benchmark = new Benchmark(model, workload, threads, seconds);
        terminal.note(Machine.describe());
        terminal.note(
                "times are for one query: the median of the rounds, and as its spread the distance of the quartiles");
        boolean isAutoAlone = options.strategy == Strategy.AUTO;
        Strategy auto = options.strategy == null || isAutoAlone
                ? model.toBuilder().strategy(Strategy.AUTO).fit().strategy()
                : null;
        if (auto != null) {
            terminal.note("auto picks " + EnumNames.of(auto) + ", and has its times");
        }
        List<Strategy> chosen = affordable(model);
        List<StrategyTimes> times = new ArrayList<>();
        Timing loop;
        try (Progress progress = terminal.progress("timings")) {
            AtomicInteger done = new AtomicInteger();
            for (Strategy strategy : chosen) {
                times.add(benchmark.measure(
                        strategy == auto ? Strategy.AUTO : strategy,
                        () -> progress.update(done.incrementAndGet(), 3L * chosen.size() + 1)));
            }
            loop = benchmark.measurePlainLoop();
        }
        BenchReport report = new BenchReport(times, auto, isAutoAlone, loop, threads);
        report.warn(terminal, workload.size());
        if (isCsv) {
            report.printCsv(terminal);
        } else {
            report.printTable(terminal);
        }
        String name = Terminal.isDash(samples) ? "stdin" : String.valueOf(samples.getFileName());
        return new TimingChart(report, name, describe(model, workload));
    }

    private Workload workload(VoronoiModel model, Path queries) throws IOException {
        double[] points = options.readAll(queryOptions, queries);
        if (points.length == 0) {
            throw new IllegalArgumentException(Terminal.name(queries) + " has no rows to time");
        }
        if (within == null) {
            return new Workload(points, model.dimension(), Math.min(model.k(), model.size()), null);
        }
        int k = Objects.requireNonNullElse(options.k, VoronoiModel.ALL);
        return new Workload(points, model.dimension(), k, options.input.fromDistance(within));
    }

    /** Returns the strategy that was asked for, or all that would not take too long. */
    private List<Strategy> affordable(VoronoiModel model) {
        if (options.strategy != null) {
            TimeForecast.warnIfLong(options.terminal(), model, MIN_TIMED);
            return List.of(options.strategy);
        }
        List<Strategy> chosen = new ArrayList<>();
        for (Strategy strategy : STRATEGIES) {
            if (TimeForecast.secondsPerQuery(model, strategy) <= SLOWEST_QUERY_SECONDS * Math.max(1, seconds)) {
                chosen.add(strategy);
            } else {
                options.terminal()
                        .warn(EnumNames.of(strategy) + " is left out, since one query would take seconds or more;"
                                + " --strategy " + EnumNames.of(strategy) + " times it");
            }
        }
        return chosen;
    }

    private String describe(VoronoiModel model, Workload workload) {
        String question = within == null
                ? nearest(model.k())
                : (options.k == null ? "all" : nearest(options.k)) + " within " + Decimals.toString(within);
        return String.format(
                Locale.ROOT,
                "%,d samples, %s, %,d queries; %s; %s distance",
                model.count(),
                Messages.count(model.dimension(), "axis", "axes"),
                workload.size(),
                question,
                EnumNames.of(model.metric()));
    }

    private static String nearest(int k) {
        return k == 1 ? "the nearest" : "the " + k + " nearest";
    }

    private Chart map() throws IOException {
        Terminal terminal = options.terminal();
        int k = Objects.requireNonNullElse(options.k, 1);
        int threads = Objects.requireNonNullElse(options.threads, 1);
        terminal.note(Machine.describe());
        List<StrategyMap.Cell> cells;
        try (Progress progress = terminal.progress("cells")) {
            cells = new StrategyMap(k, threads, seconds).measure(StrategyMap.SIZES, StrategyMap.DIMENSIONS, progress);
        }
        terminal.print("distribution,n,d,winner,batch_ns,auto_over_winner,settled");
        for (StrategyMap.Cell cell : cells) {
            terminal.print(String.format(
                    Locale.ROOT,
                    "%s,%d,%d,%s,%.1f,%.2f,%b",
                    EnumNames.of(cell.distribution()),
                    cell.n(),
                    cell.d(),
                    EnumNames.of(cell.winner()),
                    cell.timing().median(),
                    cell.autoShare(),
                    cell.timing().doubt() == null));
        }
        long unsettled =
                cells.stream().filter(cell -> cell.timing().doubt() != null).count();
        if (unsettled > 0) {
            terminal.warn("the timing of " + unsettled + " of " + cells.size() + " cells did not settle");
        }
        return new StrategyChart(
                cells, "Made-up data; " + nearest(k) + "; " + Messages.count(threads, "thread", "threads"));
    }
}
