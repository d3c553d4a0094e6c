package org.vornet.cli.pipeline;

import java.io.Closeable;
import java.io.IOException;

/** Predicts batches of queries, and writes the result in one format. */
public interface PredictionWriter extends QueryStream.Job, Closeable {
    /** Writes what is left after the last batch. */
    void finish() throws IOException;

    /** Returns what to add to the summary of the queries. */
    default String summary() {
        return "";
    }

    /** Frees what the writer holds, but not its output. */
    @Override
    void close() throws IOException;
}
