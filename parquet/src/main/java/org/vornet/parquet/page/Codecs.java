package org.vornet.parquet.page;

import static org.vornet.parquet.file.Refusal.require;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.Refusal;

/** Unpacks pages. One instance serves all columns of a file, and is not for several threads at once. */
final class Codecs {
    /** Neither Snappy nor LZ4 can pack better than this. */
    private static final int BELIEVED_RATIO = 256;

    private static final byte WINDOW_OF_8_MB = 13 << 3;
    private static final String WRONG_SIZE = "a page does not unpack to the size that its header states";

    private @Nullable Decompressor zstd;

    /**
     * A streaming writer asks for a window of up to 128 MB, however small the page, and the decoder refuses more than 8 MB. A
     * page is unpacked whole and so needs no window, and the frame's header is changed to ask for less.
     */
    static void narrowWindow(CompressionCodec codec, ByteBuffer packed) {
        int at = packed.position();
        boolean hasWindow =
                codec == CompressionCodec.ZSTD && packed.remaining() > 5 && (packed.get(at + 4) & 0x20) == 0;
        if (hasWindow && Byte.toUnsignedInt(packed.get(at + 5)) > WINDOW_OF_8_MB) {
            packed.put(at + 5, WINDOW_OF_8_MB);
        }
    }

    /** Refuses a size that the packed bytes cannot have, before anything is allocated for it. */
    static void checkSize(CompressionCodec codec, ByteBuffer packed, int size) {
        if (size <= (long) BELIEVED_RATIO * packed.remaining()) {
            return;
        }
        try (InputStream in = stream(codec, packed)) {
            in.skipNBytes(size);
        } catch (IOException | RuntimeException e) {
            throw Refusal.damaged(WRONG_SIZE);
        }
    }

    /** Unpacks exactly that many bytes into an array, from a place in it on. */
    void unpack(CompressionCodec codec, ByteBuffer packed, byte[] into, int at, int size) {
        try {
            int unpacked = switch (codec) {
                case UNCOMPRESSED -> {
                    packed.get(into, at, size);
                    yield size + packed.remaining();
                }
                case SNAPPY -> block(new SnappyDecompressor(), packed, into, at, size);
                case ZSTD -> {
                    zstd = zstd != null ? zstd : new ZstdDecompressor();
                    yield block(zstd, packed, into, at, size);
                }
                case LZ4_RAW -> block(new Lz4Decompressor(), packed, into, at, size);
                case LZ4 -> hadoopLz4(packed, into, at, size);
                case GZIP, BROTLI -> {
                    try (InputStream in = stream(codec, packed)) {
                        yield in.readNBytes(into, at, size) + (in.read() < 0 ? 0 : 1);
                    }
                }
                case LZO ->
                    throw new Refusal("it is packed with LZO, which is not read; write it with Snappy or Zstandard");
            };
            require(unpacked == size, WRONG_SIZE);
        } catch (Refusal e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw Refusal.damaged("a page cannot be unpacked as " + codec);
        }
    }

    private static int block(Decompressor codec, ByteBuffer packed, byte[] into, int at, int size) {
        return codec.decompress(
                packed.array(), packed.arrayOffset() + packed.position(), packed.remaining(), into, at, size);
    }

    /** Hadoop puts two lengths before each block. Other writers have used the same codec's name for a bare block. */
    private static int hadoopLz4(ByteBuffer packed, byte[] into, int at, int size) {
        long framedSize = 0;
        ByteBuffer frames =
                ByteBuffer.wrap(packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
        int end = frames.position();
        while (frames.limit() - end >= 8
                && frames.getInt(end + 4) > 0
                && frames.getInt(end + 4) <= frames.limit() - end - 8) {
            framedSize += Integer.toUnsignedLong(frames.getInt(end));
            end += 8 + frames.getInt(end + 4);
        }
        if (end != frames.limit() || framedSize != size) {
            return block(new Lz4Decompressor(), packed, into, at, size);
        }
        int done = 0;
        while (frames.hasRemaining()) {
            int unpacked = frames.getInt();
            int length = frames.getInt();
            done += new Lz4Decompressor()
                    .decompress(frames.array(), frames.position(), length, into, at + done, unpacked);
            frames.position(frames.position() + length);
        }
        return done;
    }

    private static InputStream stream(CompressionCodec codec, ByteBuffer packed) throws IOException {
        InputStream in =
                new ByteArrayInputStream(packed.array(), packed.arrayOffset() + packed.position(), packed.remaining());
        return switch (codec) {
            case GZIP -> new GZIPInputStream(in, 1 << 13);
            case BROTLI -> new BrotliInputStream(in);
            case ZSTD -> new ZstdInputStream(in);
            default -> InputStream.nullInputStream();
        };
    }
}
