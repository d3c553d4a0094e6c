package org.vornet.model.eval;

/** The last step of a batch: it has a chunk searched, and writes the answers. Several threads call it at once. */
interface Sink {
    /** Returns about how many entries of scratch memory a query takes. */
    int width();

    void accept(Chunk chunk);
}
