package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.vornet.io.CsvWriter;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Column;

/** The queries' own columns, for some consecutive lines. */
public interface QueryCells {
    /** Has no column. */
    QueryCells NONE = of(List.of());

    /** Writes a line's cells as the next fields. */
    void copy(int line, CsvWriter csv) throws IOException;

    /** Returns one column's cells: as numbers if they are stored as binary floats, and else as text. */
    Column column(int index);

    static QueryCells of(Batch batch) {
        return new QueryCells() {
            @Override
            public void copy(int line, CsvWriter csv) throws IOException {
                batch.copyRow(line, csv);
            }

            @Override
            public Column column(int index) {
                return batch.column(index);
            }
        };
    }

    static QueryCells of(List<Column> columns) {
        return new QueryCells() {
            @Override
            public void copy(int line, CsvWriter csv) throws IOException {
                for (Column column : columns) {
                    csv.field(column.text(line));
                }
            }

            @Override
            public Column column(int index) {
                Column column = columns.get(index);
                String[] texts = new String[column.size()];
                Arrays.setAll(texts, column::text);
                return Column.ofLabels(column.name(), texts);
            }
        };
    }
}
