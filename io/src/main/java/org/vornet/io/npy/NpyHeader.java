package org.vornet.io.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;

/**
 * The header of a .npy file, as NumPy's format description (numpy.lib.format) lays it down.
 *
 * @param kind NumPy's letter for the type: f, i or u
 * @param length the bytes before the data
 */
record NpyHeader(char kind, int itemBytes, ByteOrder order, boolean isFortran, long rows, int columns, int length) {
    private static final int MAX_LENGTH = 1 << 16;

    /** Reads and checks the header, and leaves the source at the data. */
    static NpyHeader read(ByteSource source) throws IOException {
        int major = Byte.toUnsignedInt(take(source, 8).get(6));
        if (major < 1 || major > 3) {
            throw new IOException(source.name + " has .npy version " + major + "; versions 1 to 3 are read");
        }
        int length = major == 1 ? take(source, 2).getChar() : take(source, 4).getInt();
        if (length < 0 || length > MAX_LENGTH) {
            throw damaged(source, "it claims " + Integer.toUnsignedString(length) + " bytes");
        }
        String text = new String(take(source, length).array(), StandardCharsets.ISO_8859_1);
        String type = entry(source, text, "descr", "(\\[|['\"][^'\"]*)");
        String code = code(type.substring(1));
        if (!code.matches("f[248]|[iu][1248]")) {
            throw new IOException(source.name + " holds " + typeName(type)
                    + "; an array must hold float16, float32, float64 or integers");
        }
        boolean isFortran = entry(source, text, "fortran_order", "(True|False)").equals("True");
        List<Long> shape = shape(source, entry(source, text, "shape", "\\(([^)]*)\\)"));
        long columns = shape.size() == 2 ? shape.get(1) : 1;
        if (columns < 1 || columns > TableReader.MAX_COLUMNS) {
            throw new IOException(
                    source.name + " has " + columns + " columns; the limit is 1 to " + TableReader.MAX_COLUMNS);
        }
        if (shape.get(0) > Long.MAX_VALUE / 16 / columns) {
            throw damaged(source, "it claims " + shape.get(0) + " rows");
        }
        return new NpyHeader(
                code.charAt(0),
                code.charAt(1) - '0',
                type.charAt(1) == '>' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                isFortran && columns > 1,
                shape.get(0),
                (int) columns,
                length + (major == 1 ? 10 : 12));
    }

    /**
     * Returns a type as its kind and its size in bytes, however it is spelled. Without a byte order, and where C's types differ by
     * machine, it is read as NumPy reads it on a 64-bit Linux or macOS machine.
     */
    private static String code(String type) {
        String bare = type.replaceFirst("^[<>|=]", "");
        if (bare.matches("(float|u?int)(8|16|32|64)")) {
            return bare.substring(0, 1) + Integer.parseInt(bare.replaceAll("\\D", "")) / Byte.SIZE;
        }
        return switch (bare) {
            case "d", "double", "float", "float_" -> "f8";
            case "f", "single" -> "f4";
            case "e", "half" -> "f2";
            case "b", "byte" -> "i1";
            case "B", "ubyte" -> "u1";
            case "h", "short" -> "i2";
            case "H", "ushort" -> "u2";
            case "i", "intc" -> "i4";
            case "I", "uintc" -> "u4";
            case "l", "q", "p", "n", "int", "int_", "intp", "long", "longlong" -> "i8";
            case "L", "Q", "P", "N", "uint", "uintp", "ulong", "ulonglong" -> "u8";
            case "?", "bool" -> "b1";
            default -> bare;
        };
    }

    boolean holdsFloats() {
        return kind == 'f' && itemBytes <= Float.BYTES;
    }

    long dataBytes() {
        return rows * columns * itemBytes;
    }

    private static ByteBuffer take(ByteSource source, int length) throws IOException {
        byte[] bytes = new byte[length];
        if (source.read(bytes, 0, length) < length) {
            throw damaged(source, "it is cut short");
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static String entry(ByteSource source, String text, String key, String value) throws IOException {
        Matcher entry =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(text);
        if (!entry.find()) {
            throw damaged(source, "it has no valid " + key);
        }
        return entry.group(1);
    }

    private static List<Long> shape(ByteSource source, String text) throws IOException {
        List<Long> shape = new ArrayList<>();
        String[] parts = text.split(",", -1);
        for (int i = 0; i < parts.length; i++) {
            String part = parts[i].trim();
            if (part.matches("\\d{1,18}L?")) {
                shape.add(Long.parseLong(part.replace("L", "")));
            } else if (!part.isEmpty() || i < parts.length - 1) {
                throw damaged(source, "it has no valid shape");
            }
        }
        if (shape.isEmpty() || shape.size() > 2) {
            throw new IOException(
                    source.name + " holds " + (shape.isEmpty() ? "a scalar" : "a " + shape.size() + "-D array")
                            + ", of shape (" + FileErrors.printable(text) + "); an array must be 1-D or 2-D");
        }
        return shape;
    }

    private static String typeName(String type) {
        if (type.equals("[")) {
            return "structured records";
        }
        String bare = code(type.substring(1));
        String name = switch (bare.isEmpty() ? '?' : bare.charAt(0)) {
            case 'b' -> "booleans";
            case 'c' -> "complex numbers";
            case 'f' -> bare.equals("f16") ? "float128" : "unknown floats";
            case 'O' -> "pickled Python objects";
            case 'S', 'U' -> "strings";
            case 'M' -> "datetime64";
            case 'm' -> "timedelta64";
            default -> "an unknown type";
        };
        return name + " (" + FileErrors.printable(type.substring(1)) + ")";
    }

    private static IOException damaged(ByteSource source, String cause) {
        return new IOException(source.name + " has a damaged .npy header: " + cause);
    }
}
