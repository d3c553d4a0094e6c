package org.vornet.parquet.page;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.vornet.parquet.file.Refusal;

/** Decodes the hybrid of repeated and bit-packed runs, which holds levels, dictionary indices and booleans. */
final class RunLengthDecoder implements ValueDecoder {
    private final ByteBuffer bytes;
    private final int width;
    private long left;
    private boolean isPacked;
    private long repeated;
    private long bit;

    RunLengthDecoder(ByteBuffer bytes, int width) {
        Refusal.require(width >= 0 && width <= Integer.SIZE, "a bit width is over 32");
        this.bytes = bytes;
        this.width = width;
    }

    @Override
    public void read(long[] into, int count) {
        for (int done = 0; done < count; ) {
            while (left == 0) {
                startRun();
            }
            int end = done + (int) Math.min(left, count - done);
            if (isPacked) {
                for (int i = done; i < end; i++, bit += width) {
                    into[i] = Bits.unpack(bytes, bit, width);
                }
            } else {
                Arrays.fill(into, done, end, repeated);
            }
            left -= end - done;
            done = end;
        }
    }

    private void startRun() {
        long header = Bits.varint(bytes);
        Refusal.require(header >>> Integer.SIZE == 0, "a run is too long");
        isPacked = (header & 1) == 1;
        left = isPacked ? 8 * (header >> 1) : header >> 1;
        bit = 8L * bytes.position();
        repeated = isPacked ? 0 : Bits.unpack(bytes, bit, width);
        // Some writers leave out the padding of the last group.
        long length = isPacked ? left / 8 * width : (width + 7) / 8;
        bytes.position((int) Math.min(bytes.limit(), bytes.position() + length));
    }
}
