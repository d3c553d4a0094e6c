package org.vornet.runtime;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.BitSet;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that is written whole or not at all. The bytes go to a hidden file beside it, which {@link #commit} renames, and
 * which is otherwise removed by {@link #close} or when the JVM ends, as after Ctrl-C. A symbolic link is written through,
 * and a device or a named pipe directly.
 */
public final class StagedFile implements Closeable {
    private static final int MAX_LINKS = 40;
    private static final int DIRECT = -1;
    private static final String PREFIX =
            ".vornet-".concat(Long.toHexString(ThreadLocalRandom.current().nextLong()));

    /** The numbers of the hidden files in use. The JVM never forgets a name to delete at exit, so names are reused. */
    private static final BitSet NUMBERS = new BitSet();

    private final Path target;
    private final Path written;
    private final FileChannel channel;
    private int number;

    private StagedFile(Path target, Path written, FileChannel channel, int number) {
        this.target = target;
        this.written = written;
        this.channel = channel;
        this.number = number;
    }

    /** Starts to write a file, and leaves the one of that name, if any, as it is until {@link #commit}. */
    public static StagedFile create(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return new StagedFile(file, file, FileChannel.open(file, StandardOpenOption.WRITE), DIRECT);
        }
        Path target = followLinks(file);
        int number = takeNumber();
        try {
            Path written = target.resolveSibling(PREFIX + "-" + number + ".tmp");
            if (written.getFileSystem().equals(FileSystems.getDefault())) {
                written.toFile().deleteOnExit();
            }
            FileChannel channel = FileChannel.open(written, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
            keepPermissions(target, written);
            return new StagedFile(target, written, channel, number);
        } catch (FileAlreadyExistsException e) {
            throw e; // The number stays taken, so that the next attempt has another name.
        } catch (IOException e) {
            release(number);
            throw e;
        }
    }

    private static synchronized int takeNumber() {
        int number = NUMBERS.nextClearBit(0);
        NUMBERS.set(number);
        return number;
    }

    private static synchronized void release(int number) {
        NUMBERS.clear(number);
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

    /** Returns the channel to write to. */
    public FileChannel channel() {
        return channel;
    }

    /** Puts the file in its place, once its bytes are on the disk. */
    public void commit() throws IOException {
        try (channel) {
            if (!written.equals(target)) {
                channel.force(false);
                channel.close();
                Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
            }
        }
    }

    /** Discards the file unless it is committed. */
    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            if (number != DIRECT) {
                Files.deleteIfExists(written);
                release(number);
                number = DIRECT;
            }
        }
    }
}
