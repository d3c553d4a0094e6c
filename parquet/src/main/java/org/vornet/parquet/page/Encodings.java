package org.vornet.parquet.page;

import static org.vornet.parquet.file.Refusal.require;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import org.vornet.parquet.file.Refusal;

/** Makes the decoder of a page's values, for each encoding of the Parquet specification but the dictionary's. */
final class Encodings {
    private Encodings() {}

    static ValueDecoder numbers(Encoding encoding, Type type, ByteBuffer page) {
        boolean isInteger = type == Type.INT32 || type == Type.INT64;
        int size = type == Type.INT32 || type == Type.FLOAT ? Integer.BYTES : Long.BYTES;
        if (encoding == Encoding.PLAIN) {
            return type == Type.BOOLEAN ? plainBooleans(page) : plain(page, size);
        }
        if (encoding == Encoding.RLE && type == Type.BOOLEAN) {
            return new RunLengthDecoder(take(page, page.getInt()), 1);
        }
        if (encoding == Encoding.DELTA_BINARY_PACKED && isInteger) {
            return new DeltaDecoder(page, type == Type.INT32);
        }
        if (encoding == Encoding.BYTE_STREAM_SPLIT && type != Type.BOOLEAN) {
            return splitNumbers(page, size);
        }
        throw unknown(encoding, type);
    }

    /** Takes the length that all values have, or 0 if each has its own. */
    static ValueDecoder.OfBytes bytes(Encoding encoding, Type type, int length, ByteBuffer page) {
        ValueDecoder.OfBytes values = switch (encoding) {
            case PLAIN -> () -> copy(page, length > 0 ? length : page.getInt());
            case DELTA_LENGTH_BYTE_ARRAY -> afterLengths(page);
            case DELTA_BYTE_ARRAY -> afterPrefixes(page);
            case BYTE_STREAM_SPLIT -> splitBytes(page, length);
            default -> throw unknown(encoding, type);
        };
        return length == 0 || encoding == Encoding.PLAIN
                ? values
                : () -> {
                    byte[] value = values.next();
                    require(value.length == length, "a value has a wrong length");
                    return value;
                };
    }

    /** Returns the next bytes as a buffer of their own, and moves past them. */
    static ByteBuffer take(ByteBuffer page, int length) {
        require(length >= 0 && length <= page.remaining(), "a length runs past the end of its page");
        ByteBuffer part = page.slice(page.position(), length).order(page.order());
        page.position(page.position() + length);
        return part;
    }

    private static byte[] copy(ByteBuffer page, int length) {
        require(length >= 0 && length <= page.remaining(), "a value runs past the end of its page");
        byte[] value = new byte[length];
        page.get(value);
        return value;
    }

    private static ValueDecoder plain(ByteBuffer page, int size) {
        if (size == Long.BYTES) {
            return (into, count) -> {
                page.asLongBuffer().get(into, 0, count);
                page.position(page.position() + Long.BYTES * count);
            };
        }
        return (into, count) -> {
            for (int i = 0; i < count; i++) {
                into[i] = page.getInt();
            }
        };
    }

    private static ValueDecoder plainBooleans(ByteBuffer page) {
        long[] bit = {8L * page.position()};
        return (into, count) -> {
            for (int i = 0; i < count; i++) {
                into[i] = Bits.unpack(page, bit[0]++, 1);
            }
        };
    }

    /** BYTE_STREAM_SPLIT stores the first bytes of all values, then all their second bytes, and so on. */
    private static ByteBuffer[] streams(ByteBuffer page, int size) {
        require(size > 0 && page.remaining() % size == 0, "a page is no whole number of values");
        int length = page.remaining() / size;
        ByteBuffer[] streams = new ByteBuffer[size];
        Arrays.setAll(streams, i -> take(page, length));
        return streams;
    }

    private static ValueDecoder splitNumbers(ByteBuffer page, int size) {
        ByteBuffer[] streams = streams(page, size);
        return (into, count) -> {
            for (int i = 0; i < count; i++) {
                into[i] = streams[size - 1].get();
            }
            for (int stream = size - 2; stream >= 0; stream--) {
                for (int i = 0; i < count; i++) {
                    into[i] = into[i] << 8 | (streams[stream].get() & 0xFF);
                }
            }
        };
    }

    private static ValueDecoder.OfBytes splitBytes(ByteBuffer page, int length) {
        ByteBuffer[] streams = streams(page, length);
        return () -> {
            byte[] value = new byte[length];
            for (int i = 0; i < length; i++) {
                value[i] = streams[i].get();
            }
            return value;
        };
    }

    private static ValueDecoder.OfBytes afterLengths(ByteBuffer page) {
        DeltaDecoder lengths = DeltaDecoder.lengths(page);
        long[] length = new long[1];
        return () -> {
            lengths.read(length, 1);
            return copy(page, (int) length[0]);
        };
    }

    /** Each value is some first bytes of the one before it, and a suffix. */
    private static ValueDecoder.OfBytes afterPrefixes(ByteBuffer page) {
        DeltaDecoder prefixes = DeltaDecoder.lengths(page);
        ValueDecoder.OfBytes suffixes = afterLengths(page);
        long[] prefix = new long[1];
        byte[][] last = {{}};
        return () -> {
            prefixes.read(prefix, 1);
            require(prefix[0] >= 0 && prefix[0] <= last[0].length, "a prefix is longer than the value before it");
            byte[] suffix = suffixes.next();
            last[0] = Arrays.copyOf(last[0], (int) prefix[0] + suffix.length);
            System.arraycopy(suffix, 0, last[0], (int) prefix[0], suffix.length);
            return last[0];
        };
    }

    private static Refusal unknown(Encoding encoding, Type type) {
        return new Refusal("the encoding " + encoding + " is not read for values of type " + type);
    }
}
