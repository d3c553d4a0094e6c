package org.vornet.io.table;

import java.io.IOException;

/**
 * A format that holds a table. Every run loads this class for each format, so it stays small, and leaves the format's
 * libraries to its {@link TableReader}.
 */
public interface TableFormat {
    /** Returns whether the content is of this format, and leaves it unread. */
    boolean recognizes(ByteSource source) throws IOException;

    /** Reads the header. The reader then owns the source. */
    TableReader open(ByteSource source, ReadSettings settings) throws IOException;
}
