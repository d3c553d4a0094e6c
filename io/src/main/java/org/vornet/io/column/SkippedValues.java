package org.vornet.io.column;

import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;

/** Counts the missing values of all columns, for one warning. */
public final class SkippedValues {
    private long cells;
    private int columns;
    private int most;
    private String worst = "";

    public void add(Column column, int missing) {
        cells += missing;
        columns += missing > 0 ? 1 : 0;
        if (missing > most) {
            most = missing;
            worst = FileErrors.count(missing, "row") + " of " + column.size() + " skipped for column "
                    + FileErrors.printable(column.name());
        }
    }

    public void warn(TableReader table) {
        if (columns > 0) {
            table.warn(table.name() + ": "
                    + (columns == 1
                            ? worst + ", where the value is missing, so the next nearest sample gives it"
                            : cells + " values are missing in " + columns + " columns, with at most " + worst
                                    + ", so the next nearest sample gives each")
                    + "; --gaps keep leaves it empty");
        }
    }
}
