package org.vornet.model;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.vornet.core.TieRule;

/** What the checks ask of a model, through the calls that its users make. */
final class Members {
    private Members() {}

    /** Returns whether a number is a row that can be a member. */
    static boolean takesPart(VoronoiModel model, int row) {
        return model.contains(row)
                && (model.columns().isEmpty() || !model.columns().get(0).isMissing(row));
    }

    /** Returns a model that ranks the same rows, with no maximum distance and no refusal of ties. */
    static VoronoiModel withoutLimit(VoronoiModel model) {
        boolean refusesTies = model.ties() == TieRule.ERROR;
        if (model.maxDistance() == Double.POSITIVE_INFINITY && !refusesTies) {
            return model;
        }
        return model.toBuilder()
                .maxDistance(Double.POSITIVE_INFINITY)
                .ties(refusesTies ? TieRule.FIRST : model.ties())
                .fit();
    }

    /** Returns how many places hold a row, before those that are filled with -1. */
    static int countRows(int[] places) {
        int count = places.length;
        while (count > 0 && places[count - 1] < 0) {
            count--;
        }
        return count;
    }

    /** Returns each query's members, which it searches for when they are asked for. */
    static IntFunction<int[]> oneByOne(VoronoiModel model, double[] queries) {
        int d = model.dimension();
        return query -> model.members(Arrays.copyOfRange(queries, query * d, (query + 1) * d));
    }

    /**
     * Searches for a batch, and returns each query's members. The first k are those of the batch itself. The rest of a tie is
     * listed only when it is asked for, since a site may have a million copies.
     *
     * @param k the model's k, or the number of rows that take part if that is less
     */
    static IntFunction<int[]> ofBatch(VoronoiModel model, double[] queries, int k) {
        Predictions predictions = model.evaluate(queries);
        int[] rows = new int[predictions.size() * k];
        model.nearest(queries, k, rows, null);
        return query -> {
            int[] first = Arrays.copyOfRange(rows, query * k, (query + 1) * k);
            if (!predictions.isTied(query)) {
                return Arrays.copyOf(first, countRows(first));
            }
            int[] all = predictions.members(query);
            // A tie that was announced and is none ends in -1, so that it differs from any right answer.
            int[] members = Arrays.copyOf(first, Math.max(all.length, k + 1));
            for (int place = k; place < members.length; place++) {
                members[place] = place < all.length ? all[place] : -1;
            }
            return members;
        };
    }
}
