package org.vornet.cli.input;

import java.io.Closeable;
import java.io.IOException;
import org.vornet.io.Queries;
import org.vornet.io.Table;

/** An open table, and the queries in it. */
public record QueryFile(Table table, Queries queries) implements Closeable {
    @Override
    public void close() throws IOException {
        table.close();
    }
}
