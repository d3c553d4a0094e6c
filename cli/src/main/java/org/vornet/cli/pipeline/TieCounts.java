package org.vornet.cli.pipeline;

import org.vornet.model.Predictions;

/** Counts the queries that are tied, and those that have no sample within the maximum distance. */
final class TieCounts {
    private long tied;
    private long tooFar;

    void add(Predictions predictions, int query) {
        tied += predictions.isTied(query) ? 1 : 0;
        tooFar += predictions.row(query) >= 0 ? 0 : 1;
    }

    String summary() {
        return "; " + tied + " tied" + (tooFar == 0 ? "" : "; " + tooFar + " beyond the maximum distance");
    }
}
