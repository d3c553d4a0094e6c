package org.vornet.io.npy;

import java.io.IOException;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;

/** NumPy's .npy arrays. */
public final class NpyFormat implements TableFormat {
    public static final String MAGIC = "\u0093NUMPY";

    @Override
    public boolean recognizes(ByteSource source) throws IOException {
        return source.peek(MAGIC.length()).equals(MAGIC);
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        return new NpyTable(source, settings, NpyHeader.read(source));
    }
}
