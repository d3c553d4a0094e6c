package org.vornet.model.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A model's body, read from a stream. It takes memory only as bytes arrive, so a header that lies cannot fill the heap. */
final class StreamBytes implements Decoder.Bytes {
    private static final int PAGE = 1 << 18;

    /** The number of bytes that the stream had, up to the number that was asked for. */
    final long length;

    private final List<byte[]> pages = new ArrayList<>();

    StreamBytes(InputStream in, long wanted) throws IOException {
        long read = 0;
        while (read < wanted && read == (long) pages.size() * PAGE) {
            byte[] page = in.readNBytes((int) Math.min(PAGE, wanted - read));
            pages.add(page);
            read += page.length;
        }
        length = read;
    }

    @Override
    public int read(ByteBuffer into, long position) {
        long at = position - ModelFormat.HEADER_BYTES;
        if (at >= length) {
            return -1;
        }
        byte[] page = pages.get((int) (at / PAGE));
        int count = Math.min(into.remaining(), page.length - (int) (at % PAGE));
        into.put(page, (int) (at % PAGE), count);
        return count;
    }
}
