package org.vornet.parquet.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.airlift.compress.lz4.Lz4Compressor;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.Type;
import org.junit.jupiter.api.Test;

/** Random values, encoded bit by bit as the specification says, at every width. */
class DecodersTest {
    private final Random random = new Random(1);
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private void varint(long value) {
        long rest = value;
        for (; rest >>> 7 != 0; rest >>>= 7) {
            out.write((int) rest | 0x80);
        }
        out.write((int) rest);
    }

    private void zigzag(long value) {
        varint(value << 1 ^ value >> 63);
    }

    private long[] pack(int count, int width) {
        long[] values = new long[count];
        BitSet bits = new BitSet();
        for (int bit = 0; bit < count * width; bit++) {
            bits.set(bit, random.nextBoolean());
            values[bit / width] |= bits.get(bit) ? 1L << bit % width : 0;
        }
        out.writeBytes(Arrays.copyOf(bits.toByteArray(), (count * width + 7) / 8));
        return values;
    }

    private ByteBuffer written() {
        ByteBuffer bytes = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        out.reset();
        return bytes;
    }

    private void decodesInPiecesTo(ValueDecoder decoder, List<Long> expected) {
        List<Long> read = new ArrayList<>();
        while (read.size() < expected.size()) {
            long[] piece = new long[Math.min(random.nextInt(40), expected.size() - read.size())];
            decoder.read(piece, piece.length);
            Arrays.stream(piece).forEach(read::add);
        }
        assertThat(read).isEqualTo(expected);
    }

    @Test
    void runs() {
        for (int width = 0; width <= 32; width++) {
            List<Long> expected = new ArrayList<>();
            for (int run = 0; run < 10; run++) {
                int length = random.nextInt(1, 80);
                boolean isPacked = random.nextBoolean();
                varint(2L * length + (isPacked ? 1 : 0));
                long[] values = pack(isPacked ? 8 * length : 1, width);
                expected.addAll(
                        isPacked ? Arrays.stream(values).boxed().toList() : Collections.nCopies(length, values[0]));
            }
            decodesInPiecesTo(new RunLengthDecoder(written(), width), expected);
        }
    }

    @Test
    void deltas() {
        for (int trial = 0; trial < 100; trial++) {
            int count = random.nextInt(1, 400);
            List<Long> expected = new ArrayList<>(List.of(random.nextLong()));
            List.of(128, 4, count).forEach(this::varint);
            zigzag(expected.get(0));
            while (expected.size() < count) {
                long minimum = random.nextLong();
                zigzag(minimum);
                int[] widths = random.ints(4, 0, 65).toArray();
                Arrays.stream(widths).forEach(out::write);
                for (int i = 0; i < widths.length && expected.size() < count; i++) {
                    for (long delta : pack(32, widths[i])) {
                        expected.add(expected.get(expected.size() - 1) + minimum + delta);
                    }
                }
            }
            ByteBuffer bytes = written();
            decodesInPiecesTo(
                    new DeltaDecoder(bytes.duplicate().order(bytes.order()), false), expected.subList(0, count));
            DeltaDecoder.lengths(bytes);
            assertThat(bytes.remaining()).isZero();
        }
    }

    @Test
    void prefixesAndSplitBytes() {
        // The prefixes 0 and 2, the lengths 3 and 1, and the suffixes.
        out.writeBytes(HexFormat.of().parseHex("8001040200" + "0400000000" + "8001040206" + "0300000000" + "61626364"));
        ValueDecoder.OfBytes prefixed = Encodings.bytes(Encoding.DELTA_BYTE_ARRAY, Type.BYTE_ARRAY, 0, written());
        ValueDecoder.OfBytes split = Encodings.bytes(
                Encoding.BYTE_STREAM_SPLIT, Type.FIXED_LEN_BYTE_ARRAY, 3, ByteBuffer.wrap("aabbcd".getBytes(UTF_8)));
        for (String expected : List.of("abc", "abd")) {
            assertThat(prefixed.next()).asString(UTF_8).isEqualTo(expected);
            assertThat(split.next()).asString(UTF_8).isEqualTo(expected);
        }
    }

    @Test
    void lz4WithAndWithoutHadoopsFrames() {
        byte[] plain = "abc".repeat(50).getBytes(UTF_8);
        byte[] block = new byte[200];
        int length = new Lz4Compressor().compress(plain, 0, plain.length, block, 0, block.length);
        ByteBuffer framed = ByteBuffer.allocate(length + 8)
                .putInt(plain.length)
                .putInt(length)
                .put(block, 0, length)
                .flip();
        for (ByteBuffer packed : List.of(framed, ByteBuffer.wrap(block, 0, length))) {
            byte[] read = new byte[plain.length];
            new Codecs().unpack(CompressionCodec.LZ4, packed, read, 0, read.length);
            assertThat(read).isEqualTo(plain);
        }
    }
}
