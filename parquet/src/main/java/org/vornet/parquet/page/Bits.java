package org.vornet.parquet.page;

import java.nio.ByteBuffer;
import org.vornet.parquet.file.Refusal;

/** The variable-length and bit-packed integers of Parquet's encodings. Buffers are little-endian. */
final class Bits {
    private Bits() {}

    /** Reads an unsigned integer of seven bits to a byte. */
    static long varint(ByteBuffer bytes) {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            byte next = bytes.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw Refusal.damaged("a number has over 64 bits");
    }

    /** Reads a {@link #varint} that must be a count. */
    static int count(ByteBuffer bytes) {
        long count = varint(bytes);
        Refusal.require(count >= 0 && count <= Integer.MAX_VALUE, "a count is out of range");
        return (int) count;
    }

    /** Reads a {@link #varint} whose lowest bit is its sign. */
    static long zigzag(ByteBuffer bytes) {
        long value = varint(bytes);
        return (value >>> 1) ^ -(value & 1);
    }

    /** Returns the integer of 0 to 64 bits that starts at a bit of the buffer, lowest bit first. */
    static long unpack(ByteBuffer bytes, long bit, int width) {
        int at = Math.toIntExact(bit >>> 3);
        int shift = (int) bit & 7;
        if (width <= 56 && at <= bytes.limit() - Long.BYTES) {
            return (bytes.getLong(at) >>> shift) & ((1L << width) - 1);
        }
        long value = 0;
        for (int done = -shift; done < width && width > 0; done += 8) {
            long next = bytes.get(at++) & 0xFFL;
            value |= done < 0 ? next >>> shift : next << done;
        }
        return width == Long.SIZE ? value : value & ((1L << width) - 1);
    }

    /** Returns the number of bits that the integers from 0 to a maximum need. */
    static int width(int max) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(max);
    }
}
