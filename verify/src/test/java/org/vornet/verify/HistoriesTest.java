package org.vornet.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.Predictions;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/**
 * After any history of adding, removing, filtering, refitting, saving and loading, a model answers as the oracle does for the rows
 * that remain. Histories branch, and older models are asked after their descendants were made. Sites lie on a coarse grid, so that
 * ties and copies reach across segments.
 */
class HistoriesTest {
    private static final int STEPS = 30;

    /** A model with the samples that it should have. Those that take no part are null. */
    private record State(VoronoiModel model, List<Sample> samples, String history) {}

    /** A value is NaN where it is missing. The first is also the sample's label. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sample(double[] site, double[] values) {}

    private Random random;
    private Metric metric;
    private int d;
    private int side;
    private double[] gapShares;

    @Property(tries = 60, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyModelOfAHistoryIsTheOracles(@ForAll long seed) throws IOException {
        random = new Random(seed);
        List<State> states = new ArrayList<>(List.of(start()));
        for (int step = 0; step < STEPS; step++) {
            states.add(next(states.get(random.nextInt(8) > 0 ? step : random.nextInt(step + 1))));
        }
        for (int i = 0; i < 3; i++) {
            verify(states.get(i == 0 ? STEPS : random.nextInt(STEPS)));
        }
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private State start() {
        metric = pick(Metric.values());
        d = metric == Metric.SPHERE ? 2 : pick(1, 2, 3, 9);
        side = random.nextInt(2, 7);
        gapShares = new double[] {pick(0.0, 0.0, 0.1, 0.6), pick(0.0, 0.1, 0.6)};
        TieRule ties = pick(TieRule.FIRST, TieRule.FIRST, TieRule.VOTE, TieRule.MEAN, TieRule.SUM);
        VoronoiModel empty = VoronoiModel.empty(d).toBuilder()
                .metric(metric)
                .scale(metric == Metric.EUCLIDEAN ? pick(Scale.NONE, Scale.NONE, Scale.STD) : Scale.NONE)
                .strategy(pick(
                        Strategy.AUTO, Strategy.AUTO, Strategy.TREE, Strategy.SCAN, Strategy.SWEEP, Strategy.NETWORK))
                .k(pick(1, 1, 2, 5))
                .ties(ties)
                .skipInvalidSites(true)
                .fit();
        return add(
                new State(empty, List.of(), empty.toString()),
                pick(0, 1, empty.strategy() == Strategy.NETWORK ? 9 : 150));
    }

    private State next(State state) throws IOException {
        VoronoiModel model = state.model;
        int size = state.samples.size();
        int choice = size == 0 ? 0 : random.nextInt(12);
        if (choice < 5) {
            return add(state, model.strategy() == Strategy.NETWORK ? 1 : pick(0, 1, 1, 2, 5, 20));
        }
        if (choice < 8) {
            int[] rows = random.ints(pick(1, 1, 3, size / 3, random.nextInt(8) > 0 ? 2 : 9 * size), 0, size)
                    .toArray();
            return keep(
                    state, model.without(rows), row -> Arrays.stream(rows).noneMatch(gone -> gone == row), "without");
        }
        if (choice == 8) {
            // The array refuses a question about a later row.
            int[] tenants = random.ints(size, 0, 4).toArray();
            IntPredicate filter = row -> tenants[row] > 0;
            return keep(state, model.among(filter), filter, "among");
        }
        if (choice == 9) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            model.save(bytes);
            return keep(state, VoronoiModel.load(new ByteArrayInputStream(bytes.toByteArray())), row -> true, "saved");
        }
        if (choice == 10 && model.count() > 0 && model.strategy() != Strategy.NETWORK) {
            return keep(
                    state,
                    model.toBuilder()
                            .strategy(pick(Strategy.SCAN, Strategy.TREE))
                            .fit(),
                    row -> true,
                    "refit");
        }
        return keep(state, model.toBuilder().k(pick(1, 3)).fit(), row -> true, "k");
    }

    private static State keep(State state, VoronoiModel model, IntPredicate stays, String step) {
        List<Sample> samples = IntStream.range(0, state.samples.size())
                .mapToObj(row -> stays.test(row) ? state.samples.get(row) : null)
                .toList();
        return new State(model, samples, state.history + " " + step);
    }

    private State add(State state, int count) {
        List<Sample> added = Stream.generate(() -> new Sample(point(true), new double[] {value(0), value(1)}))
                .limit(count)
                .toList();
        double[] sites = added.stream()
                .flatMapToDouble(sample -> Arrays.stream(sample.site))
                .toArray();
        float[] floats = new float[sites.length];
        IntStream.range(0, sites.length).forEach(i -> floats[i] = (float) sites[i]);
        boolean asFloats = random.nextBoolean() && Arrays.stream(sites).noneMatch(x -> x == 0.1);
        VoronoiModel model = state.model.withAdded(
                asFloats ? PointBuffer.of(floats) : PointBuffer.of(sites),
                column(state.model, added, 0),
                column(state.model, added, 1));
        List<Sample> samples = new ArrayList<>(state.samples);
        added.forEach(sample ->
                samples.add(!Double.isNaN(sample.site[0]) && MetricsTest.isValid(sample.site, metric) ? sample : null));
        return new State(model, samples, state.history + " added " + count);
    }

    private double[] point(boolean mayBeInvalid) {
        int low = metric == Metric.SPHERE ? 0 : -1;
        double[] x = random.ints(d, low, side).mapToDouble(i -> 15.0 * i).toArray();
        x[0] = random.nextInt(60) > 0 ? x[0] : mayBeInvalid ? pick(Double.NaN, 0.1) : 0.1;
        return mayBeInvalid || MetricsTest.isValid(x, metric) ? x : point(false);
    }

    private double value(int column) {
        return random.nextDouble() < gapShares[column] ? Double.NaN : random.nextInt(1, 5);
    }

    /** The second column holds labels wherever the tie rule allows. */
    private static Column column(VoronoiModel model, List<Sample> samples, int column) {
        double[] values =
                samples.stream().mapToDouble(sample -> sample.values[column]).toArray();
        BitSet missing = new BitSet();
        IntStream.range(0, values.length).forEach(row -> missing.set(row, Double.isNaN(values[row])));
        String[] labels = Arrays.stream(values).mapToObj(Double::toString).toArray(String[]::new);
        return (column == 1 && !model.ties().isArithmetic()
                        ? Column.ofLabels("label", labels)
                        : Column.ofNumbers("v" + column, values))
                .withMissing(missing);
    }

