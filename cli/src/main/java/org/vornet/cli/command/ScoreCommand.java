package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.vornet.cli.input.QueryOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.QueryStream;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Column;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "score",
        description = "Compares the predictions with values that are known.",
        footer = "  vornet score examples/samples.csv examples/test.csv")
final class ScoreCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Parameters(
            index = "1",
            paramLabel = "TEST",
            description = "Queries with their true values: a text table or a .npy array; - is stdin.")
    Path test;

    @Mixin
    ModelOptions options;

    @Mixin
    QueryOptions queryOptions;

    @Override
    public Integer call() throws IOException {
        VoronoiModel model = options.exactModel(samples, queryOptions, test, true);
        List<Column> columns = model.columns();
        Score[] scores = new Score[columns.size()];
        try (QueryStream stream = options.stream(queryOptions, test, model)) {
            stream.queries().expectValues(columns);
            stream.forEach(batch -> {
                for (int i = 0; i < scores.length; i++) {
                    scores[i] = scores[i] == null
                            ? Score.of(model, batch.coordinates(), i, batch.expected(i))
                            : scores[i].plus(model, batch.coordinates(), i, batch.expected(i));
                }
            });
            for (int i = 0; i < scores.length; i++) {
                requireRows(scores[i] == null ? 0 : scores[i].rows(), stream, columns.get(i));
            }
            stream.summarize(scores.length == 1 ? "; " + inWords(scores[0]) : "");
        }
        for (int i = 0; i < scores.length; i++) {
            print(scores[i], scores.length == 1 ? "" : columns.get(i).name() + ".", model);
        }
        return 0;
    }

    private void requireRows(int scored, QueryStream stream, Column column) {
        String file = Terminal.name(test);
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

    private static String inWords(Score score) {
        return String.format(
                Locale.ROOT, "%d of %d correct (%.2f%%)", score.correct(), score.rows(), 100 * score.accuracy());
    }

    private void print(Score score, String prefix, VoronoiModel model) throws IOException {
        Terminal terminal = options.terminal();
        terminal.print(prefix + "rows", score.rows());
        terminal.print(prefix + "tied", score.tied());
        terminal.print(prefix + "correct", score.correct());
        terminal.print(prefix + "accuracy", score.accuracy());
        if (score.rmsError().isPresent()) {
            terminal.print(prefix + "rms_error", score.rmsError().orElseThrow());
            terminal.print(prefix + "max_error", score.maxError().orElseThrow());
        }
        if (Double.isFinite(model.maxDistance())) {
            terminal.print(prefix + "unanswered", score.unanswered());
        }
    }
}
