package org.vornet.cli.pipeline;

import java.io.Closeable;
import java.io.IOException;

/** Where {@code nearest} writes its lines, which have the {@link PairColumns}. */
public interface PairFile extends Closeable {
    /** Stands for the count of a query that lacks a coordinate. */
    int NO_COUNT = -1;

    /**
     * Starts the lines of the next queries.
     *
     * @param first the number of the query on the first of those cells' lines
     */
    void start(long first, int lines, QueryCells cells) throws IOException;

    /** Writes a pair of the query on one of those lines and a sample. */
    void pair(int line, int rank, int row, double distance) throws IOException;

    /** Writes how many samples the query on one of those lines has in reach. */
    void count(int line, int count) throws IOException;

    /** Writes what is left after the last line. */
    void finish() throws IOException;

    /** Frees what the writer holds, but not its output. */
    @Override
    default void close() throws IOException {}
}
