package org.vornet.parquet.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.FlatBuffer.Old;
import org.vornet.parquet.file.FlatBuffer.Struct;

/**
 * Parquet has no durations, zones or categories, so Arrow's writers keep those in a schema of their own. That is a FlatBuffer,
 * laid out by Arrow's Message.fbs and Schema.fbs.
 */
public final class ArrowSchema {
    public static final String KEY = "ARROW:schema";
    public static final List<String> UNITS = List.of("s", "ms", "us", "ns");

    private static final int TIMESTAMP = 10;
    private static final int DURATION = 18;
    private static final int VERSION_5 = 4;
    private static final int SCHEMA_MESSAGE = 1;

    private final ByteBuffer bytes;

    private ArrowSchema(String base64) {
        bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Returns the unit of each top-level field that holds durations, by its name. */
    public static Map<String, String> durationUnits(Footer footer) {
        Map<String, String> units = details(footer);
        units.values().removeIf(detail -> !detail.startsWith("duration["));
        units.replaceAll((name, detail) -> detail.substring(detail.indexOf('[') + 1, detail.length() - 1));
        return units;
    }

    /** Returns what Parquet cannot say of top-level fields, by their names: {@code duration[ms]}, {@code category} or a zone. */
    public static Map<String, String> details(Footer footer) {
        String base64 = footer.property(KEY);
        return base64 == null ? new HashMap<>() : parsed(() -> new ArrowSchema(base64).details());
    }

    /** Returns a schema with the fields of another, if there is one, and then some more. */
    public static String extended(@Nullable String base64, List<Struct> more) {
        byte[] message = base64 == null
                ? FlatBuffer.of(message(more, null), new byte[0])
                : parsed(() -> new ArrowSchema(base64).with(more));
        ByteBuffer framed = ByteBuffer.allocate(8 + message.length).order(ByteOrder.LITTLE_ENDIAN);
        return Base64.getEncoder()
                .encodeToString(
                        framed.putInt(-1).putInt(message.length).put(message).array());
    }

    private static Struct message(List<?> fields, @Nullable Old notes) {
        return Struct.of(VERSION_5, SCHEMA_MESSAGE, Struct.of(null, fields, notes));
    }

    private static <T> T parsed(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw Refusal.damaged("its Arrow schema cannot be parsed");
        }
    }

    private byte[] with(List<Struct> more) {
        List<Object> fields = new ArrayList<>();
        fields().forEach(field -> fields.add(new Old(field - root())));
        fields.addAll(more);
        int notes = slot(schema(), 2);
        return FlatBuffer.of(
                message(fields, notes < 0 ? null : new Old(follow(notes) - root())),
                Arrays.copyOfRange(bytes.array(), root(), bytes.capacity()));
    }

    private Map<String, String> details() {
        Map<String, String> details = new HashMap<>();
        fields().forEach(field -> {
            int kind = slot(field, 2) < 0 ? 0 : bytes.get(slot(field, 2));
            if (slot(field, 4) >= 0) {
                details.put(string(field, 0), "category");
            } else if (kind == TIMESTAMP) {
                details.put(string(field, 0), string(follow(slot(field, 3)), 1));
            } else if (kind == DURATION) {
                int unit = slot(follow(slot(field, 3)), 0);
                details.put(string(field, 0), "duration[" + (unit < 0 ? "ms" : UNITS.get(bytes.getShort(unit))) + "]");
            }
        });
        return details;
    }

    private int root() {
        return bytes.getInt(0) == -1 ? 8 : 4;
    }

    private int schema() {
        return follow(slot(follow(root()), 2));
    }

    private IntStream fields() {
        int fields = follow(slot(schema(), 1));
        return IntStream.range(0, bytes.getInt(fields)).map(i -> follow(fields + 4 + 4 * i));
    }

    private String string(int table, int field) {
        int start = slot(table, field) < 0 ? -1 : follow(slot(table, field));
        return start < 0 ? "" : new String(bytes.array(), start + 4, bytes.getInt(start), UTF_8);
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
