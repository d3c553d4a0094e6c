package org.vornet.parquet.page;

/** The values of one page, a few at a time. Booleans, integers and the bits of floats all come as longs. */
interface ValueDecoder {
    /** Decodes the next values to the start of an array. */
    void read(long[] into, int count);

    /** The values of one page of a type that is stored as bytes. */
    interface OfBytes {
        byte[] next();
    }
}
