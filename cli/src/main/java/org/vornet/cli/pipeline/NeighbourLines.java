package org.vornet.cli.pipeline;

import java.io.IOException;
import org.vornet.cli.terminal.Progress;

/** Writes what {@code nearest} finds, for queries or for the samples themselves. */
public interface NeighbourLines extends QueryStream.Job {
    /** Writes the lines of each sample as a query that leaves itself out. */
    void writeOwn(QueryCells samples, Progress progress) throws IOException;

    /** Returns what to add to the summary of the queries. */
    String summary();
}
