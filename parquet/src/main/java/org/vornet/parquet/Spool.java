package org.vornet.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.parquet.file.FileRange;

/** Keeps pages until their row group can be written: in memory while they are few, and the rest in a temporary file. */
final class Spool implements Closeable {
    private final long maxHeld;
    private long held;
    private @Nullable FileChannel file;

    /** Bytes that were put aside. */
    interface Piece {
        byte[] bytes() throws IOException;
    }

    Spool(long maxHeld) {
        this.maxHeld = maxHeld;
    }

    Piece add(byte[] bytes) throws IOException {
        if (held + bytes.length <= maxHeld) {
            held += bytes.length;
            return () -> bytes;
        }
        try {
            FileChannel channel = file != null ? file : open();
            long start = channel.position();
            long end = start + bytes.length;
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
                channel.write(rest);
            }
            return () -> {
                byte[] read = new byte[(int) (end - start)];
                new FileRange(channel, start, end).readNBytes(read, 0, read.length);
                return read;
            };
        } catch (IOException e) {
            throw new IOException("a temporary file for the Parquet output failed: " + FileErrors.reason(e), e);
        }
    }

    private FileChannel open() throws IOException {
        file = FileChannel.open(
                Files.createTempFile("vornet", ".pages"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        return file;
    }

    /** Drops all pieces. */
    void clear() throws IOException {
        held = 0;
        if (file != null) {
            file.truncate(0);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
