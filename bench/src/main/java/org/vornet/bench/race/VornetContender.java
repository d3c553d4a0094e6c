package org.vornet.bench.race;

import java.util.Arrays;
import java.util.function.Supplier;
import org.vornet.model.Metric;
import org.vornet.model.PairConsumer;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** The library's public calls. Each sample's value is its row. */
final class VornetContender implements Contender {
    /** What is asked, and of which kind of model. A radius of NaN asks for the k nearest. */
    record Question(int k, double radius, Metric metric, Strategy strategy, int threads) {}

    private final VoronoiModel model;
    private final int k;
    private final double radius;
    private final Results one;
    private final Results all;
    private int pairs;
    private final PairConsumer countPair = (query, rank, row, distance) -> pairs++;

    /** The caller's arrays, which a program would reuse. */
    private static final class Results {
        final int[] rows;
        final double[] distances;

        Results(int length) {
            rows = new int[length];
            distances = new double[length];
        }
    }

    private VornetContender(VoronoiModel model, Question question, Results all) {
        this.model = model;
        this.k = question.k();
        this.radius = question.radius();
        this.one = new Results(k);
        this.all = all;
    }

    static Supplier<Contender> on(double[] sites, int d, Question question, int queries) {
        double[] values = new double[sites.length / d];
        Arrays.setAll(values, row -> row);
        Results all = new Results(queries * question.k());
        return () -> new VornetContender(
                VoronoiModel.builder(sites, d)
                        .values(values)
                        .metric(question.metric())
                        .strategy(question.strategy())
                        .threads(question.threads())
                        .fit(),
                question,
                all);
    }

    @Override
    public void warmUp() {
        model.warmUp();
    }

    @Override
    public int answer(double[] x) {
        if (!Double.isNaN(radius)) {
            pairs = 0;
            model.within(x, radius, VoronoiModel.ALL, countPair);
            return pairs;
        }
        if (k == 1) {
            return (int) model.predict(x);
        }
        model.nearest(x, k, one.rows, one.distances);
        return one.rows[k - 1];
    }

    @Override
    public void answerAll(double[] queries, int d, double[] answers) {
        if (!Double.isNaN(radius)) {
            Arrays.fill(answers, 0);
            model.within(queries, radius, VoronoiModel.ALL, (query, rank, row, distance) -> answers[query] = rank);
        } else if (k == 1) {
            model.predict(queries, answers);
        } else {
            model.nearest(queries, k, all.rows, all.distances);
            Arrays.setAll(answers, query -> all.rows[query * k + k - 1]);
        }
    }
}
