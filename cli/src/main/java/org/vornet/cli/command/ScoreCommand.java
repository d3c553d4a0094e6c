package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.JoinOptions;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.pipeline.SampleSearch;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.TieException;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description =
                "Compares the predictions with values that are known. Without TEST, it predicts each sample from all"
                        + " the others (leave one out), which is how to choose --k or --scale.",
        footer = {
            "  vornet score examples/samples.csv examples/test.csv",
            "  vornet score examples/beans.csv --k 5 --scale std"
        })
final class ScoreCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TEST",
            description = "Queries with their true values: a text table or a .npy array; - is stdin.")
    @Nullable
    Path test;

    @Mixin
    ModelOptions options;

    @Mixin
    JoinOptions.WithQueries join;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        options.input.allowJoin(join);
        VoronoiModel model = options.exactModel(samples, queryOptions, test, true);
        List<Column> columns = model.columns();
        if (columns.isEmpty()) {
            throw new IllegalArgumentException(
                    Terminal.name(samples) + " has no value column to score; --values chooses one");
        }
        SampleSearch search = options.search(model);
        Score[] scores = test == null ? leaveOneOut(search) : score(search, test);
        for (int i = 0; i < scores.length; i++) {
            print(scores[i], scores.length == 1 ? "" : columns.get(i).name() + ".", search);
        }
        return 0;
    }

    private Score[] leaveOneOut(SampleSearch search) {
        VoronoiModel model = search.model();
        if (model.count() < 2) {
            throw new IllegalArgumentException(Terminal.name(samples)
                    + (model.count() == 0 ? " has no sample to score" : " has one sample, so no other can predict it"));
        }
        TimeForecast.warnIfLong(options.terminal(), model, model.size());
        Score[] scores = new Score[model.columns().size()];
        try {
            Arrays.setAll(scores, search::scoreOthers);
        } catch (TieException tie) {
            throw new IllegalArgumentException(
                    Terminal.name(samples) + ", row " + tie.query() + ": the sample" + Messages.tie(tie), tie);
        }
        options.terminal()
                .note("each sample against the others" + (scores.length == 1 ? ": " + inWords(scores[0], model) : ""));
        return scores;
    }

    private Score[] score(SampleSearch search, Path file) throws IOException {
        VoronoiModel model = search.model();
        List<Column> columns = model.columns();
        Score[] scores = new Score[columns.size()];
        try (QueryStream stream = options.stream(queryOptions, file, model)) {
            stream.queries().expectValues(columns);
            stream.forEach(batch -> search.score(batch, scores));
            search.warnOfUnknownKeys(options.terminal()::warn);
            for (int i = 0; i < scores.length; i++) {
                requireRows(Terminal.name(file), scores[i] == null ? 0 : scores[i].rows(), stream, columns.get(i));
            }
            stream.summarize(scores.length == 1 ? "; " + inWords(scores[0], model) : "");
        }
        return scores;
    }

    private void requireRows(String file, int scored, QueryStream stream, Column column) {
        if (scored == 0) {
            throw new IllegalArgumentException(
                    file + " has no row with its coordinates and a value of " + column.name() + " to score");
        }
        if (scored < stream.queryCount()) {
            options.terminal()
                    .warn(file + ": " + Messages.count(stream.queryCount() - scored, "row", "rows")
                            + " not scored for column " + column.name() + ", where the value is missing");
        }
    }

    private static String inWords(Score score, VoronoiModel model) {
        if (model.k() > 1
                && model.combine(0) != Combine.VOTE
                && score.rmsError().isPresent()) {
            return String.format(
                    Locale.ROOT,
                    "RMS error %.4g for the %s of the %d nearest%s",
                    score.rmsError().orElseThrow(),
                    EnumNames.of(model.combine(0)),
                    model.k(),
                    model.combine().isEmpty() && !model.ties().isArithmetic()
                            ? "; if the numbers are classes, give --combine vote"
                            : "");
        }
        return String.format(
                Locale.ROOT, "%d of %d correct (%.2f%%)", score.correct(), score.rows(), 100 * score.accuracy());
    }

    private void print(Score score, String prefix, SampleSearch search) throws IOException {
        Terminal terminal = options.terminal();
        terminal.print(prefix + "rows", score.rows());
        terminal.print(prefix + "tied", score.tied());
        terminal.print(prefix + "correct", score.correct());
        terminal.print(prefix + "accuracy", score.accuracy());
        if (score.rmsError().isPresent()) {
            terminal.print(prefix + "rms_error", score.rmsError().orElseThrow());
            terminal.print(prefix + "max_error", score.maxError().orElseThrow());
        }
        if (search.mayNotAnswer()) {
            terminal.print(prefix + "unanswered", score.unanswered());
        }
    }
}
