package org.vornet.model;

/** Takes pairs of a query and one of its neighbours, by query and then by rank, on the thread that asked for them. */
@FunctionalInterface
public interface PairConsumer {
    /**
     * Takes one pair.
     *
     * @param query the query's place in its batch, from 0
     * @param rank the neighbour's place among that query's, from 1
     * @param row the neighbour's row
     * @param distance the distance between them, rounded
     */
    void accept(int query, int rank, int row, double distance);
}
