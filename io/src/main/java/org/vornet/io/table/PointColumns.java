package org.vornet.io.table;

import java.util.List;
import java.util.Locale;

/** Names the columns of a format that stores points apart from their attributes. */
public final class PointColumns {
    /** The names of a point's coordinates. */
    public static final List<String> AXES = List.of("x", "y", "z");

    private PointColumns() {}

    /** Returns the name of an attribute, which gives way to a coordinate of the same name. */
    public static String besideAxes(String attribute, int dimension) {
        return AXES.subList(0, dimension).contains(attribute.toLowerCase(Locale.ROOT))
                ? "attribute_" + attribute
                : attribute;
    }
}
