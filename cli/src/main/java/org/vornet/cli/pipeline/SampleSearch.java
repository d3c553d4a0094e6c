package org.vornet.cli.pipeline;

import java.util.function.Consumer;
import org.vornet.io.Queries.Batch;
import org.vornet.model.PairConsumer;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;
import org.vornet.model.join.JoinSettings;

/** The questions that the commands put to a model, whether all samples answer or only those of a query's key and direction. */
public abstract class SampleSearch {
    final VoronoiModel model;

    SampleSearch(VoronoiModel model) {
        this.model = model;
    }

    public static SampleSearch of(VoronoiModel model, JoinSettings join, int threads) {
        return join.isNone() ? new ModelSearch(model) : new JoinSearch(model, join, threads);
    }

    public final VoronoiModel model() {
        return model;
    }

    /** Returns whether a query may be left without an answer. */
    public abstract boolean mayNotAnswer();

    /** Tells of the keys so far that no sample has. */
    public abstract void warnOfUnknownKeys(Consumer<String> warnings);

    /** Adds a batch to each column's score, which is null at first. */
    public abstract void score(Batch batch, Score[] scores);

    /** Scores each sample's value against what the others predict. */
    public abstract Score scoreOthers(int column);

    abstract BatchAnswers evaluate(Batch batch);

    abstract BatchAnswers leaveOneOut();

    /** Writes each query's numbers, one after another. */
    abstract void predict(Batch batch, double[] out);

    /** Hands over each query's first k rows within the maximum distance. */
    abstract void pairs(Batch batch, int k, PairConsumer consumer);

    /** Does what {@link #pairs} does with each sample as a query that leaves itself out. */
    abstract void pairsOfOthers(int k, PairConsumer consumer);

    /** Returns how many rows each query has within the maximum distance. */
    abstract int[] count(Batch batch);

    /** Does what {@link #count} does with each sample as a query that leaves itself out. */
    abstract int[] countOthers();
}
