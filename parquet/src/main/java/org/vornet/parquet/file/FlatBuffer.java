package org.vornet.parquet.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a FlatBuffer from front to back, with an older one behind it. Offsets only ever point forward, so new tables can refer to
 * the old ones where they stand, whatever those hold. Google's builder could only copy what it has classes for.
 */
public final class FlatBuffer {
    private static final int SLOT = Long.BYTES;

    /** A table by its fields in their order: null for a default, a whole number, a string, a table, a list, or an old one. */
    public record Struct(List<@Nullable Object> fields) {
        public static Struct of(@Nullable Object... fields) {
            return new Struct(Arrays.asList(fields));
        }
    }

    /** What stands at a place in the older buffer. */
    record Old(int position) {}

    private final Map<Integer, Old> links = new LinkedHashMap<>();
    private ByteBuffer out = ByteBuffer.allocate(1 << 10).order(ByteOrder.LITTLE_ENDIAN);
    private int end;

    private FlatBuffer() {}

    /** Returns the bytes of a root table, which are a multiple of eight. */
    static byte[] of(Struct root, byte[] older) {
        FlatBuffer buffer = new FlatBuffer();
        buffer.link(buffer.reserve(Integer.BYTES), root);
        int start = buffer.reserve(older.length);
        buffer.out.put(start, older);
        buffer.links.forEach((from, old) -> buffer.out.putInt(from, start + old.position - from));
        return Arrays.copyOf(buffer.out.array(), buffer.end);
    }

    /** Returns where some new bytes start. They are zeros, and aligned for any number. */
    private int reserve(int bytes) {
        int start = end;
        end += (bytes + SLOT - 1) / SLOT * SLOT;
        if (end > out.capacity()) {
            out = ByteBuffer.wrap(Arrays.copyOf(out.array(), 2 * end)).order(ByteOrder.LITTLE_ENDIAN);
        }
        return start;
    }

    private void link(int from, Object target) {
        if (target instanceof Old old) {
            links.put(from, old);
            return;
        }
        int start = target instanceof Struct table
                ? table(table.fields)
                : target instanceof List<?> items ? vector(items) : string((String) target);
        out.putInt(from, start - from);
    }

    /** Each field has a slot of eight bytes. They are little-endian, so a number reads the same in any narrower type. */
    private int table(List<@Nullable Object> fields) {
        int layout = reserve(4 + 2 * fields.size());
        int table = reserve(SLOT * (1 + fields.size()));
        out.putShort(layout, (short) (4 + 2 * fields.size())).putShort(layout + 2, (short) (end - table));
        out.putInt(table, table - layout);
        for (int i = 0; i < fields.size(); i++) {
            Object field = fields.get(i);
            int offset = SLOT * (1 + i);
            out.putShort(layout + 4 + 2 * i, (short) (field == null ? 0 : offset));
            if (field instanceof Number number) {
                out.putLong(table + offset, number.longValue());
            } else if (field != null) {
                link(table + offset, field);
            }
        }
        return table;
    }

    private int vector(List<?> items) {
        int start = reserve(Integer.BYTES * (1 + items.size()));
        out.putInt(start, items.size());
        for (int i = 0; i < items.size(); i++) {
            link(start + Integer.BYTES * (1 + i), items.get(i));
        }
        return start;
    }

    private int string(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int start = reserve(Integer.BYTES + bytes.length + 1);
        out.putInt(start, bytes.length).put(start + Integer.BYTES, bytes);
        return start;
    }
}
