package org.vornet.parquet.file;

import static org.vornet.parquet.file.Refusal.require;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;

/**
 * A column as it is stored: a leaf of the schema's tree.
 *
 * @param index its place among the chunks of a row group
 * @param field the name of the top-level field that it belongs to
 * @param name its path, joined with dots, without the levels that only make up a list or a map
 * @param maxDefinition the definition level of a value that is present
 * @param lists how many lists it is nested in, which is its greatest repetition level
 * @param itemDefinition the least definition level at which the innermost list has an item
 * @param isInMap whether one of those lists is a map
 */
public record Leaf(
        int index,
        String field,
        String name,
        SchemaElement element,
        int maxDefinition,
        int lists,
        int itemDefinition,
        boolean isInMap) {
    public static final int MAX_DEPTH = 64;
    private static final int MAX_NAME = 4096;
    private static final int MAX_FIXED_LENGTH = 1 << 16;

    /** Returns the leaves of a schema, which lists its tree depth first. */
    public static List<Leaf> allOf(List<SchemaElement> schema) {
        require(!schema.isEmpty(), "it has no schema");
        List<Leaf> leaves = new ArrayList<>();
        Iterator<SchemaElement> elements = schema.iterator();
        addChildren(new Leaf(0, "", "", elements.next(), 0, 0, 0, false), false, 0, elements, leaves);
        require(!elements.hasNext(), "its schema has fields that belong nowhere");
        return leaves;
    }

    /** Returns a leaf that the file does not store, with a value in every row. */
    public static Leaf unstored(int index, String name, Type type) {
        return new Leaf(index, name, name, new SchemaElement(name).setType(type), 0, 0, 0, false);
    }

    private static void addChildren(
            Leaf group, boolean wrapsItem, int depth, Iterator<SchemaElement> elements, List<Leaf> leaves) {
        if (depth == MAX_DEPTH) {
            throw new Refusal("its schema is nested more than " + MAX_DEPTH + " levels deep");
        }
        for (int i = 0; i < group.element.num_children; i++) {
            require(elements.hasNext(), "its schema is cut short");
            SchemaElement child = elements.next();
            boolean isRepeated = child.repetition_type == FieldRepetitionType.REPEATED;
            boolean isWrapper = isRepeated && depth > 0 && group.isCollection();
            int definition =
                    group.maxDefinition + (isRepeated || child.repetition_type == FieldRepetitionType.OPTIONAL ? 1 : 0);
            Leaf node = new Leaf(
                    leaves.size(),
                    depth == 0 ? child.name : group.field,
                    depth == 0 ? child.name : isWrapper || wrapsItem ? group.name : group.name + "." + child.name,
                    child,
                    definition,
                    group.lists + (isRepeated ? 1 : 0),
                    isRepeated ? definition : group.itemDefinition,
                    group.isInMap || group.isMap());
            if (node.name.length() > MAX_NAME) {
                throw new Refusal("a column's name has more than " + MAX_NAME + " characters");
            }
            if (child.num_children > 0) {
                addChildren(node, isWrapper && child.num_children == 1, depth + 1, elements, leaves);
            } else if (child.type != null) {
                require(
                        child.type != Type.FIXED_LEN_BYTE_ARRAY
                                || (child.type_length > 0 && child.type_length <= MAX_FIXED_LENGTH),
                        "a column's fixed length is out of range");
                leaves.add(node);
            }
        }
    }

    private boolean isCollection() {
        return isMap()
                || element.converted_type == ConvertedType.LIST
                || (element.logicalType != null && element.logicalType.isSetLIST());
    }

    private boolean isMap() {
        return element.converted_type == ConvertedType.MAP
                || element.converted_type == ConvertedType.MAP_KEY_VALUE
                || (element.logicalType != null && element.logicalType.isSetMAP());
    }

    public Type type() {
        return element.type;
    }

    public boolean holdsBytes() {
        return type() == Type.BYTE_ARRAY || fixedLength() > 0;
    }

    /** Returns the length that all values have, if they are bytes, or else 0. */
    public int fixedLength() {
        return type() == Type.INT96 ? 12 : type() == Type.FIXED_LEN_BYTE_ARRAY ? element.type_length : 0;
    }
}
