package org.vornet.io.npy;

import java.io.IOException;
import java.util.Locale;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;

/**
 * The .fvecs, .bvecs and .ivecs files of public benchmarks. They have no signature, and the bytes of floats could as well be
 * integers, so only a file's name tells them.
 */
public final class VecsFormat implements TableFormat {
    @Override
    public boolean recognizes(ByteSource source) {
        String name = bareName(source);
        return name.endsWith(".fvecs") || name.endsWith(".bvecs") || name.endsWith(".ivecs");
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        String name = bareName(source);
        return name.endsWith(".bvecs")
                ? VecsTable.open(source, settings, 'u', Byte.BYTES)
                : VecsTable.open(source, settings, name.endsWith(".fvecs") ? 'f' : 'i', Integer.BYTES);
    }

    private static String bareName(ByteSource source) {
        String name = source.name.toLowerCase(Locale.ROOT);
        return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    }
}
