package org.vornet.parquet.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Parquet has no durations, so Arrow's writers store plain integers and keep the unit in a schema of their own. That is a
 * FlatBuffer, laid out by Arrow's Message.fbs and Schema.fbs, of which six fields are needed.
 */
public final class ArrowSchema {
    private static final int DURATION = 18;
    private static final List<String> UNITS = List.of("s", "ms", "us", "ns");

    private final ByteBuffer bytes;

    private ArrowSchema(String base64) {
        bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the unit of each top-level field that holds durations, by its name. */
    public static Map<String, String> durationUnits(Footer footer) {
        String base64 = footer.property("ARROW:schema");
        try {
            return base64 == null ? Map.of() : new ArrowSchema(base64).durationUnits();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Refusal.damaged("its Arrow schema cannot be parsed");
        }
    }

    private Map<String, String> durationUnits() {
        int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
        int schema = follow(slot(message, 2));
        int fields = follow(slot(schema, 1));
        Map<String, String> units = new HashMap<>();
        for (int i = 0; i < bytes.getInt(fields); i++) {
            int field = follow(fields + 4 + 4 * i);
            if (slot(field, 2) >= 0 && bytes.get(slot(field, 2)) == DURATION) {
                int name = follow(slot(field, 0));
                int unit = slot(follow(slot(field, 3)), 0);
                units.put(
                        new String(bytes.array(), name + 4, bytes.getInt(name), UTF_8),
                        unit < 0 ? "ms" : UNITS.get(bytes.getShort(unit)));
            }
        }
        return units;
    }

    private int follow(int offset) {
        return offset + bytes.getInt(offset);
    }

    /** Returns where a table has one of its fields, or -1 if that has its default. */
    private int slot(int table, int field) {
        int layout = table - bytes.getInt(table);
        int offset = 4 + 2 * field < bytes.getChar(layout) ? bytes.getChar(layout + 4 + 2 * field) : 0;
        return offset == 0 ? -1 : table + offset;
    }
}
