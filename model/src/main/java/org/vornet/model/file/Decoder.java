package org.vornet.model.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.zip.CRC32C;

/**
 * Reads the model file's kinds of field from the body of a model. No count is believed that the rest of the file could
 * not hold. A fault in the content is an {@link IllegalArgumentException}.
 */
final class Decoder {
    /** A model's bytes, which may be read at any position, as with {@link FileChannel#read(ByteBuffer, long)}. */
    interface Bytes {
        int read(ByteBuffer into, long position) throws IOException;
    }

    private final Bytes source;
    private final long end;
    private final ByteBuffer buffer =
            ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private long position = ModelFormat.HEADER_BYTES;

    Decoder(Bytes source, long end) {
        this.source = source;
        this.end = end;
    }

    /** Returns the checksum of the body, and goes back to its start. */
    int checksum() throws IOException {
        CRC32C checksum = new CRC32C();
        while (remaining() > 0) {
            checksum.update(fill(1));
        }
        position = ModelFormat.HEADER_BYTES;
        return (int) checksum.getValue();
    }

    long remaining() {
        return end - position + buffer.remaining();
    }

    int getInt() throws IOException {
        return fill(Integer.BYTES).getInt();
    }

    double getDouble() throws IOException {
        return fill(Double.BYTES).getDouble();
    }

    /** Reads the number of items that follow, each of at least so many bytes. */
    int getCount(int bytes) throws IOException {
        int count = getInt();
        if (count < 0 || (long) count * bytes > remaining()) {
            throw new IllegalArgumentException("a count of " + count + " does not fit in the file");
        }
        return count;
    }

    int[] getInts() throws IOException {
        int[] values = new int[getCount(Integer.BYTES)];
        copy(values.length, Integer.BYTES, (at, count) -> buffer.asIntBuffer().get(values, at, count));
        return values;
    }

    float[] getFloats() throws IOException {
        float[] values = new float[getCount(Float.BYTES)];
        copy(values.length, Float.BYTES, (at, count) -> buffer.asFloatBuffer().get(values, at, count));
        return values;
    }

    double[] getDoubles() throws IOException {
        double[] values = new double[getCount(Double.BYTES)];
        copy(values.length, Double.BYTES, (at, count) -> buffer.asDoubleBuffer().get(values, at, count));
        return values;
    }

    /** Copies items from the buffer's position into an array, and leaves that position. */
    private interface Copier {
        void copy(int at, int count);
    }

    private void copy(int items, int bytes, Copier copier) throws IOException {
        for (int at = 0, count; at < items; at += count) {
            count = Math.min(items - at, fill(bytes).remaining() / bytes);
            copier.copy(at, count);
            buffer.position(buffer.position() + count * bytes);
        }
    }

    BitSet getRows(int size) throws IOException {
        BitSet rows = new BitSet();
        for (int row : getInts()) {
            if (row < 0 || row >= size) {
                throw new IllegalArgumentException("there is no row " + row);
            }
            rows.set(row);
        }
        return rows;
    }

    String getText() throws IOException {
        byte[] bytes = new byte[getCount(1)];
        for (int at = 0, count; at < bytes.length; at += count) {
            count = Math.min(bytes.length - at, fill(1).remaining());
            buffer.get(bytes, at, count);
        }
        return new String(bytes, StandardCharsets.UTF_8);
    }

    private ByteBuffer fill(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            int read = source.read(buffer.compact(), position);
            buffer.flip();
            if (read < 0) {
                throw new IllegalArgumentException("it ends within a field");
            }
            position += read;
        }
        return buffer;
    }
}
