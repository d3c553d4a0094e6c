package org.vornet.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.io.ReadOptions.DETECT;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vornet.core.Decimals;
import org.vornet.io.cell.DateText;
import org.vornet.io.column.Axes;
import org.vornet.io.npy.NpyFormat;
import org.vornet.io.table.Rows;
import org.vornet.model.VoronoiModel;

/** Round trips of the readers and writers, and what damage does. Each try draws its file from one seed. */
class FilePropertiesTest {
    private static final String[] TYPES = {"f4", "f8", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8"};

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private static double number(Random random) {
        double number = switch (random.nextInt(5)) {
            case 0 -> Double.longBitsToDouble(random.nextLong());
            case 1 -> random.nextInt(2001) - 1000;
            case 2 -> random.nextInt(100_000) / 100.0;
            case 3 -> Math.pow(10, random.nextInt(30) - 10) * (1 + (random.nextInt(5) - 2) * 0x1p-52);
            default -> random.nextGaussian() * Math.pow(10, random.nextInt(24) - 7);
        };
        return Double.isFinite(number) ? number : 0;
    }

    private static String text(Random random) {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(6); i > 0; i--) {
            text.append(pick(
                    random, "a", "7", ",", ";", "\"", " ", "\n", "\r\n", "\t", "#", "=", "-", "é", "比", "😀", "|"));
        }
        return text.toString();
    }

