package org.vornet.core;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * A {@link TieRule} applied to some rows' values: the one place where members become a value.
 *
 * <p>Tallies of disjoint sets of rows {@link #merge merge} into the result for their union, so the many copies of one
 * site are counted once, ahead of any query. Sums are exact until their one rounding, so no order of rows changes them.
 */
public abstract sealed class Tally {
    private Tally() {}

    /**
     * Tallies one or more ascending rows. Under {@link TieRule#ERROR}, refusing is left to the caller, who knows the
     * query.
     *
     * @param values each row's value; for a vote on labels, any number that is equal just for equal labels
     */
    public static Tally of(TieRule rule, int[] rows, IntToDoubleFunction values) {
        return switch (rule) {
            case FIRST, ERROR -> new First(rows[0], values.applyAsDouble(rows[0]));
            case SUM, MEAN -> new Sum(rule == TieRule.MEAN, rows, values);
            case VOTE -> new Vote(rows, values);
        };
    }

    /** Returns the result for the union of one or more tallies, made under one rule from disjoint rows. */
    public static Result merge(List<Tally> tallies) {
        return tallies.get(0).mergeAll(tallies);
    }

    /** Returns the result for these rows alone. */
    public Result result() {
        return merge(List.of(this));
    }

    abstract Result mergeAll(List<Tally> tallies);

    /**
     * What a rule makes of a set of members.
     *
     * @param row the member whose value was picked, or the lowest member under an arithmetic rule
     * @param value the value
     */
    public record Result(int row, double value) {}

    private static final class First extends Tally {
        private final Result own;

        First(int row, double value) {
            own = new Result(row, value);
        }

        @Override
        Result mergeAll(List<Tally> tallies) {
            return tallies.stream()
                    .map(tally -> ((First) tally).own)
                    .min(Comparator.comparingInt(Result::row))
                    .orElseThrow();
        }
    }

    private static final class Sum extends Tally {
        private final boolean mean;
        private final Result first;
        private final int count;
        private final ProductSum finite = new ProductSum();
        private double nonFinite;

        Sum(boolean mean, int[] rows, IntToDoubleFunction values) {
            this.mean = mean;
            first = new Result(rows[0], values.applyAsDouble(rows[0]));
            count = rows.length;
            for (int row : rows) {
                double value = values.applyAsDouble(row);
                if (Double.isFinite(value)) {
                    finite.add(value, 1);
                } else {
                    nonFinite += value;
                }
            }
        }

        @Override
        Result mergeAll(List<Tally> tallies) {
            ProductSum total = new ProductSum();
            double special = 0;
            int members = 0;
            int lowest = first.row();
            for (Tally tally : tallies) {
                Sum part = (Sum) tally;
                total.add(part.finite);
                special += part.nonFinite;
                members += part.count;
                lowest = Math.min(lowest, part.first.row());
            }
            if (members == 1) {
                return first;
            }
            if (special != 0) {
                // Processors differ in the bits of the NaN that they make.
                return new Result(lowest, Double.isNaN(special) ? Double.NaN : special);
            }
            return new Result(lowest, total.dividedBy(mean ? members : 1));
        }
    }

    private static final class Vote extends Tally {
        private record Count(Result first, int votes) {
            Count plus(Count other) {
                return new Count(first.row() < other.first.row() ? first : other.first, votes + other.votes);
            }

            Count orBetter(Count other) {
                boolean better = other.votes > votes || (other.votes == votes && other.first.row() < first.row());
                return better ? other : this;
            }
        }

        private final Map<Double, Count> counts = new HashMap<>();
        private final Count winner;

        Vote(int[] rows, IntToDoubleFunction values) {
            for (int row : rows) {
                double value = values.applyAsDouble(row);
                // Adding 0 turns -0.0 into 0.0, and as boxed keys all NaNs are equal.
                counts.merge(value + 0.0, new Count(new Result(row, value), 1), Count::plus);
            }
            winner = counts.values().stream().reduce(Count::orBetter).orElseThrow();
        }

        /** The largest tally is only looked into: a value that no other holds cannot beat its own winner. */
        @Override
        Result mergeAll(List<Tally> tallies) {
            Vote largest = this;
            for (Tally tally : tallies) {
                if (((Vote) tally).counts.size() > largest.counts.size()) {
                    largest = (Vote) tally;
                }
            }
            Map<Double, Count> rest = new HashMap<>();
            for (Tally tally : tallies) {
                if (tally != largest) {
                    ((Vote) tally).counts.forEach((value, count) -> rest.merge(value, count, Count::plus));
                }
            }
            Count best = largest.winner;
            for (Map.Entry<Double, Count> entry : rest.entrySet()) {
                Count more = largest.counts.get(entry.getKey());
                best = best.orBetter(more == null ? entry.getValue() : more.plus(entry.getValue()));
            }
            return best.first();
        }
    }
}
