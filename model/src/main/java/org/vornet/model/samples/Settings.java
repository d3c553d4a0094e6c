package org.vornet.model.samples;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Strategy;
import org.vornet.model.space.Space;

/** A model's options, but for its metric and scale. The lists and maps are immutable. */
public record Settings(
        List<String> axisNames,
        Map<String, String> metadata,
        int k,
        @Nullable Combine combine,
        double inverseDistance,
        TieRule ties,
        double maxDistance,
        double fill,
        boolean skipInvalidSites,
        boolean skipInvalidQueries,
        Strategy strategy,
        int threads,
        @Nullable Executor executor) {
    public Settings {
        requireK(k);
        if (!(inverseDistance >= 0 && inverseDistance < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "the power of the inverse distance must be finite and 0 or more, not " + inverseDistance);
        }
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        if (combine != null && usesAllMembers(ties) && !combine.name().equals(ties.name())) {
            throw new IllegalArgumentException("the tie rule " + word(ties) + " combines all members itself, so they"
                    + " cannot be combined by " + word(combine) + ": use the tie rule first, or " + word(combine));
        }
    }

    public static void requireK(int k) {
        if (k < 1) {
            throw new IllegalArgumentException("k must be at least 1, not " + k);
        }
    }

    /** Returns whether a rule applies itself to all members of a tie, and not to the first k. */
    public static boolean usesAllMembers(TieRule ties) {
        return ties != TieRule.FIRST && ties != TieRule.ERROR;
    }

    /** Returns how several members make a column's value. */
    public Combine combine(ColumnData column) {
        if (usesAllMembers(ties)) {
            return Combine.valueOf(ties.name());
        }
        if (combine != null) {
            return combine;
        }
        return column.isNumeric ? Combine.MEAN : Combine.VOTE;
    }

    /** Refuses options that do not go with a space or some columns. */
    void requireFit(Space space, List<ColumnData> columns) {
        if (axisNames.size() != space.given) {
            throw new IllegalArgumentException(
                    "there are " + axisNames.size() + " axis names for " + space.given + " axes");
        }
        space.requireDistance("the maximum distance", maxDistance);
        if (inverseDistance > 0 && space.metric == Metric.INNER_PRODUCT) {
            throw new IllegalArgumentException(
                    "members cannot be weighed by inverse distance under the inner product, which may be negative");
        }
        for (ColumnData column : columns) {
            requireCombinable(column);
        }
    }

    private void requireCombinable(ColumnData column) {
        if (inverseDistance > 0 && combine(column) == Combine.SUM) {
            throw new IllegalArgumentException("inverse distances weigh a mean or a vote, not a sum");
        }
        if (!column.isNumeric && combine(column) != Combine.VOTE) {
            throw new IllegalArgumentException(
                    "column " + column.name + " holds text, which has no " + word(combine(column))
                            + (ties.isArithmetic() ? ": use the tie rule first or vote" : ": combine it by vote"));
        }
    }

    /** Returns a constant's name as the manual writes it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
