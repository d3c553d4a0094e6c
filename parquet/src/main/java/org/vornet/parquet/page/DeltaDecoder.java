package org.vornet.parquet.page;

import java.nio.ByteBuffer;
import org.vornet.parquet.file.Refusal;

/** Decodes DELTA_BINARY_PACKED: blocks of differences, each cut into miniblocks that have a bit width of their own. */
final class DeltaDecoder implements ValueDecoder {
    private final ByteBuffer bytes;
    private final boolean isInt32;
    private final int miniblocks;
    private final int miniblockSize;
    private int left;
    private boolean isStarted;
    private long last;
    private long minimum;
    private int widthsAt;
    private int miniblock;
    private int leftInMiniblock;
    private int width;
    private long bit;

    /** Reads the header. The buffer's position then follows the miniblocks that are read. */
    DeltaDecoder(ByteBuffer bytes, boolean isInt32) {
        this.bytes = bytes;
        this.isInt32 = isInt32;
        int blockSize = Bits.count(bytes);
        miniblocks = Bits.count(bytes);
        Refusal.require(
                blockSize > 0 && miniblocks > 0 && blockSize % (8L * miniblocks) == 0,
                "a block of deltas has a wrong size");
        miniblockSize = blockSize / miniblocks;
        miniblock = miniblocks;
        left = Bits.count(bytes);
        last = Bits.zigzag(bytes);
    }

    /** Returns a decoder of the lengths at a buffer's position, and moves the position past them. */
    static DeltaDecoder lengths(ByteBuffer bytes) {
        DeltaDecoder lengths = new DeltaDecoder(bytes.duplicate().order(bytes.order()), true);
        DeltaDecoder skipped = new DeltaDecoder(bytes, true);
        for (long deltas = skipped.left - 1L; deltas > 0; deltas -= skipped.miniblockSize) {
            skipped.startMiniblock();
        }
        return lengths;
    }

    @Override
    public void read(long[] into, int count) {
        Refusal.require(count <= left, "a page has fewer values than its header states");
        left -= count;
        for (int i = 0; i < count; i++) {
            if (isStarted) {
                if (leftInMiniblock == 0) {
                    startMiniblock();
                }
                last += minimum + Bits.unpack(bytes, bit, width);
                bit += width;
                leftInMiniblock--;
            }
            isStarted = true;
            into[i] = isInt32 ? (int) last : last;
        }
    }

    private void startMiniblock() {
        if (miniblock == miniblocks) {
            minimum = Bits.zigzag(bytes);
            widthsAt = bytes.position();
            bytes.position(Math.addExact(widthsAt, miniblocks));
            miniblock = 0;
        }
        width = bytes.get(widthsAt + miniblock++);
        Refusal.require(width >= 0 && width <= Long.SIZE, "a bit width is over 64");
        leftInMiniblock = miniblockSize;
        bit = 8L * bytes.position();
        bytes.position((int) Math.min(bytes.limit(), bytes.position() + (long) miniblockSize / 8 * width));
    }
}
