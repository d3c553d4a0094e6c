package org.vornet.parquet.table;

import java.io.IOException;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableFormat;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.file.Footer;

/** Parquet files and folders of them, as a service of the io module. */
public final class ParquetFormat implements TableFormat {
    @Override
    public boolean recognizes(ByteSource source) throws IOException {
        return source.isFolder() || source.peek(Footer.MAGIC.length()).equals(Footer.MAGIC);
    }

    @Override
    public TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        return ParquetTable.open(source, settings, Runtime.getRuntime().maxMemory());
    }
}
