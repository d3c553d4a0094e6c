package org.vornet.parquet.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** A stretch of a file as a stream. Any number of them can read one channel, and closing one leaves that open. */
public final class FileRange extends InputStream {
    /** The JDK copies each read through a direct buffer of the same size, and keeps that buffer. */
    private static final int LONGEST_READ = 1 << 18;

    private final FileChannel file;
    private final long end;
    private final ByteBuffer buffer = ByteBuffer.allocate(512).limit(0);
    private long position;

    public FileRange(FileChannel file, long start, long end) {
        this.file = file;
        this.position = start;
        this.end = end;
    }

    public long remaining() {
        return end - position + buffer.remaining();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int at, int length) throws IOException {
        if (!buffer.hasRemaining()) {
            if (length >= buffer.capacity()) {
                return fill(into, at, Math.min(length, LONGEST_READ));
            }
            buffer.limit(Math.max(0, fill(buffer.array(), 0, buffer.capacity())))
                    .position(0);
        }
        int count = Math.min(length, buffer.remaining());
        buffer.get(into, at, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    private int fill(byte[] into, int at, int length) throws IOException {
        int wanted = (int) Math.min(length, end - position);
        int read = wanted <= 0 ? -1 : file.read(ByteBuffer.wrap(into, at, wanted), position);
        position += Math.max(read, 0);
        return read;
    }
}
