package org.vornet.model.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The constants of the model file, which docs/model-format.md describes. */
public final class ModelFormat {
    /** The bytes 0x89, "VORNET" and a line feed, read as a little-endian long. */
    static final long MAGIC = 0x0A54_454E_524F_5689L;

    /** The newest version. A model is written in the oldest that can hold it. */
    static final int VERSION = 3;

    /** Magic, version, length of the body, and the body's checksum. */
    public static final int HEADER_BYTES = 24;

    static final int SKIPS_INVALID_QUERIES = 1;

    /** The flag that version 3 adds. */
    static final int HAS_FLOATS = 2;

    /** Names what follows the columns. A release that changes an engine's arrays takes a new number, and builds older ones anew. */
    static final int CACHE_LAYOUT = 2;

    static final int HAS_NUMBERS = 1;
    static final int HAS_TEXTS = 2;

    private ModelFormat() {}

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
