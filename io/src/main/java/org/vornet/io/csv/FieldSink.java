package org.vornet.io.csv;

import java.io.IOException;

/** Takes fields as bytes of UTF-8 that need neither quotes nor a guard. */
public interface FieldSink {
    void verbatim(byte[] bytes, int from, int to) throws IOException;
}
