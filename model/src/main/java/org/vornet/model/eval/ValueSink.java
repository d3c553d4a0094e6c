package org.vornet.model.eval;

import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.samples.Settings;

/** A sink for values. It searches once for all columns that lack the same rows, and applies {@link TieRule#ERROR}. */
abstract class ValueSink implements Sink {
    final Evaluator evaluator;
    private final boolean withTies;

    ValueSink(Evaluator evaluator, boolean reportsTies) {
        this.evaluator = evaluator;
        withTies = reportsTies || evaluator.settings.ties() != TieRule.FIRST;
    }

    /** Writes the columns that are served by the lookup at a place. */
    abstract void write(int lookup, Matches matches);

    @Override
    public int width() {
        return Math.min(evaluator.settings.k(), evaluator.search.lookup.size);
    }

    /** Of all ties in all columns it refuses the first, so that it does not matter where chunks end. */
    @Override
    public void accept(Chunk chunk) {
        Settings settings = evaluator.settings;
        boolean refusesTies = settings.ties() == TieRule.ERROR && evaluator.rules.length > 0;
        int firstTied = chunk.count;
        int[] members = null;
        for (int lookup = 0; lookup < evaluator.searches.length; lookup++) {
            chunk.matches.find(evaluator.searches[lookup], settings.k(), withTies, false);
            for (int query = 0; refusesTies && query < firstTied; query++) {
                if (chunk.matches.isTied(query)) {
                    firstTied = query;
                    members = chunk.matches.members(query);
                }
            }
            if (members == null) {
                write(lookup, chunk.matches);
            }
        }
        if (members != null) {
            throw new TieException(chunk.first + firstTied, chunk.given(firstTied, evaluator.space), members);
        }
    }
}
