package org.vornet.io.geojson;

import java.io.IOException;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;

/** GeoJSON points as a table. */
public final class GeoJsonFormat implements TableFormat {
    static final char RECORD_SEPARATOR = '\u001e';

    /** Blanks, the bytes of byte-order marks, and the zeros of UTF-16. */
    private static final String PADDING = " \t\r\n\0\u00ef\u00bb\u00bf\u00fe\u00ff" + RECORD_SEPARATOR;

    private static final int MAX_PADDING = 1 << 10;

    /** Looks for a brace and then a quote, past any // comments, and no further than it must, since the source may be a slow pipe. */
    @Override
    public boolean recognizes(ByteSource source) throws IOException {
        char wanted = '{';
        boolean inComment = false;
        for (int at = 0; at < MAX_PADDING; at++) {
            String start = source.peek(at + 1);
            if (start.length() <= at) {
                return false;
            }
            char next = start.charAt(at);
            if (inComment || (next == '/' && source.peek(at + 2).endsWith("//"))) {
                inComment = next != '\n' && next != '\r';
            } else if (next == wanted) {
                if (next == '"') {
                    return true;
                }
                wanted = '"';
            } else if (PADDING.indexOf(next) < 0) {
                return false;
            }
        }
        return false;
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        return PointTable.open(source, settings);
    }
}
