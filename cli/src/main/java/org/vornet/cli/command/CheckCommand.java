package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.AuditJob;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.NearestRows;
import org.vornet.io.Table;
import org.vornet.model.CrossCheck;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Compares all strategies' members, or audits the nearest rows that another tool gave."
                + " Exits with 1 if it finds a difference.",
        footer = {
            "  vornet check examples/samples.csv examples/queries.csv",
            "  vornet check examples/samples.csv examples/queries.csv --against examples/nearest.csv"
        })
final class CheckCommand implements Callable<Integer> {
    private static final int DIFFERENT = 1;
    private static final int DIFFERENCES_SHOWN = 10;

    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(index = "1", paramLabel = "QUERIES", description = QueryOptions.QUERIES)
    Path queries;

    @Option(
            names = "--against",
            paramLabel = "FILE",
            order = 1,
            description =
                    "Audit these nearest rows, counted from 0, and give their recall: a table, .npy or .ivecs file"
                            + " with a line for each query. It has K columns, or one called row.")
    @Nullable
    Path against;

    @Option(
            names = "--budget",
            paramLabel = "N",
            order = 2,
            description =
                    "The multiply-adds that each strategy but the tree may spend. It runs on as many of the first"
                            + " queries as they allow. The network gets K times as many, up to ten times. Default: 2e9, which takes some seconds.")
    double budget = 2e9;

    @Mixin
    ModelOptions options;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        if (!(budget >= 0)) {
            throw new IllegalArgumentException("--budget must be 0 or more");
        }
        boolean agrees = against == null ? crossCheck() : audit(against);
        return agrees ? 0 : DIFFERENT;
    }

    private boolean crossCheck() throws IOException {
        VoronoiModel model = options.exactModel(samples, queryOptions, queries, false);
        double[] points = options.readAll(queryOptions, queries);
        if (points.length == 0) {
            throw new IllegalArgumentException(Terminal.name(queries) + " has no rows to check");
        }
        CrossCheck check;
        try {
            check = CrossCheck.of(model, points, (long) budget);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    Terminal.name(queries) + ": " + Messages.withAxisName(e, model.axisNames(), true), e);
        }
        Terminal terminal = options.terminal();
        terminal.print("queries", check.queries());
        terminal.print("tied", check.tied());
        terminal.print("budget", (long) budget);
        Map<String, Integer> checked = new LinkedHashMap<>();
        for (Strategy strategy : List.of(Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK)) {
            terminal.print(EnumNames.of(strategy) + "_checked", check.checked(strategy));
            checked.put(EnumNames.of(strategy), check.checked(strategy));
        }
        terminal.print("full_network_checked", check.fullNetworkChecked());
        checked.put("the network in full", check.fullNetworkChecked());
        terminal.print("plain_network_checked", check.plainChecked());
        terminal.print("plain_network_wrong", check.plainWrong());
        List<CrossCheck.Difference> differences = check.differences();
        terminal.print("differences", differences.size());
        for (CrossCheck.Difference difference :
                differences.subList(0, Math.min(DIFFERENCES_SHOWN, differences.size()))) {
            terminal.print(
                    "difference",
                    "query " + difference.query() + ": " + EnumNames.of(difference.strategy()) + " gives "
                            + difference.members() + ", tree gives " + difference.treeMembers());
        }
        giveVerdict(check, checked);
        return differences.isEmpty();
    }

    private void giveVerdict(CrossCheck check, Map<String, Integer> checked) {
        List<String> gaps = new ArrayList<>();
        checked.forEach((name, count) -> {
            if (count < check.queries()) {
                gaps.add(name + " on " + (count == 0 ? "any query" : check.queries() - count + " of the queries"));
            }
        });
        Terminal terminal = options.terminal();
        if (!check.differences().isEmpty()) {
            terminal.note("the strategies differ; please report it");
        } else if (gaps.isEmpty()) {
            terminal.note("all strategies agree");
        } else {
            String verdict = "no difference was found, but not checked: " + String.join("; ", gaps)
                    + ". A larger --budget checks more";
            if (checked.containsValue(0)) {
                terminal.warn(verdict);
            } else {
                terminal.note(verdict);
            }
        }
    }

    private boolean audit(Path file) throws IOException {
        List<String> doubts = new ArrayList<>();
        queryOptions.judgeLastColumn(options.input, warning -> {
            doubts.add(warning);
            return false;
        });
        VoronoiModel model = options.exactModel(samples, queryOptions, queries, false);
        Terminal terminal = options.terminal();
        try (QueryStream stream = options.stream(queryOptions, queries, model);
                Table table = options.input.files.open(terminal, file, "against")) {
            NearestRows given = new NearestRows(table, model);
            AuditJob audit = new AuditJob(model, given);
            if (!doubts.isEmpty() && options.input.keepsUnits()) {
                audit.tryValueAsAxis(stream.queries().columnNames());
            }
            stream.forEach(audit);
            given.finish();
            if (stream.queryCount() == 0) {
                throw new IllegalArgumentException(Terminal.name(queries) + " has no rows to check");
            }
            stream.summarize("");
            if (!audit.hasTriedBoth()) {
                doubts.forEach(terminal::warn);
            }
            return audit.print(terminal, Terminal.name(samples));
        }
    }
}
