package org.vornet.model.join;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Predictions;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/** A join must answer as the model does when the rows that a query may not meet have no value. */
class JoinTest {
    private static final int QUERIES = 8;

    @Test
    void answersAreThoseOfTheRowsWithTheKeyAndInTheDirection() {
        for (int seed = 0; seed < 240; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            VoronoiModel model = model(random);
            Column keys = labels("key", model.size(), 3, random);
            Direction direction = Join.isLine(model) ? pick(random, Direction.values()) : Direction.NEAREST;
            Join join = new Join(model, new JoinSettings(List.of(keys), direction), 1);
            boolean isOwn = seed % 3 == 0;
            double[] points = grid(QUERIES * model.dimension(), random);
            Column queryKeys = isOwn ? keys : labels("key", QUERIES, 4, random);
            KeyedQueries queries = isOwn ? join.samples() : join.queries(points, List.of(queryKeys));
            JoinedAnswers answers = join.evaluate(queries);
            int[] counts = join.count(queries);
            for (int query = 0; query < QUERIES; query++) {
                double[] x = queries.point(query);
                String key = queryKeys.text(query);
                int own = isOwn ? query : -1;
                IntPredicate meets = row -> row != own
                        && keys.text(row).equals(key)
                        && (direction != Direction.BACKWARD || model.site(row)[0] <= x[0])
                        && (direction != Direction.FORWARD || model.site(row)[0] >= x[0]);
                assertThat(describe(answers, query, counts[query]))
                        .as("seed %d, query %d, %s, %s", seed, query, direction, model)
                        .isEqualTo(expected(model, meets, x));
            }
        }
    }

    @Test
    void keysOfEveryLengthAndAlphabetAreToldApart() {
        List<String> texts = new ArrayList<>(List.of("", "a", "\0a", "a\0a", "\u00e1", "\u0161", "\u6771\u4eac"));
        for (int i = 0; i < 3000; i++) {
            texts.add("x".repeat(i % 12) + i);
        }
        List<Column> once = List.of(Column.ofLabels("key", texts.toArray(String[]::new)));
        texts.addAll(List.copyOf(texts));
        KeyNumbers keys = new KeyNumbers(List.of(Column.ofLabels("key", texts.toArray(String[]::new))), texts.size());
        assertThat(keys.find(once, texts.size() / 2))
                .isEqualTo(IntStream.range(0, texts.size() / 2).toArray());
        assertThat(keys.of(texts.size() - 1)).isEqualTo(keys.count() - 1);
        assertThat(keys.find(List.of(Column.ofLabels("key", new String[] {"b", "xxxxxxxxxxx12"})), 2))
                .containsOnly(KeyNumbers.UNKNOWN);
    }

    private static List<Object> describe(JoinedAnswers answers, int query, int count) {
        return List.of(
                answers.text(query, 0),
                answers.text(query, 1),
                answers.share(query, 1, "k0"),
                Arrays.toString(answers.members(query)),
                answers.row(query),
                answers.isTied(query),
                answers.distance(query),
                count);
    }

    private static List<Object> expected(VoronoiModel model, IntPredicate meets, double[] x) {
        BitSet others = new BitSet();
        IntStream.range(0, model.size()).filter(meets.negate()).forEach(others::set);
        List<Object> expected = new ArrayList<>();
        List<Object> ofFirst = List.of("[]", -1, false, Double.NaN, 0);
        for (Column all : model.columns()) {
            Column column = all.withMissing(others);
            if (IntStream.range(0, model.size()).allMatch(column::isMissing)) {
                expected.addAll(expected.isEmpty() ? List.of("") : List.of("", Double.NaN));
                continue;
            }
            VoronoiModel few = model.withValues(column);
            Predictions found = few.evaluate(x);
            if (expected.isEmpty()) {
                ofFirst = List.of(
                        Arrays.toString(found.members(0)),
                        found.row(0),
                        found.isTied(0),
                        found.distance(0),
                        few.within(x, Double.POSITIVE_INFINITY).length);
            }
            expected.add(found.text(0, 0));
            if (expected.size() == 2) {
                expected.add(found.share(0, 0, "k0"));
            }
        }
        expected.addAll(ofFirst);
        return expected;
    }

    /** Sites on a coarse grid, so that copies and ties abound, in groups on both sides of every threshold. */
    private static VoronoiModel model(SplittableRandom random) {
        int rows = pick(random, 10, 60, 300);
        int d = pick(random, 1, 1, 2, 3);
        Metric metric = d == 1 || random.nextBoolean() ? Metric.EUCLIDEAN : pick(random, Metric.values());
        d = metric == Metric.SPHERE ? 2 : d;
        TieRule ties = pick(random, TieRule.FIRST, TieRule.FIRST, TieRule.MEAN, TieRule.SUM, TieRule.VOTE);
        BitSet gaps = new BitSet();
        random.ints(rows / 3, 1, rows).forEach(gaps::set);
        Column numbers = Column.ofNumbers("number", random.doubles(rows).toArray());
        Column second =
                ties.isArithmetic() ? Column.ofNumbers("more", grid(rows, random)) : labels("label", rows, 3, random);
        return VoronoiModel.builder(grid(rows * d, random), d)
                .values(numbers, second.withMissing(gaps))
                .metric(metric)
                .scale(metric == Metric.EUCLIDEAN && random.nextInt(4) == 0 ? Scale.STD : Scale.NONE)
                .k(pick(random, 1, 1, 2, 5, 280))
                .ties(ties)
                .inverseDistance(
                        ties == TieRule.SUM || metric == Metric.INNER_PRODUCT ? 0 : pick(random, 0.0, 0.0, 1.0, 2.5))
                .maxDistance(random.nextBoolean() ? Double.POSITIVE_INFINITY : metric == Metric.SPHERE ? 300 : 1)
                .threads(1)
                .fit();
    }

    private static double[] grid(int count, SplittableRandom random) {
        return random.ints(count, -4, 5).mapToDouble(step -> step + 0.5).toArray();
    }

    private static Column labels(String name, int count, int kinds, SplittableRandom random) {
        return Column.ofLabels(
                name, random.ints(count, 0, kinds).mapToObj(kind -> "k" + kind).toArray(String[]::new));
    }

    @SafeVarargs
    private static <T> T pick(SplittableRandom random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