    private void verify(State state) {
        VoronoiModel model = state.model;
        List<double[]> sites = state.samples.stream()
                .map(sample -> sample == null ? null : sample.site)
                .toList();
        assertThat(model.size()).isEqualTo(sites.size());
        assertThat(model.count())
                .as(state.history)
                .isEqualTo(sites.stream().filter(Objects::nonNull).count());
        assertThat(IntStream.range(0, sites.size())
                        .filter(row -> model.contains(row)
                                ? !Arrays.equals(model.site(row), sites.get(row))
                                : sites.get(row) != null))
                .as(state.history)
                .isEmpty();
        double[][] queries =
                Stream.generate(() -> point(false)).limit(pick(3, 18)).toArray(double[][]::new);
        Questions questions = new Questions(model, sites, hasValue(state, 0), queries, random);
        questions.ask(model, state.history);
        questions.askOfSamples(model, state.history);
        Predictions batch = model.evaluate(
                Arrays.stream(queries).flatMapToDouble(Arrays::stream).toArray());
        Predictions own = model.leaveOneOut();
        for (int column = 0; column < 2; column++) {
            for (int query = 0; query < queries.length; query++) {
                verifyValue(state, batch, query, column, questions.ofQueries[query], -1);
            }
            for (int i = 0; i < questions.own.length; i++) {
                verifyValue(state, own, questions.own[i], column, questions.ofOwn[i], questions.own[i]);
            }
        }
        assertThat(model.predict(queries[0])).isEqualByComparingTo(batch.number(0, 0));
    }

    private static IntPredicate hasValue(State state, int column) {
        return row -> !Double.isNaN(state.samples.get(row).values[column]);
    }

    private static void verifyValue(
            State state, Predictions predictions, int query, int column, MetricOracle distances, int leftOut) {
        VoronoiModel model = state.model;
        RankOracle oracle =
                distances.within(model.maxDistance(), hasValue(state, column).and(row -> row != leftOut));
        int[] used = model.ties() == TieRule.FIRST ? oracle.first(model.k()) : oracle.members(model.k());
        assertThat(predictions.hasValue(query, column)).as(state.history).isEqualTo(used.length > 0);
        if (used.length == 0) {
            return;
        }
        double[] values = state.samples.stream()
                .mapToDouble(sample -> sample == null ? 0 : sample.values[column])
                .toArray();
        String text = predictions.text(query, column);
        assertThat(Double.parseDouble(text))
                .as(state.history)
                .isEqualTo(RankOracle.combine(model.combine(column), used, values));
        if (model.combine(column) == Combine.VOTE) {
            long votes = Arrays.stream(used)
                    .filter(row -> values[row] == Double.parseDouble(text))
                    .count();
            assertThat(predictions.share(query, column, text))
                    .as(state.history)
                    .isEqualTo((double) votes / used.length);
        }
    }
}
