package org.vornet.io.ply;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;

/**
 * The header of a PLY file: the elements that follow it, in their order.
 *
 * @param order the byte order, or null for text
 */
record PlyHeader(@Nullable ByteOrder order, List<Element> elements, Element vertices) {
    static final int MAX_LINES = 1 << 12;
    private static final int MAX_NAME = 1 << 8;

    record Element(String name, long count, List<Property> properties) {}

    /** A number, or a list of them that follows its own length. */
    record Property(String name, NumberType type, @Nullable NumberType lengthType) {}

    enum NumberType {
        INT8("char", 1),
        UINT8("uchar", 1),
        INT16("short", 2),
        UINT16("ushort", 2),
        INT32("int", 4),
        UINT32("uint", 4),
        FLOAT32("float", 4),
        FLOAT64("double", 8);

        private final String oldName;
        final int size;

        NumberType(String oldName, int size) {
            this.oldName = oldName;
            this.size = size;
        }

        boolean isFloat() {
            return this == FLOAT32 || this == FLOAT64;
        }

        double get(ByteBuffer bytes) {
            return switch (this) {
                case INT8 -> bytes.get();
                case UINT8 -> bytes.get() & 0xFF;
                case INT16 -> bytes.getShort();
                case UINT16 -> bytes.getShort() & 0xFFFF;
                case INT32 -> bytes.getInt();
                case UINT32 -> (double) Integer.toUnsignedLong(bytes.getInt());
                case FLOAT32 -> bytes.getFloat();
                case FLOAT64 -> bytes.getDouble();
            };
        }
    }

    /** Reads the header, and leaves the input at the first element. */
    static PlyHeader read(PlyInput input) throws IOException {
        List<Element> elements = new ArrayList<>();
        String format = "";
        for (String[] words = line(input); !words[0].equals("end_header"); words = line(input)) {
            if (words[0].equals("format") && words.length == 3) {
                format = words[1];
            } else if (words[0].equals("element") && words.length == 3 && words[2].matches("\\d{1,18}")) {
                elements.add(new Element(name(words[1], input), Long.parseLong(words[2]), new ArrayList<>()));
            } else if (words[0].equals("property") && !elements.isEmpty()) {
                elements.get(elements.size() - 1).properties.add(property(words, input));
            } else if (!Set.of("ply", "comment", "obj_info").contains(words[0])) {
                throw input.fault(FileErrors.quote(String.join(" ", words)) + " does not belong in a PLY header");
            }
        }
        ByteOrder order = switch (format) {
            case "ascii" -> null;
            case "binary_little_endian" -> ByteOrder.LITTLE_ENDIAN;
            case "binary_big_endian" -> ByteOrder.BIG_ENDIAN;
            default -> throw input.fault("the header names no format of PLY");
        };
        for (Element element : elements) {
            if (element.name.equals("vertex") && element.properties.stream().anyMatch(one -> one.lengthType == null)) {
                return new PlyHeader(order, elements, element);
            }
        }
        throw new IOException(input.name + " is a PLY file without vertices");
    }

    /** Returns the vertices' properties that are not lists. */
    List<Property> columns() {
        return vertices.properties.stream()
                .filter(property -> property.lengthType == null)
                .toList();
    }

    private static String[] line(PlyInput input) throws IOException {
        if (!input.nextLine()) {
            throw new IOException(input.name + " is cut short: its PLY header does not end");
        }
        if (input.line() > MAX_LINES) {
            throw input.fault("the PLY header has more than " + MAX_LINES + " lines");
        }
        return input.words();
    }

    private static Property property(String[] words, PlyInput input) throws IOException {
        if (words.length == 5 && words[1].equals("list")) {
            return new Property(name(words[4], input), type(words[3], input), type(words[2], input));
        }
        if (words.length != 3) {
            throw input.fault("a property needs a type and a name");
        }
        return new Property(name(words[2], input), type(words[1], input), null);
    }

    private static String name(String word, PlyInput input) throws IOException {
        if (word.length() > MAX_NAME) {
            throw input.fault("a name has more than " + MAX_NAME + " characters");
        }
        return word;
    }

    private static NumberType type(String word, PlyInput input) throws IOException {
        for (NumberType type : NumberType.values()) {
            if (word.equals(type.oldName) || word.equalsIgnoreCase(type.name())) {
                return type;
            }
        }
        throw input.fault(FileErrors.quote(word) + " is no type of PLY");
    }
}
