package org.vornet.cli.pipeline;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Messages;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Column;
import org.vornet.model.PairConsumer;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;
import org.vornet.model.join.Join;
import org.vornet.model.join.JoinSettings;
import org.vornet.model.join.JoinedAnswers;
import org.vornet.model.join.KeyedQueries;

/** The search under {@code --by} and {@code --direction}. */
final class JoinSearch extends SampleSearch {
    private final Join join;
    private final List<Column> sampleKeys;
    private @Nullable Batch lastBatch;
    private @Nullable KeyedQueries lastQueries;
    private long unknown;
    private String firstUnknown = "";

    JoinSearch(VoronoiModel model, JoinSettings settings, int threads) {
        super(model);
        join = new Join(model, settings, threads);
        sampleKeys = settings.keys();
    }

    /** Looks up a batch's keys, and counts the unknown ones, once however often it is asked about. */
    @SuppressWarnings("ReferenceEquality")
    private KeyedQueries queries(Batch batch) {
        KeyedQueries queries = lastQueries;
        if (batch != lastBatch || queries == null) {
            queries = join.queries(batch.coordinates(), batch.keys());
            for (int query = 0; query < queries.size() && model.size() > 0; query++) {
                if (!queries.isKnown(query) && unknown++ == 0) {
                    firstUnknown = batch.placeOfQuery(query) + ": no sample has " + describe(batch.keys(), query);
                }
            }
            lastBatch = batch;
            lastQueries = queries;
        }
        return queries;
    }

    private static String describe(List<Column> keys, int row) {
        StringJoiner text = new StringJoiner(" and ");
        for (Column key : keys) {
            text.add(Messages.list(List.of(key.name() + " \"" + key.text(row) + "\"")));
        }
        return text.toString();
    }

    @Override
    public boolean mayNotAnswer() {
        return true;
    }

    @Override
    public void warnOfUnknownKeys(Consumer<String> warnings) {
        if (unknown > 0) {
            warnings.accept(firstUnknown + ", so the query gets no answer"
                    + (unknown == 1 ? "" : ", and " + unknown + " have such a key in all")
                    + "; the first sample has " + describe(sampleKeys, 0));
        }
    }

    @Override
    public void score(Batch batch, Score[] scores) {
        JoinedAnswers answers = join.evaluate(queries(batch));
        for (int i = 0; i < scores.length; i++) {
            scores[i] = answers.score(scores[i], i, batch.expected(i));
        }
    }

    @Override
    public Score scoreOthers(int column) {
        return join.scoreOthers(column);
    }

    @Override
    BatchAnswers evaluate(Batch batch) {
        return join.evaluate(queries(batch));
    }

    @Override
    BatchAnswers leaveOneOut() {
        return join.evaluate(join.samples());
    }

    @Override
    void predict(Batch batch, double[] out) {
        BatchAnswers answers = evaluate(batch);
        int columns = model.columns().size();
        for (int i = 0; i < out.length; i++) {
            out[i] = answers.number(i / columns, i % columns);
        }
    }

    @Override
    void pairs(Batch batch, int k, PairConsumer consumer) {
        join.pairs(queries(batch), k, consumer);
    }

    @Override
    void pairsOfOthers(int k, PairConsumer consumer) {
        join.pairs(join.samples(), k, consumer);
    }

    @Override
    int[] count(Batch batch) {
        return join.count(queries(batch));
    }

    @Override
    int[] countOthers() {
        return join.count(join.samples());
    }
}
