package org.vornet.cli.pipeline;

import java.io.IOException;

/** Predicts batches of queries, and writes the result in one format. */
public interface PredictionWriter extends QueryStream.Job {
    /** Writes what is left after the last batch. */
    void finish() throws IOException;

    /** Returns what to add to the summary of the queries. */
    default String summary() {
        return "";
    }
}
