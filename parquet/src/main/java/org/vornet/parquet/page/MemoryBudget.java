package org.vornet.parquet.page;

import org.vornet.parquet.file.Refusal;

/** Counts the bytes that the reader of one file holds, so that a file is refused before it fills the heap. */
public final class MemoryBudget {
    private final long limit;
    private long held;

    public MemoryBudget(long limit) {
        this.limit = limit;
    }

    /** Counts bytes that are about to be allocated. */
    void reserve(long bytes) {
        if (bytes > limit - held) {
            throw new Refusal("reading it needs more than " + (limit >> 20) + " MB at once, which is half the heap;"
                    + " write it with smaller pages or row groups, or give Java more, as in JAVA_OPTS=-Xmx8g");
        }
        held += bytes;
    }

    public void release(long bytes) {
        held -= bytes;
    }

    /** Returns a buffer of at least that size, which is the given one if it will do. Its content is not kept. */
    byte[] atLeast(int size, byte[] buffer) {
        if (size <= buffer.length) {
            return buffer;
        }
        reserve(size - buffer.length);
        return new byte[size];
    }
}
