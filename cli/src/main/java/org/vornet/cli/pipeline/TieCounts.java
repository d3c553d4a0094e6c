package org.vornet.cli.pipeline;

import org.vornet.model.join.BatchAnswers;

/** Counts the queries that are tied, and those that have no answer. */
final class TieCounts {
    private long tied;
    private long tooFar;

    void add(BatchAnswers predictions, int query) {
        tied += predictions.isTied(query) ? 1 : 0;
        tooFar += predictions.row(query) >= 0 ? 0 : 1;
    }

    String summary(SampleSearch search) {
        boolean isTooFar = search instanceof ModelSearch && search.model.count() > 0;
        return "; " + tied + " tied"
                + (tooFar == 0
                        ? ""
                        : "; " + tooFar + (isTooFar ? " beyond the maximum distance" : " without an answer"));
    }
}
