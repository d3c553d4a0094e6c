package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.io.DamagedFiles.cells;
import static org.vornet.io.DamagedFiles.isRefused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Decimals;

class PlyTest {
    private static final String[] TYPES = {"char", "uint8", "short", "ushort", "int32", "uint", "float", "float64"};
    private static final String MESH = """
            ply
            format ascii 1.0
            comment a triangle
            element vertex 3
            property uchar v
            property float x
            property float y
            property float z
            element face 1
            property list uchar int vertex_indices
            end_header
            10 0 0 0
            20 0.1 0 0
            30 0 1e1 0
            3 0 1 2
            """;

    /** A random file, and its vertices. */
    private static final class Cloud {
        final List<List<String>> expected = new ArrayList<>(List.of(List.of("a", "b", "c")));
        final ByteBuffer bytes = ByteBuffer.allocate(1 << 12);
        private final boolean isText;

        Cloud(Random random, String format) {
            isText = format.equals("ascii");
            bytes.order(format.contains("big") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            int[] types = random.ints(3, 0, TYPES.length).toArray();
            int rows = random.nextInt(9);
            String face = "property list uchar short corners\n";
            String header = "ply\nformat " + format + " 1.0\nelement before 1\n" + face + "element vertex " + rows
                    + "\nproperty "
                    + TYPES[types[0]] + " a\n" + face + "property " + TYPES[types[1]] + " b\nproperty "
                    + TYPES[types[2]]
                    + " c\nelement face 1\n" + face + "end_header\n";
            bytes.put((random.nextBoolean() ? header : header.replace("\n", "\r\n")).getBytes(UTF_8));
            list(random, "\n");
            for (int row = 0; row < rows; row++) {
                String first = number(random, types[0], " ");
                list(random, "\t");
                expected.add(List.of(first, number(random, types[1], "  "), number(random, types[2], "\n")));
            }
            list(random, "\n");
        }

        private void list(Random random, String end) {
            bytes.put(isText ? "2 ".getBytes(UTF_8) : new byte[] {2});
            number(random, 2, " ");
            number(random, 2, end);
        }

        private String number(Random random, int type, String end) {
            ByteBuffer binary = isText ? ByteBuffer.allocate(8) : bytes;
            int bits = random.nextInt();
            double real = random.nextGaussian();
            switch (type) {
                case 0, 1 -> binary.put((byte) bits);
                case 2, 3 -> binary.putShort((short) bits);
                case 4, 5 -> binary.putInt(bits);
                case 6 -> binary.putFloat((float) real);
                default -> binary.putDouble(real);
            }
            double[] values = {
                (byte) bits,
                bits & 0xFF,
                (short) bits,
                bits & 0xFFFF,
                bits,
                (double) (bits & 0xFFFFFFFFL),
                (float) real,
                real
            };
            String text = Decimals.toString(values[type]);
            bytes.put((isText ? text + end : "").getBytes(UTF_8));
            return text;
        }

        byte[] file() {
            return Arrays.copyOf(bytes.array(), bytes.position());
        }
    }

    @Test
    void textThatEndsWithinAVertexsNumberIsRefused() throws IOException {
        String ply = "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty int v\nend_header\n0.5 97";
        assertThat(Tables.samples(ply + "0\n")).isEqualTo("x > v | 0.5 > 970");
        assertThatIOException().isThrownBy(() -> Tables.samples(ply)).withMessageContainingAll("line 7", "cut short");
    }

    @Test
    void theVerticesAreTheSamplesAndTheirPositionsTheSites() throws IOException {
        assertThat(Tables.samples(MESH)).isEqualTo("x y z > v | 0 0 0 > 10 | 0.1 0 0 > 20 | 0 10 0 > 30");
        assertThat(Tables.samples(MESH.replace("\n", "\r"))).isEqualTo(Tables.samples(MESH));
        assertThat(Tables.samples(MESH.replace("\n", "  \n"))).isEqualTo(Tables.samples(MESH));
        assertThat(cells("ply\n1\n2\n".getBytes(UTF_8))).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ascii", "binary_little_endian", "binary_big_endian"})
    void everyTypeIsReadAndDamageIsRefusedByName(String format) throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            Cloud cloud = new Cloud(random, format);
            byte[] file = cloud.file();
            assertThat(cells(file)).isEqualTo(cloud.expected);
            // Only the last digits of a text file can be lost unseen.
            isRefused(Arrays.copyOf(file, random.nextInt(20, file.length - (cloud.isText ? 7 : 0))), "");
        }
        assertThat(DamagedFiles.refusals(new Cloud(random, format).file(), 300)).isBetween(50, 299);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "vertex 3 | vertex 999999999999999999 | cut short",
                "face 1 | face 0 | goes on past",
                "20 0.1 0 0 | 20 0.1 0 | line 13: the line has fewer",
                "20 0.1 0 0 | 20 0.1 0 0 0 | line 13: the line has more",
                "0.1 | 1f | \"1f\" is not a number",
                "3 0 1 2 | 2000000000 0 | fewer numbers",
                "float y | real y | no type of PLY",
                "element vertex | element point | without vertices",
                "ascii | binary | names no format"
            })
    void faultsAreNamed(String right, String wrong, String cause) {
        isRefused(MESH.replace(right, wrong).getBytes(UTF_8), cause);
    }

    @Test
    void headersAndLinesHaveLimits() {
        isRefused(
                MESH.replace("comment a triangle\n", "comment\n".repeat(5000)).getBytes(UTF_8), "more than 4096 lines");
        isRefused(MESH.replace("0.1", "1".repeat(70_000)).getBytes(UTF_8), "more than 65536 bytes");
    }
}
