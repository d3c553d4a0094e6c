package org.vornet.parquet.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.json.Json;

/** An index that pandas describes in the file's metadata, in place of storing it. Its name may be empty. */
record RangeIndex(String name, long start, long step) {
    /**
     * Returns null if there is none, if it only counts the rows from 0, or if the rows have changed since it was described.
     *
     * @param index what pandas calls index_columns
     */
    static @Nullable RangeIndex of(@Nullable Object index, long rows) {
        Object range = index instanceof List<?> levels && levels.size() == 1 ? levels.get(0) : null;
        if (!"range".equals(Json.member(range, "kind"))) {
            return null;
        }
        try {
            long start = number(range, "start");
            long step = number(range, "step");
            String name = Json.member(range, "name") instanceof String text && !text.equals("null") ? text : "";
            boolean fits = -Math.floorDiv(start - number(range, "stop"), step) == rows;
            return fits && (!name.isEmpty() || start != 0 || step != 1) ? new RangeIndex(name, start, step) : null;
        } catch (NumberFormatException | ArithmeticException e) {
            return null;
        }
    }

    private static long number(@Nullable Object range, String name) {
        return Long.parseLong(String.valueOf(Json.member(range, name)));
    }
}
