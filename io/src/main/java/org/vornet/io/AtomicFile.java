package org.vornet.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.vornet.io.table.FileErrors;
import org.vornet.runtime.StagedFile;

/**
 * A file that is written whole or not at all. The bytes go to a hidden file beside it, which {@link #commit} renames
 * and {@link #close} otherwise removes. A symbolic link is written through, and a device or a named pipe directly.
 */
public final class AtomicFile implements Closeable {
    private final Path name;
    private final StagedFile staged;

    private AtomicFile(Path name, StagedFile staged) {
        this.name = name;
        this.staged = staged;
    }

    /** Starts to write a file, and leaves the one of that name, if any, as it is until {@link #commit}. */
    public static AtomicFile create(Path file) throws IOException {
        try {
            if (Files.exists(file) && !Files.isWritable(file)) {
                throw new AccessDeniedException(file.toString());
            }
            return new AtomicFile(file, StagedFile.create(file));
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Returns an unbuffered stream into the file. Closing the stream neither commits nor discards the file. */
    public OutputStream stream() {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                append(ByteBuffer.wrap(bytes, offset, length));
            }
        };
    }

    private void append(ByteBuffer bytes) throws IOException {
        try {
            while (bytes.hasRemaining()) {
                staged.channel().write(bytes);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    void overwriteStart(byte[] bytes) throws IOException {
        try {
            ByteBuffer start = ByteBuffer.wrap(bytes);
            while (start.hasRemaining()) {
                staged.channel().write(start, start.position());
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Puts the file in its place, once its bytes are on the disk. */
    public void commit() throws IOException {
        try {
            staged.commit();
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Discards the file unless it is committed. */
    @Override
    public void close() throws IOException {
        staged.close();
    }

    private static IOException failure(Path file, IOException cause) {
        return new IOException("cannot write " + file + ": " + FileErrors.reason(cause), cause);
    }
}
