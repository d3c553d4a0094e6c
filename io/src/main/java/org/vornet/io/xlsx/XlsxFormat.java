package org.vornet.io.xlsx;

import java.io.IOException;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;

/** One sheet of an Excel workbook as a table. */
public final class XlsxFormat implements TableFormat {
    private static final String ZIP = "PK\u0003\u0004";

    /** Where a zip archive has the name of its first entry. */
    private static final int FIRST_NAME = 30;

    @Override
    public boolean recognizes(ByteSource source) throws IOException {
        return source.peek(1).equals("P")
                && source.peek(ZIP.length()).equals(ZIP)
                && (source.name.matches("(?is).*\\.xls[xm]")
                        || source.peek(FIRST_NAME + 20)
                                .matches("(?s).{30}(\\[Content_Types]|_rels/|xl/|docProps/|customXml/).*"));
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        return SheetText.open(source, settings);
    }
}
