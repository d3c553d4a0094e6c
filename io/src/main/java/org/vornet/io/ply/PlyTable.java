package org.vornet.io.ply;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.ply.PlyHeader.Element;
import org.vornet.io.ply.PlyHeader.NumberType;
import org.vornet.io.ply.PlyHeader.Property;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.PointColumns;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** A PLY file's vertices, a block at a time. Faces and other elements are read only to see that the file is whole. */
final class PlyTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 20;

    private final PlyHeader header;
    private final List<Property> columns;
    private final PlyInput input;
    private final Iterator<Element> unread;
    private long rowsRead;

    PlyTable(ByteSource source, ReadSettings settings, PlyHeader header, PlyInput input) throws IOException {
        super(source, settings, header.columns().stream().map(Property::name).toList());
        this.header = header;
        this.columns = header.columns();
        this.input = input;
        this.unread = header.elements().iterator();
        for (Element element = unread.next(); !element.equals(header.vertices()); element = unread.next()) {
            skip(element);
        }
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        int size = (int) Math.min(header.vertices().count() - rowsRead, Math.min(maxRows, BLOCK_CELLS / width()));
        double[] cells = new double[size * width()];
        for (int row = 0; row < size; row++) {
            read(header.vertices(), cells, row * width());
        }
        rowsRead += size;
        if (rowsRead == header.vertices().count()) {
            while (unread.hasNext()) {
                skip(unread.next());
            }
            if (!input.isAtEnd()) {
                throw new IOException(name() + " goes on past the elements that its header promises");
            }
        }
        return size == 0 ? null : new Vertices(size, cells);
    }

    private void skip(Element element) throws IOException {
        double[] cells = new double[element.properties().size()];
        for (long i = 0; i < element.count() && cells.length > 0; i++) {
            read(element, cells, 0);
        }
    }

    /** Reads one instance of an element, and keeps the numbers that are in no list. */
    private void read(Element element, double[] cells, int start) throws IOException {
        boolean isText = header.order() == null;
        if (isText && !input.nextLine()) {
            throw cutShort(element);
        }
        int at = start;
        for (Property property : element.properties()) {
            if (property.lengthType() == null) {
                cells[at++] = number(property.type(), element);
                continue;
            }
            double length = number(property.lengthType(), element);
            if (length < 0 || length != (int) length) {
                throw new IOException(name() + " is damaged: a list's length is " + Decimals.toString(length));
            }
            for (int item = 0; item < length; item++) {
                number(property.type(), element);
            }
        }
        if (isText && input.endsInWord() && element.equals(header.vertices())) {
            throw input.fault(
                    "the file ends in a number, without a line end, so it may be cut short; if it is whole, add the line end");
        }
        if (isText && input.hasWord()) {
            throw input.fault("the line has more numbers than the header has properties");
        }
    }

    private double number(NumberType type, Element of) throws IOException {
        ByteOrder order = header.order();
        if (order == null) {
            return input.textNumber();
        }
        ByteBuffer bytes = input.binary(type.size, order);
        if (bytes == null) {
            throw cutShort(of);
        }
        return type.get(bytes);
    }

    private IOException cutShort(Element element) {
        return new IOException(name() + " is cut short: its header promises " + element.count() + " of the element "
                + FileErrors.printable(element.name()));
    }

    @Override
    public int[] coordinateColumns() {
        List<String> names = columnNames().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        return PointColumns.AXES.stream()
                .mapToInt(names::indexOf)
                .takeWhile(column -> column >= 0)
                .toArray();
    }

    @Override
    public double shareRead() {
        return header.vertices().count() == 0
                ? 1
                : (double) rowsRead / header.vertices().count();
    }

    @Override
    public boolean hasHeader() {
        return true;
    }

    private final class Vertices extends Rows {
        private final double[] cells;
        private final int width = width();

        Vertices(int size, double[] cells) {
            super(PlyTable.this, rowsRead - size, size);
            this.cells = cells;
        }

        @Override
        public Type type(int column) {
            return columns.get(column).type().isFloat() ? Type.FLOAT : Type.DECIMAL;
        }

        @Override
        public double number(int row, int column) {
            return cells[row * width + column];
        }

        @Override
        public String text(int row, int column) {
            return Decimals.toString(number(row, column));
        }
    }
}
