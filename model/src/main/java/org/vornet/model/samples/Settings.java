package org.vornet.model.samples;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
import org.vornet.model.Strategy;

/** A model's options, but for its metric and scale. The lists and maps are immutable. */
public record Settings(
        List<String> axisNames,
        Map<String, String> metadata,
        int k,
        @Nullable Combine combine,
        TieRule ties,
        double maxDistance,
        double fill,
        boolean skipInvalidQueries,
        Strategy strategy,
        int threads,
        @Nullable Executor executor) {
    public Settings {
        requireK(k);
        requireDistance("the maximum distance", maxDistance);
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

    public static void requireDistance(String what, double distance) {
        if (!(distance >= 0)) {
            throw new IllegalArgumentException(what + " must be 0 or more, not " + distance);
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
        return column.isNumeric() ? Combine.MEAN : Combine.VOTE;
    }

    /** Refuses a column on which the rules would have to do arithmetic with text. */
    void requireCombinable(ColumnData column) {
        if (!column.isNumeric() && combine(column) != Combine.VOTE) {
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
