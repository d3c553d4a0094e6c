package org.vornet.model.eval;

/** The last step of a batch: it has a chunk searched, and writes the answers. Several threads call it at once. */
interface Sink {
    /** Returns whether it asks for just the nearest row, which costs so little that chunks should stay in cache. */
    default boolean asksNearest() {
        return false;
    }

    void accept(Chunk chunk);

    /** Writes that the query at a position of the batch is invalid, and has no answer. */
    void skip(int position);
}
