package org.vornet.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.vornet.model.Combine;

/** The k nearest of one query by definition, from the {@link Oracle}'s squared distances. */
final class RankOracle {
    private final BigDecimal[] squares;

    /** The rows that count, by distance and then by row. */
    final int[] order;

    RankOracle(BigDecimal[] squares, IntPredicate counts) {
        this.squares = squares;
        order = IntStream.range(0, squares.length)
                .filter(counts)
                .boxed()
                .sorted(Comparator.comparing(row -> squares[row]))
                .mapToInt(row -> row)
                .toArray();
    }

    int[] first(int k) {
        return Arrays.copyOf(order, Math.min(k, order.length));
    }

    /** Returns the first k rows, with -1 where none is left. */
    int[] padded(int k) {
        return IntStream.range(0, k).map(i -> i < order.length ? order[i] : -1).toArray();
    }

    /** Returns the rows than which fewer than k are strictly nearer. */
    int[] members(int k) {
        return k >= order.length
                ? order
                : Arrays.stream(order)
                        .filter(row -> squares[row].compareTo(squares[order[k - 1]]) <= 0)
                        .toArray();
    }

    /** Returns what a rule makes of one or more rows' finite values. */
    static double combine(Combine rule, int[] rows, double[] values) {
        if (rule == Combine.VOTE) {
            Map<Double, Integer> votes = new LinkedHashMap<>();
            Arrays.stream(rows).forEach(row -> votes.merge(values[row], 1, Integer::sum));
            return votes.entrySet().stream()
                    .reduce((earlier, later) -> later.getValue() > earlier.getValue() ? later : earlier)
                    .orElseThrow()
                    .getKey();
        }
        BigDecimal sum = Arrays.stream(rows)
                .mapToObj(row -> new BigDecimal(values[row]))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
        BigDecimal divisor = BigDecimal.valueOf(rule == Combine.MEAN ? rows.length : 1);
        return Double.parseDouble(sum.divide(divisor, new MathContext(200)).toString());
    }
}
