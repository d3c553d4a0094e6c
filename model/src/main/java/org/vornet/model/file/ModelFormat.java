package org.vornet.model.file;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The constants of the model file, which docs/model-format.md describes. */
public final class ModelFormat {
    /** The bytes 0x89, "VORNET" and a line feed, read as a little-endian long. */
    static final long MAGIC = 0x0A54_454E_524F_5689L;

    /** The newest version. A model that needs nothing of it is written as version 1. */
    static final int VERSION = 2;

    /** Magic, version, length of the body, and the body's checksum. */
    public static final int HEADER_BYTES = 24;

    static final int SKIPS_INVALID_QUERIES = 1;

    static final int HAS_NUMBERS = 1;
    static final int HAS_TEXTS = 2;

    private ModelFormat() {}

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
