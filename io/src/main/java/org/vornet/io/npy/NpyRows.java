package org.vornet.io.npy;

import java.nio.ByteBuffer;
import org.vornet.core.Decimals;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** Rows of a .npy array, as the bytes of the file. */
final class NpyRows extends Rows {
    private final NpyHeader header;
    private final ByteBuffer bytes;
    private double[] numbers = {};

    NpyRows(TableReader table, long first, int size, NpyHeader header, byte[] bytes) {
        super(table, first, size);
        this.header = header;
        this.bytes = ByteBuffer.wrap(bytes).order(header.order());
    }

    @Override
    public double[] numbers(int[] columns) {
        int width = table.width();
        int d = columns.length;
        double[] all = numbers();
        boolean isAsStored = d == width && !header.isFortran();
        for (int axis = 0; axis < d; axis++) {
            isAsStored &= columns[axis] == axis;
        }
        if (isAsStored) {
            return all;
        }
        double[] coordinates = new double[size * d];
        int step = header.isFortran() ? 1 : width;
        for (int axis = 0; axis < d; axis++) {
            copy(all, index(0, columns[axis]), step, coordinates, axis, d);
        }
        return coordinates;
    }

    private void copy(double[] from, int start, int step, double[] to, int axis, int d) {
        for (int row = 0; row < size; row++) {
            to[row * d + axis] = from[start + row * step];
        }
    }

    /** Returns every cell, in the file's order. */
    private double[] numbers() {
        if (numbers.length == 0) {
            numbers = new double[size * table.width()];
            if (header.kind() == 'f' && header.itemBytes() == Double.BYTES) {
                bytes.asDoubleBuffer().get(numbers);
            } else {
                for (int i = 0; i < numbers.length; i++) {
                    numbers[i] = number(i);
                }
            }
        }
        return numbers;
    }

    @Override
    public Type type(int column) {
        return header.kind() == 'f' ? Type.FLOAT : Type.DECIMAL;
    }

    @Override
    public double number(int row, int column) {
        return number(index(row, column));
    }

    @Override
    public String text(int row, int column) {
        int index = index(row, column);
        return switch (header.kind()) {
            case 'f' -> Decimals.toString(number(index));
            case 'u' -> Long.toUnsignedString(integer(index));
            default -> Long.toString(integer(index));
        };
    }

    private int index(int row, int column) {
        return header.isFortran() ? column * size + row : row * header.columns() + column;
    }

    private double number(int index) {
        if (header.kind() == 'f') {
            return switch (header.itemBytes()) {
                case Double.BYTES -> bytes.getDouble(8 * index);
                case Float.BYTES -> bytes.getFloat(4 * index);
                default -> Numerals.half(bytes.getShort(2 * index));
            };
        }
        long integer = integer(index);
        return integer < 0 && header.kind() == 'u'
                ? Double.parseDouble(Long.toUnsignedString(integer))
                : (double) integer;
    }

    private long integer(int index) {
        int size = header.itemBytes();
        long signed = switch (size) {
            case 1 -> bytes.get(index);
            case 2 -> bytes.getShort(2 * index);
            case 4 -> bytes.getInt(4 * index);
            default -> bytes.getLong(8 * index);
        };
        return header.kind() == 'u' ? signed & (-1L >>> (64 - 8 * size)) : signed;
    }
}
