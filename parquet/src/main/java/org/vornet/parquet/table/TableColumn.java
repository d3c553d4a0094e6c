package org.vornet.parquet.table;

import java.util.StringJoiner;
import org.vornet.core.Decimals;
import org.vornet.io.table.Rows;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.page.LeafEntries;

/** One column of the table, as a view of a leaf's entries. */
sealed interface TableColumn {
    String name();

    Leaf leaf();

    Rows.Type type();

    String text(LeafEntries entries, int row);

    default double number(LeafEntries entries, int row) {
        throw new IllegalStateException(name() + " is not stored as numbers");
    }

    /** A leaf that has one value to a row. */
    record Scalar(String name, Leaf leaf, ValueType values) implements TableColumn {
        @Override
        public Rows.Type type() {
            return values.kind().cells;
        }

        @Override
        public String text(LeafEntries entries, int row) {
            return values.text(entries, row);
        }

        @Override
        public double number(LeafEntries entries, int row) {
            return values.number(entries, row);
        }
    }

    /** One place in lists of numbers that are all as long, unless they are null or empty. */
    record ListItem(String name, Leaf leaf, ValueType values, int item, int length) implements TableColumn {
        @Override
        public Rows.Type type() {
            return values.kind().cells;
        }

        @Override
        public String text(LeafEntries entries, int row) {
            return entries.length(row) <= 0 ? "" : values.text(entries, entries.start(row) + item);
        }

        @Override
        public double number(LeafEntries entries, int row) {
            return entries.length(row) <= 0 ? Double.NaN : values.number(entries, entries.start(row) + item);
        }
    }

    /** Any other list, as one text. */
    record WholeList(String name, Leaf leaf, ValueType values) implements TableColumn {
        @Override
        public Rows.Type type() {
            return Rows.Type.TEXT;
        }

        @Override
        public String text(LeafEntries entries, int row) {
            StringJoiner list = new StringJoiner(", ", "[", "]");
            for (int item = 0; item < entries.length(row); item++) {
                int entry = entries.start(row) + item;
                list.add(entries.isPresent(entry) ? values.text(entries, entry) : "null");
            }
            return entries.length(row) < 0 ? "" : list.toString();
        }
    }

    /** One coordinate of points in well-known binary. Another shape is no number, and its text is the shape's name. */
    record PointAxis(String name, Leaf leaf, int axis) implements TableColumn {
        @Override
        public Rows.Type type() {
            return Rows.Type.FLOAT;
        }

        @Override
        public String text(LeafEntries entries, int row) {
            if (entries.isPresent(row) && Wkb.point(entries.bytes[row]) == null) {
                return Wkb.shape(entries.bytes[row]);
            }
            double number = number(entries, row);
            return Double.isNaN(number) ? "" : Decimals.toString(number);
        }

        @Override
        public double number(LeafEntries entries, int row) {
            double[] point = entries.isPresent(row) ? Wkb.point(entries.bytes[row]) : null;
            return point == null || axis >= point.length ? Double.NaN : point[axis];
        }
    }
}
