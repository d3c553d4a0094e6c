package org.vornet.io.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/**
 * Vectors that each start with their length, as a little-endian int32. Without those lengths they are the rows of a .npy array.
 * Every column is a coordinate.
 */
final class VecsTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 21;

    /** The layout of a block, which does not depend on the number of rows. */
    private final NpyHeader layout;

    private long rowsRead;

    private VecsTable(ByteSource source, ReadSettings settings, NpyHeader layout) {
        super(source, settings, Collections.nCopies(layout.columns(), ""));
        this.layout = layout;
    }

    /**
     * Takes the number of columns from the first vector.
     *
     * @param kind NumPy's letter for the cells' type
     */
    static VecsTable open(ByteSource source, ReadSettings settings, char kind, int itemBytes) throws IOException {
        byte[] start = source.peek(Integer.BYTES).getBytes(StandardCharsets.ISO_8859_1);
        if (start.length < Integer.BYTES) {
            throw new IOException(source.name + (start.length == 0 ? " is empty" : " is cut short in row 0"));
        }
        int columns = toInt(start);
        if (columns < 1 || columns > MAX_COLUMNS) {
            throw new IOException(
                    source.name + ", row 0: the vector claims " + columns + " columns, where the limit is 1 to "
                            + MAX_COLUMNS + "; the file is damaged, or has another format than its name says");
        }
        return new VecsTable(
                source, settings, new NpyHeader(kind, itemBytes, ByteOrder.LITTLE_ENDIAN, false, 0, columns, 0));
    }

    private static int toInt(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        int most = Math.min(maxRows, BLOCK_CELLS / width());
        int rowBytes = width() * layout.itemBytes();
        byte[] cells = new byte[most * rowBytes];
        int size = 0;
        while (size < most && readVector(rowsRead + size, cells, size * rowBytes, rowBytes)) {
            size++;
        }
        rowsRead += size;
        return size == 0
                ? null
                : new NpyRows(
                        this,
                        rowsRead - size,
                        size,
                        layout,
                        size < most ? Arrays.copyOf(cells, size * rowBytes) : cells);
    }

    /** Returns false at the end of the file. */
    private boolean readVector(long row, byte[] cells, int offset, int rowBytes) throws IOException {
        byte[] length = new byte[Integer.BYTES];
        int read = source.read(length, 0, length.length);
        if (read == 0) {
            return false;
        }
        if (read == length.length && toInt(length) != width()) {
            throw new IOException(
                    name() + ", row " + row + ": the vector claims " + toInt(length) + " columns, but row 0 has "
                            + width() + "; the file is damaged, or holds another type than its name says");
        }
        if (read < length.length || source.read(cells, offset, rowBytes) < rowBytes) {
            throw new IOException(name() + " is cut short in row " + row + ", which should have "
                    + FileErrors.count(width(), "column"));
        }
        return true;
    }

    @Override
    public double shareRead() {
        return source.shareRead();
    }

    @Override
    public long rowCount() {
        return source.size() < 0 ? -1 : source.size() / (Integer.BYTES + (long) width() * layout.itemBytes());
    }

    @Override
    public boolean holdsFloats(int column) {
        return layout.holdsFloats();
    }

    @Override
    public boolean hasHeader() {
        return false;
    }

    @Override
    public int[] coordinateColumns() {
        return IntStream.range(0, width()).toArray();
    }
}
