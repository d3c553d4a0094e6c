package org.vornet.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written whole or not at all. The bytes go to a hidden file beside it, which {@link #commit} renames
 * and {@link #close} otherwise removes. A symbolic link is written through, and a device or a named pipe directly.
 */
public final class AtomicFile implements Closeable {
    private static final int MAX_LINKS = 40;

    private final Path name;
    private final Path target;
    private final Path written;
    private final FileChannel channel;

    private AtomicFile(Path name, Path target, Path written, FileChannel channel) {
        this.name = name;
        this.target = target;
        this.written = written;
        this.channel = channel;
    }

    /** Starts to write a file, and leaves the one of that name, if any, as it is until {@link #commit}. */
    public static AtomicFile create(Path file) throws IOException {
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                return new AtomicFile(file, file, file, FileChannel.open(file, StandardOpenOption.WRITE));
            }
            Path target = followLinks(file);
            if (Files.exists(target) && !Files.isWritable(target)) {
                throw new AccessDeniedException(file.toString());
            }
            String unique = Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
            Path written = target.resolveSibling(".vornet-" + unique + ".tmp");
            written.toFile().deleteOnExit();
            FileChannel channel = FileChannel.open(written, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            keepPermissions(target, written);
            return new AtomicFile(file, target, written, channel);
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static Path followLinks(Path file) throws IOException {
        Path target = file;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(file.toString(), null, "too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    private static void keepPermissions(Path old, Path written) {
        PosixFileAttributeView view = Files.getFileAttributeView(written, PosixFileAttributeView.class);
        try {
            if (view != null && Files.exists(old)) {
                view.setPermissions(Files.getPosixFilePermissions(old));
            }
        } catch (IOException e) {
            // Some file systems have no permissions to keep.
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
                channel.write(bytes);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    void overwriteStart(byte[] bytes) throws IOException {
        try {
            ByteBuffer start = ByteBuffer.wrap(bytes);
            while (start.hasRemaining()) {
                channel.write(start, start.position());
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Puts the file in its place, once its bytes are on the disk. */
    public void commit() throws IOException {
        try (channel) {
            if (!written.equals(target)) {
                channel.force(false);
                channel.close();
                Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw failure(name, e);
        }
    }

    /** Discards the file unless it is committed. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            if (!written.equals(target)) {
                Files.deleteIfExists(written);
            }
        }
    }

    private static IOException failure(Path file, IOException cause) {
        return new IOException("cannot write " + file + ": " + FileErrors.reason(cause), cause);
    }
}
