package org.vornet.model.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32C;

/** Writes the model file's kinds of field, and keeps the checksum of what it wrote. */
final class Encoder {
    private final OutputStream out;
    private final ByteBuffer buffer = ModelFormat.buffer(1 << 16);
    private final CRC32C checksum = new CRC32C();
    private final CharsetEncoder utf8 = StandardCharsets.UTF_8.newEncoder();
    private long length;

    Encoder(OutputStream out) {
        this.out = out;
    }

    void putInt(int value) throws IOException {
        reserve(Integer.BYTES).putInt(value);
    }

    void putDouble(double value) throws IOException {
        reserve(Double.BYTES).putDouble(value);
    }

    void putFloat(float value) throws IOException {
        reserve(Float.BYTES).putFloat(value);
    }

    void putFloats(float[] values) throws IOException {
        putInt(values.length);
        for (float value : values) {
            putFloat(value);
        }
    }

    void putInts(int[] values) throws IOException {
        putInt(values.length);
        for (int value : values) {
            putInt(value);
        }
    }

    void putDoubles(double[] values) throws IOException {
        putInt(values.length);
        for (double value : values) {
            putDouble(value);
        }
    }

    void putText(String text) throws IOException {
        ByteBuffer bytes;
        try {
            bytes = utf8.encode(CharBuffer.wrap(text));
        } catch (CharacterCodingException e) {
            throw new IOException("a name or label is not valid Unicode: " + text, e);
        }
        putInt(bytes.remaining());
        while (bytes.hasRemaining()) {
            reserve(1).put(bytes.get());
        }
    }

    /** Writes what is left. */
    void flush() throws IOException {
        checksum.update(buffer.array(), buffer.arrayOffset(), buffer.position());
        out.write(buffer.array(), buffer.arrayOffset(), buffer.position());
        length += buffer.position();
        buffer.clear();
    }

    /** Returns the number of bytes that were flushed. */
    long length() {
        return length;
    }

    /** Returns the checksum of those bytes. */
    int checksum() {
        return (int) checksum.getValue();
    }

    private ByteBuffer reserve(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }
}
