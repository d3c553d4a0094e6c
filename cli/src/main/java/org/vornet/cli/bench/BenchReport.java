package org.vornet.cli.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Strategy;

/**
 * The figures of one run of {@code bench}.
 *
 * @param auto the strategy that {@code auto} picks, whose times it repeats, or null if it gets no row
 * @param isAutoAlone whether that is the only row
 */
public record BenchReport(
        List<StrategyTimes> strategies, @Nullable Strategy auto, boolean isAutoAlone, Timing loop, int threads) {
    private static final String CSV_HEADER = "strategy,threads,build_ms,batch_ns,single_ns,"
            + "batch_low_ns,batch_high_ns,single_low_ns,single_high_ns,p50_ns,p99_ns,heap_bytes,loop_ns,settled";

    private static final String TABLE = "%-10s %7s %9s %14s %6s %14s %6s %14s %14s %9s %9s";

    /** Prints a line for {@code auto} and each strategy. The plain loop's time is a column. */
    public void printCsv(Terminal terminal) throws IOException {
        terminal.print(CSV_HEADER);
        for (Row row : rows()) {
            StrategyTimes times = row.times;
            terminal.print(format(
                    "%s,%d,%.3f,%.1f,%.1f,%.1f,%.1f,%.1f,%.1f,%.1f,%.1f,%d,%.1f,%b",
                    row.name,
                    threads,
                    times.build() / 1e6,
                    times.batch().median(),
                    times.single().median(),
                    times.batch().low(),
                    times.batch().high(),
                    times.single().low(),
                    times.single().high(),
                    times.p50(),
                    times.p99(),
                    times.heapBytes(),
                    loop.median(),
                    times.isSettled()));
        }
    }

    /** Prints a table to read. A question mark follows a timing that did not settle. */
    public void printTable(Terminal terminal) throws IOException {
        terminal.print(format(
                TABLE,
                "strategy",
                "threads",
                "build_ms",
                "batch_ns",
                "spread",
                "single_ns",
                "spread",
                "p50_ns",
                "p99_ns",
                "heap_mb",
                "vs_loop"));
        for (Row row : rows()) {
            StrategyTimes times = row.times;
            terminal.print(format(
                    TABLE,
                    row.name,
                    threads,
                    format("%.3f", times.build() / 1e6),
                    median(times.batch()),
                    spread(times.batch()),
                    median(times.single()),
                    spread(times.single()),
                    format("%.0f", times.p50()),
                    format("%.0f", times.p99()),
                    format("%.2f", times.heapBytes() / 1e6),
                    Figures.rounded(loop.median() / times.batch().median()) + "x"));
        }
        terminal.print(format(
                TABLE,
                "plain loop",
                1,
                "-",
                median(loop),
                spread(loop),
                median(loop),
                spread(loop),
                "-",
                "-",
                "-",
                "1x"));
    }

    private record Row(String name, StrategyTimes times) {}

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (StrategyTimes times : strategies) {
            if (times.strategy() == auto) {
                rows.add(0, new Row("auto", times));
            }
            if (!isAutoAlone) {
                rows.add(new Row(EnumNames.of(times.strategy()), times));
            }
        }
        return rows;
    }

    private static String median(Timing timing) {
        return format("%.1f", timing.median());
    }

    private static String spread(Timing timing) {
        return format("%.0f%%", 100 * (timing.high() - timing.low()) / timing.median())
                + (timing.doubt() == null ? "" : "?");
    }

    /** Says which timings did not settle, and which were taken on some of so many queries only. */
    public void warn(Terminal terminal, int queries) {
        for (StrategyTimes times : strategies) {
            String name = EnumNames.of(times.strategy());
            if (Math.min(times.batch().items(), times.single().items()) < queries) {
                terminal.note(name + " was timed on some of the queries: "
                        + times.batch().items() + " as a batch, "
                        + times.single().items() + " singly");
            }
            warn(terminal, name + " in a batch", times.batch());
            warn(terminal, name + " in single calls", times.single());
        }
        warn(terminal, "the plain loop", loop);
    }

    private static void warn(Terminal terminal, String what, Timing timing) {
        if (timing.doubt() != null) {
            terminal.warn("the timing of " + what + " did not settle: " + timing.doubt());
        }
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