    @Property(seed = "1", tries = 100)
    void aNumberIsSpelledWithItsFewestDigits(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 100; i++) {
            double number = number(random);
            BigDecimal shortest;
            int digits = 1;
            do {
                shortest = new BigDecimal(number).round(new MathContext(digits++, RoundingMode.HALF_EVEN));
            } while (Double.parseDouble(shortest.toString()) != number);
            assertThat(new BigDecimal(Decimals.toString(number))).isEqualByComparingTo(shortest);
        }
    }

    @Example
    void numbersHaveOneStyle() {
        double[] numbers = {
            7,
            -0.0,
            0.1,
            1e-5,
            1.5e-7,
            1e15,
            1e16,
            Double.parseDouble("2e23"),
            Double.MIN_VALUE,
            Double.NEGATIVE_INFINITY
        };
        assertThat(Arrays.stream(numbers).mapToObj(Decimals::toString))
                .containsExactly(
                        "7",
                        "-0",
                        "0.1",
                        "0.00001",
                        "1.5e-7",
                        "1000000000000000",
                        "1e16",
                        "2e23",
                        "5e-324",
                        "-Infinity");
    }

    @Property(seed = "2", tries = 300)
    void whatIsWrittenIsReadBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(bytes, false);
        List<List<String>> rows = new ArrayList<>(List.of(List.of("a", "x", "y", "b")));
        for (int row = random.nextInt(30); row >= 0; row--) {
            rows.add(List.of(
                    text(random), Decimals.toString(number(random)), Decimals.toString(number(random)), text(random)));
        }
        for (List<String> row : rows) {
            csv.row(row.toArray(String[]::new));
        }
        csv.flush();
        assertThat(Tables.cells(Tables.open(bytes.toByteArray(), DETECT))).isEqualTo(rows);
    }

    @Example
    void formulasStayTextAndNumbersStayNumbers() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CsvWriter csv = new CsvWriter(bytes);
        csv.row("=1+1", "+A1", "-1-1", "@x", "\t=a", "-3", "+4.5", "-1e-7", "-Infinity", "-", "a=b");
        csv.row("");
        csv.flush();
        assertThat(bytes.toString(UTF_8))
                .isEqualTo("'=1+1,'+A1,'-1-1,'@x,\"'\t=a\",-3,+4.5,-1e-7,-Infinity,-,a=b\n\"\"\n");
    }

    /** Writes samples in a dialect drawn at random. The label of row k is "é k". */
    private static byte[] dialect(Random random, double[][] sites) throws IOException {
        String delimiter = pick(random, ",", ";", "\t", " ", "  ", ", ", "|");
        String end = pick(random, "\n", "\r\n", "\r");
        boolean isQuoted = random.nextInt(4) == 0;
        boolean hasComma = (isQuoted || !delimiter.startsWith(",")) && random.nextBoolean();
        // Without a header, a line such as 1,5 kg is comma-separated.
        boolean hasHeader = random.nextInt(4) > 0 || (hasComma && delimiter.startsWith(" ") && sites[0].length == 1);
        boolean hasIndex = hasHeader && random.nextInt(4) == 0;
        String quote = isQuoted ? "\"" : "";
        StringBuilder text =
                new StringBuilder(hasHeader ? pick(random, "", "Survey" + end + end, "# by us, today" + end) : "");
        for (int row = hasHeader ? -1 : 0; row < sites.length; row++) {
            text.append(hasIndex ? "\"" + (row < 0 ? "" : row) + "\"" + delimiter : "");
            for (int axis = 0; axis < sites[0].length; axis++) {
                String cell = row < 0 ? "x" + axis : Decimals.toString(sites[row][axis]);
                text.append(quote)
                        .append(hasComma ? cell.replace('.', ',') : cell)
                        .append(quote)
                        .append(delimiter);
            }
            text.append(row < 0 ? "label" : "\"é " + row + "\"").append(end.repeat(random.nextInt(8) == 0 ? 2 : 1));
        }
        byte[] bytes = text.toString().getBytes(Charset.forName(pick(random, "UTF-8", "UTF-16", "windows-1252")));
        return random.nextInt(4) == 0 ? Tables.gzip(bytes) : bytes;
    }

    private static double[][] sites(Random random) {
        double[][] sites = new double[1 + random.nextInt(20)][1 + random.nextInt(4)];
        for (double[] site : sites) {
            Arrays.setAll(site, axis -> number(random));
        }
        return sites;
    }

    @Property(seed = "3", tries = 500)
    void everyDialectGivesTheSameSamples(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        double[][] sites = sites(random);
        VoronoiModel model = Tables.model(dialect(random, sites), DETECT);
        assertThat(model.size()).isEqualTo(sites.length);
        for (int row = 0; row < sites.length; row++) {
            assertThat(model.site(row)).containsExactly(sites[row]);
            assertThat(model.columns().get(0).text(row)).isEqualTo("é " + row);
        }
    }

    @Property(seed = "4", tries = 200)
    void isoTimesAreSecondsSince1970(@ForAll long seed) {
        Random random = new Random(seed);
        long seconds = random.nextLong(-5_000_000_000L, 5_000_000_000L);
        int eighths = random.nextInt(8);
        OffsetDateTime time = Instant.ofEpochSecond(seconds, eighths * 125_000_000L)
                .atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 49)));
        assertThat(DateText.seconds(DateText.of(time.toString()).instant(false)))
                .isEqualTo(seconds + eighths / 8.0);
    }

    private static byte[] npy(int version, String type, boolean isFortran, String shape, byte[] data) {
        byte[] header = ("{'descr': " + type + ", 'fortran_order': " + (isFortran ? "True" : "False") + ", 'shape': "
                        + shape + ", }\n")
                .getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate((version == 1 ? 10 : 12) + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(NpyFormat.MAGIC.getBytes(ISO_8859_1))
                .putShort((short) version);
        return (version == 1 ? bytes.putShort((short) header.length) : bytes.putInt(header.length))
                .put(header)
                .put(data)
                .array();
    }

    /** Writes an array of a type, order and version drawn at random, and fills in the cells that it holds. */
    private static byte[] array(Random random, BigDecimal[][] cells) {
        String type = pick(random, TYPES);
        int size = type.charAt(1) - '0';
        boolean isBig = random.nextBoolean();
        boolean isFortran = random.nextBoolean();
        int rows = cells.length;
        int columns = cells[0].length;
        byte[] data = new byte[rows * columns * size];
        for (int i = 0; i < rows * columns; i++) {
            long bits = random.nextLong() >> (64 - 8 * size);
            double real = size == 4 ? (float) random.nextGaussian() : number(random);
            BigDecimal cell = BigDecimal.valueOf(bits);
            if (type.charAt(0) == 'f') {
                bits = size == 4 ? Float.floatToIntBits((float) real) : Double.doubleToLongBits(real);
                cell = new BigDecimal(real);
            } else if (type.charAt(0) == 'u' && bits < 0) {
                cell = cell.add(BigDecimal.valueOf(256).pow(size));
            }
            cells[isFortran ? i % rows : i / columns][isFortran ? i / rows : i % columns] = cell;
            for (int b = 0; b < size; b++) {
                data[i * size + (isBig ? size - 1 - b : b)] = (byte) (bits >> (8 * b));
            }
        }
        String shape = columns == 1 && random.nextBoolean() ? "(" + rows + ",)" : "(" + rows + ", " + columns + ")";
        return npy(1 + random.nextInt(3), "'" + (isBig ? '>' : '<') + type + "'", isFortran, shape, data);
    }

    @Property(seed = "5", tries = 300)
    void everyKindOfArrayIsRead(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        BigDecimal[][] cells = new BigDecimal[1 + random.nextInt(12)][1 + random.nextInt(4)];
        int[] columns = new int[cells[0].length];
        Arrays.setAll(columns, column -> column);
        int row = 0;
        try (Table table = Tables.open(array(random, cells), DETECT)) {
            int block = 1 + random.nextInt(12);
            for (Rows rows = table.reader.next(block); rows != null; rows = table.reader.next(block)) {
                double[] read = table.columns.coordinates(rows, Axes.of(columns));
                for (int i = 0; i < read.length; i++) {
                    BigDecimal cell = cells[row + i / columns.length][i % columns.length];
                    String text = rows.text(i / columns.length, i % columns.length);
                    assertThat(read[i])
                            .isEqualTo(Double.parseDouble(cell.toString()))
                            .isEqualTo(Double.parseDouble(text));
                }
                row += rows.size;
            }
        }
        assertThat(row).isEqualTo(cells.length);
    }

    @Property(seed = "6", tries = 50)
    void aWrittenArrayIsReadBack(@ForAll long seed) throws IOException {
        double[][] sites = sites(new Random(seed));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        NpyWriter writer = new NpyWriter(bytes, sites.length, sites[0].length + 1);
        for (double[] site : sites) {
            writer.write(site);
            writer.write(new double[] {site[0]});
        }
        VoronoiModel model = Tables.model(bytes.toByteArray(), DETECT);
        for (int row = 0; row < sites.length; row++) {
            assertThat(model.site(row)).containsExactly(sites[row]);
            assertThat(model.columns().get(0).number(row)).isEqualTo(sites[row][0]);
        }
    }

    @Example
    void halvesAreReadExactly() throws IOException {
        byte[] cells = HexFormat.of().parseHex("3c00" + "c100" + "0001" + "7bff" + "3555" + "0000");
        VoronoiModel model = Tables.model(npy(1, "'>f2'", false, "(2, 3)", cells), DETECT);
        assertThat(model.site(0)).containsExactly(1, -2.5);
        assertThat(model.site(1)).containsExactly(65_504, 0x1.554p-2);
        assertThat(model.columns().get(0).number(0)).isEqualTo(0x1p-24);
    }

    @Example
    void otherArraysAreRefusedByName() {
        refuses(npy(1, "'<f16'", false, "(1, 2)", new byte[32]), "float128");
        refuses(npy(1, "'<c16'", false, "(1, 2)", new byte[32]), "complex numbers");
        refuses(npy(1, "'|b1'", false, "(1, 2)", new byte[2]), "booleans");
        refuses(npy(1, "'|O'", false, "(1, 2)", new byte[2]), "pickled Python objects");
        refuses(npy(3, "[('é', '<f8')]", false, "(1,)", new byte[8]), "structured records");
        refuses(npy(1, "'<f8'", false, "(1, 1, 2)", new byte[16]), "a 3-D array");
        refuses(npy(1, "'<f8'", false, "()", new byte[8]), "a scalar");
        refuses(npy(4, "'<f8'", false, "(1, 2)", new byte[16]), "version 4");
        refuses(npy(1, "'<f8'", false, "(999999999999, 2)", new byte[16]), "cut short");
        refuses(npy(1, "'<f8'", false, "(1, 2)", new byte[17]), "bytes past the end");
    }

    private static void refuses(byte[] bytes, String cause) {
        assertThatIOException().isThrownBy(() -> Tables.model(bytes, DETECT)).withMessageContaining(cause);
    }

    @Property(seed = "7", tries = 1000)
    void damageGivesSamplesOrAnErrorThatNamesTheFile(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] bytes = random.nextInt(3) == 0 ? array(random, new BigDecimal[3][3]) : dialect(random, sites(random));
        for (int i = random.nextInt(4); i >= 0; i--) {
            int harm = random.nextBoolean() ? random.nextInt(256) : pick(random, '"', ',', '\n', '#', ' ', '9', ';');
            bytes[random.nextInt(random.nextBoolean() ? Math.min(30, bytes.length) : bytes.length)] = (byte) harm;
        }
        byte[] damaged = random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
        try {
            assertThat(Tables.model(damaged, DETECT).size()).isPositive();
        } catch (IOException e) {
            assertThat(e.getMessage()).matches("(?s)t[ ,:].*");
        }
    }

    @Property(seed = "8", tries = 200)
    void aCutArrayOrGzipFileIsAlwaysRefused(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] whole = random.nextBoolean()
                ? array(random, new BigDecimal[3][3])
                : Tables.gzip(dialect(random, sites(random)));
        refuses(Arrays.copyOf(whole, random.nextInt(8, whole.length)), "cut short");
    }
}
