package org.vornet.io.npy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;

/** A .npy array, read a block of rows at a time. A 1-D array is one column. */
final class NpyTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 21;
    private static final int CHUNK_BYTES = 1 << 16;

    private final NpyHeader header;
    private long rowsRead;

    /** A copy of data in Fortran order that is larger than a block, from which each column is read at its place. */
    private @Nullable FileChannel copy;

    NpyTable(ByteSource source, ReadSettings settings, NpyHeader header) throws IOException {
        super(source, settings, Collections.nCopies(header.columns(), ""));
        this.header = header;
        long surplus = source.size() - header.length() - header.dataBytes();
        if (source.size() >= 0 && surplus != 0) {
            throw wrongLength(surplus < 0);
        }
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        int size = (int) Math.min(header.rows() - rowsRead, Math.min(maxRows, BLOCK_CELLS / width()));
        if (size == 0) {
            if (source.read(new byte[1], 0, 1) > 0) {
                throw wrongLength(false);
            }
            return null;
        }
        byte[] bytes = new byte[size * width() * header.itemBytes()];
        if (header.isFortran() && size < header.rows()) {
            readColumns(bytes, size);
        } else {
            readFully(bytes, bytes.length);
        }
        rowsRead += size;
        return new NpyRows(this, rowsRead - size, size, header, bytes);
    }

    private void readFully(byte[] bytes, int length) throws IOException {
        for (int done = 0; done < length; done += CHUNK_BYTES) {
            int wanted = Math.min(CHUNK_BYTES, length - done);
            if (source.read(bytes, done, wanted) < wanted) {
                throw wrongLength(true);
            }
        }
    }

    private void readColumns(byte[] bytes, int size) throws IOException {
        FileChannel data = copy != null ? copy : copyData();
        int length = size * header.itemBytes();
        for (int column = 0; column < width(); column++) {
            ByteBuffer part = ByteBuffer.wrap(bytes, column * length, length);
            data.position((column * header.rows() + rowsRead) * header.itemBytes());
            while (part.hasRemaining()) {
                if (data.read(part) < 0) {
                    throw wrongLength(true);
                }
            }
        }
    }

    private FileChannel copyData() throws IOException {
        FileChannel data = FileChannel.open(
                Files.createTempFile("vornet", ".npy"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        copy = data;
        byte[] chunk = new byte[CHUNK_BYTES];
        for (long left = header.dataBytes(); left > 0; left -= CHUNK_BYTES) {
            ByteBuffer part = ByteBuffer.wrap(chunk, 0, (int) Math.min(left, CHUNK_BYTES));
            readFully(chunk, part.limit());
            try {
                while (part.hasRemaining()) {
                    data.write(part);
                }
            } catch (IOException e) {
                throw new IOException(
                        name() + " is in Fortran order, and its temporary copy failed: " + FileErrors.reason(e), e);
            }
        }
        return data;
    }

    private IOException wrongLength(boolean isShort) {
        return new IOException(name() + (isShort ? " is cut short" : " has bytes past the end of its array")
                + ": its header promises " + FileErrors.count(header.rows(), "row") + " of "
                + FileErrors.count(width(), "column"));
    }

    @Override
    public double shareRead() {
        return header.rows() == 0 ? 1 : (double) rowsRead / header.rows();
    }

    /** The length of a pipe is not known, so its header is not believed before its rows are there. */
    @Override
    public long rowCount() {
        return source.size() < 0 ? -1 : header.rows();
    }

    @Override
    public boolean holdsFloats(int column) {
        return header.holdsFloats();
    }

    @Override
    public boolean hasHeader() {
        return false;
    }

    @Override
    public void close() throws IOException {
        try (source) {
            if (copy != null) {
                copy.close();
            }
        }
    }
}
