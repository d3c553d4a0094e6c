package org.vornet.io.ply;

import java.io.IOException;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;

/** The vertices of a PLY file as a table. */
public final class PlyFormat implements TableFormat {
    @Override
    public boolean recognizes(ByteSource source) throws IOException {
        if (!source.peek(1).equals("p")) {
            return false;
        }
        // A text table may have one column that is called ply.
        return source.peek(3).equals("ply")
                && source.peek(32).matches("(?s)ply[ \\t]*[\\r\\n]\\s*(format|comment|obj_info).*");
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        PlyInput input = new PlyInput(source);
        return new PlyTable(source, settings, PlyHeader.read(input), input);
    }
}
