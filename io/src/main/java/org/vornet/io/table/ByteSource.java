package org.vornet.io.table;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The bytes of a file or a stream, unpacked if they are gzip, with a look ahead and a count of what is read. */
public final class ByteSource implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Ordinary tables unpack to under ten times their size, and a matrix of 100 one-hot columns to 75 times. */
    private static final int MAX_RATIO = 200;

    private static final long ALWAYS_ALLOWED = 128 << 20;

    public final String name;
    private final long size;
    private final Counter counter;
    private InputStream in;
    private boolean packed;
    private @Nullable Path file;
    private @Nullable Path copy;

    /** Takes over a stream of the given size in bytes, which is negative if unknown. */
    public ByteSource(InputStream stream, String name, long size) {
        this.name = name;
        this.size = size;
        this.counter = new Counter(stream);
        this.in = new BufferedInputStream(counter);
    }

    public static ByteSource open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + " is a folder, not a file");
        }
        try {
            long size = Files.isRegularFile(file) ? Files.size(file) : -1;
            ByteSource source = new ByteSource(Files.newInputStream(file), file.toString(), size);
            source.file = size < 0 ? null : file;
            return source;
        } catch (IOException e) {
            throw new IOException(file + ": " + FileErrors.reason(e), e);
        }
    }

    /** Returns a source without bytes, for a format that keeps one table in the files of a folder. */
    public static ByteSource ofFolder(Path folder) {
        ByteSource source = new ByteSource(InputStream.nullInputStream(), folder.toString(), -1);
        source.file = folder;
        return source;
    }

    public boolean isFolder() {
        return size < 0 && file != null;
    }

    /** Makes all later reads give the unpacked bytes, if the source is gzip. */
    public void unpack() throws IOException {
        if (peek(2).equals("\u001f\u008b")) {
            try {
                in = new BufferedInputStream(new Unpacker());
            } catch (IOException e) {
                throw failure(e);
            }
            packed = true;
        }
    }

    /** Returns up to that many of the next bytes, one to a character, and leaves them unread. */
    public String peek(int length) throws IOException {
        byte[] bytes = new byte[length];
        in.mark(length);
        int read = read(bytes, 0, length);
        in.reset();
        return new String(bytes, 0, read, StandardCharsets.ISO_8859_1);
    }

    /** Reads the given number of bytes, or fewer at the end, and returns how many. */
    public int read(byte[] bytes, int offset, int length) throws IOException {
        try {
            return in.readNBytes(bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /**
     * Returns a file with the content, for a format that is not read from front to back. Nothing may have been read yet. A pipe
     * or a gzip file is copied to a temporary file, which goes when the source is closed.
     */
    public Path asFile() throws IOException {
        if (file != null && !packed) {
            return file;
        }
        if (copy == null) {
            copy = Files.createTempFile("vornet", ".tmp");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            } catch (IOException e) {
                throw failure(e);
            }
        }
        return copy;
    }

    /** Returns the size of the content in bytes, or -1 if only reading it all would tell. */
    public long size() {
        return packed ? -1 : size;
    }

    /** Returns the share of the source that is read, or NaN if its size is unknown. */
    public double shareRead() {
        if (counter.ended) {
            return 1;
        }
        return size > 0 ? Math.min(1, (double) counter.count / size) : Double.NaN;
    }

    @Override
    public void close() throws IOException {
        in.close();
        if (copy != null) {
            Files.deleteIfExists(copy);
        }
    }

    private IOException failure(IOException cause) {
        if (cause instanceof EOFException) {
            return new IOException(name + ": the gzip data is cut short", cause);
        }
        String reason = FileErrors.reason(cause);
        return new IOException(name + (cause instanceof ZipException ? ": damaged gzip data: " : ": ") + reason, cause);
    }

    /** Holds what has come out to a multiple of what has gone in, so that the limit serves a pipe too. */
    private final class Unpacker extends GZIPInputStream {
        private long count;

        Unpacker() throws IOException {
            super(ByteSource.this.in, BUFFER_BYTES);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            if (count > Math.max(ALWAYS_ALLOWED, MAX_RATIO * counter.count)) {
                throw new IOException("it unpacks to over " + (ALWAYS_ALLOWED >> 20) + " MB and over " + MAX_RATIO
                        + " times its size, which is the limit for gzip; if it is a table, pipe it in with zcat");
            }
            // Where a member ends, the JDK may call this method again for the same bytes.
            long before = count;
            int read = super.read(bytes, offset, length);
            count = before + Math.max(read, 0);
            return read;
        }
    }

    private static final class Counter extends FilterInputStream {
        long count;
        boolean ended;

        Counter(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = ended ? -1 : in.read(bytes, offset, length);
            ended = read < 0;
            count += Math.max(read, 0);
            return read;
        }

        /** GZIPInputStream takes 0 for the end of the file, and would drop the later members of a slow pipe. */
        @Override
        public int available() {
            return ended ? 0 : 1;
        }
    }
}
