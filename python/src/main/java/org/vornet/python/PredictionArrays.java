package org.vornet.python;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.vornet.model.Column;
import org.vornet.model.Predictions;

/** What {@link Predictions} says of all its queries, in arrays. */
public final class PredictionArrays {
    private PredictionArrays() {}

    public static double[] numbers(Predictions predictions, int column) {
        double[] numbers = new double[predictions.size()];
        Arrays.setAll(numbers, query -> predictions.number(query, column));
        return numbers;
    }

    /** Returns the distinct texts, and writes each query's place among them, or -1 if it has no value. */
    public static String[] texts(Predictions predictions, int column, int[] codes) {
        Map<String, Integer> places = new LinkedHashMap<>();
        Arrays.setAll(
                codes,
                query -> predictions.hasValue(query, column)
                        ? places.computeIfAbsent(predictions.text(query, column), text -> places.size())
                        : -1);
        return places.keySet().toArray(String[]::new);
    }

    public static boolean[] tied(Predictions predictions) {
        boolean[] tied = new boolean[predictions.size()];
        for (int query = 0; query < tied.length; query++) {
            tied[query] = predictions.isTied(query);
        }
        return tied;
    }

    /** Returns the share of each label, query after query. */
    public static double[] shares(Predictions predictions, int column, String[] labels) {
        double[] shares = new double[Math.multiplyExact(predictions.size(), labels.length)];
        Arrays.setAll(shares, at -> predictions.share(at / labels.length, column, labels[at % labels.length]));
        return shares;
    }

    /** Returns the labels that a column has. */
    public static String[] labels(Column column) {
        return IntStream.range(0, column.size())
                .filter(row -> !column.isMissing(row))
                .mapToObj(column::text)
                .distinct()
                .toArray(String[]::new);
    }
}
