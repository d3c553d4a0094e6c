package org.vornet.cli.pipeline;

import java.util.function.Consumer;
import org.vornet.io.Queries.Batch;
import org.vornet.model.PairConsumer;
import org.vornet.model.Predictions;
import org.vornet.model.Score;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;

/** The search in which every sample may answer every query. */
final class ModelSearch extends SampleSearch {
    ModelSearch(VoronoiModel model) {
        super(model);
    }

    @Override
    public boolean mayNotAnswer() {
        return model.maxDistance() < Double.POSITIVE_INFINITY || model.count() == 0;
    }

    @Override
    public void warnOfUnknownKeys(Consumer<String> warnings) {}

    @Override
    public void score(Batch batch, Score[] scores) {
        for (int i = 0; i < scores.length; i++) {
            scores[i] = scores[i] == null
                    ? Score.of(model, batch.coordinates(), i, batch.expected(i))
                    : scores[i].plus(model, batch.coordinates(), i, batch.expected(i));
        }
    }

    @Override
    public Score scoreOthers(int column) {
        return Score.leaveOneOut(model, column);
    }

    @Override
    BatchAnswers evaluate(Batch batch) {
        return new Found(model.evaluate(batch.coordinates()));
    }

    @Override
    BatchAnswers leaveOneOut() {
        return new Found(model.leaveOneOut());
    }

    @Override
    void predict(Batch batch, double[] out) {
        model.predict(batch.coordinates(), out);
    }

    @Override
    void pairs(Batch batch, int k, PairConsumer consumer) {
        model.within(batch.coordinates(), model.maxDistance(), k, consumer);
    }

    @Override
    void pairsOfOthers(int k, PairConsumer consumer) {
        model.othersWithin(model.maxDistance(), k, consumer);
    }

    @Override
    int[] count(Batch batch) {
        int[] counts = new int[batch.coordinates().length / model.dimension()];
        model.countWithin(batch.coordinates(), model.maxDistance(), counts);
        return counts;
    }

    @Override
    int[] countOthers() {
        int[] counts = new int[model.size()];
        model.countOthersWithin(model.maxDistance(), counts);
        return counts;
    }

    private record Found(Predictions all) implements BatchAnswers {
        @Override
        public int size() {
            return all.size();
        }

        @Override
        public int row(int query) {
            return all.row(query);
        }

        @Override
        public boolean isTied(int query) {
            return all.isTied(query);
        }

        @Override
        public int[] members(int query) {
            return all.members(query);
        }

        @Override
        public double distance(int query) {
            return all.distance(query);
        }

        @Override
        public boolean hasValue(int query, int column) {
            return all.hasValue(query, column);
        }

        @Override
        public double number(int query, int column) {
            return all.number(query, column);
        }

        @Override
        public String text(int query, int column) {
            return all.text(query, column);
        }

        @Override
        public double share(int query, int column, String label) {
            return all.share(query, column, label);
        }
    }
}
