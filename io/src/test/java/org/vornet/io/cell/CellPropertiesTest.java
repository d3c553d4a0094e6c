package org.vornet.io.cell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each parser of one cell, against the JDK or whole-number arithmetic. */
class CellPropertiesTest {
    private static String damaged(Random random, String cell) {
        int at = random.nextInt(cell.length());
        String harm = String.valueOf("0159-+.,:eExT Z(N°'".charAt(random.nextInt(19)));
        return cell.substring(0, at) + (random.nextBoolean() ? harm : "") + cell.substring(at + random.nextInt(2));
    }

    @Property(seed = "1", tries = 100)
    void aQuickNumberIsTheNearestDouble(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 200; i++) {
            String clean = BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(22) - 2)
                    .toString();
            assertThat(quick(clean, '.')).isEqualTo(Double.parseDouble(clean));
            assertThat(quick(clean.replace('.', ','), ',')).isEqualTo(Double.parseDouble(clean));
            String cell = damaged(random, clean);
            for (char mark : new char[] {'.', ',', 0}) {
                if (!Double.isNaN(quick(cell, mark))) {
                    String plain = Numerals.plain(cell, mark == 0 ? '.' : mark);
                    assertThat(plain).as(cell).isNotNull();
                    assertThat(quick(cell, mark)).as(cell).isEqualTo(Double.parseDouble(plain));
                }
            }
        }
    }

    /** A number halfway between two doubles, cut to 17 to 19 digits, is as close to a tie as such a number gets. */
    @Property(seed = "5", tries = 100)
    void aNumberNearATieIsRoundedRight(@ForAll long seed) {
        Random random = new Random(seed);
        int decided = 0;
        for (int i = 0; i < 200; i++) {
            double x = Math.pow(10, random.nextDouble(-3, 18));
            BigDecimal tie = new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2));
            BigDecimal cut = tie.round(new MathContext(17 + random.nextInt(3)));
            BigDecimal near = cut.add(cut.ulp().multiply(BigDecimal.valueOf(random.nextInt(3) - 1L)));
            String cell = random.nextBoolean() ? near.toPlainString() : String.format(Locale.ROOT, "%.18e", near);
            assertThat(quick(cell, '.')).as(cell).isEqualTo(Double.parseDouble(cell));
            decided += Double.isNaN(DecimalParser.parse(cell.getBytes(UTF_8), 0, cell.length(), '.')) ? 0 : 1;
        }
        assertThat(decided).isGreaterThan(150);
    }

    @Example
    void anExactTieIsLeftToTheGeneralParser() {
        for (String tie : List.of("9007199254740993", "4503599627370497.5", "1125899906842624.125")) {
            assertThat(DecimalParser.parse(tie.getBytes(UTF_8), 0, tie.length(), '.'))
                    .isNaN();
            assertThat(quick(tie, '.')).isEqualTo(Double.parseDouble(tie));
        }
    }

    private static double quick(String cell, char mark) {
        byte[] bytes = cell.getBytes(UTF_8);
        return Numerals.quickValue(bytes, 0, bytes.length, mark);
    }

    @Property(seed = "2", tries = 100)
    void allReadersOfTimesAgree(@ForAll long seed) {
        Random random = new Random(seed);
        DatePattern pattern = new DatePattern("uuuuMMddHHmmss.SSSSSSSSSXXX");
        for (int i = 0; i < 30; i++) {
            int unit = (int) Math.pow(10, random.nextInt(10));
            Instant time = Instant.ofEpochSecond(
                    random.nextLong(-9_000_000_000L, 20_000_000_000L), random.nextLong(1_000_000_000) / unit * unit);
            var local = time.atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 49)));
            String cell = local.toString().replace('T', random.nextBoolean() ? ' ' : 'T');
            assertThat(DateText.iso(cell)).isEqualTo(time);
            assertThat(DateText.of(cell).instant(false)).isEqualTo(time);
            assertThat(pattern.parse(local.format(DateTimeFormatter.ofPattern(pattern.toString()))))
                    .isEqualTo(time);
            BigDecimal exact = BigDecimal.valueOf(time.getNano(), 9).add(BigDecimal.valueOf(time.getEpochSecond()));
            assertThat(DateText.seconds(time)).isEqualTo(Double.parseDouble(exact.toString()));
            String other = damaged(random, cell);
            if (DateText.iso(other) != null) {
                assertThat(DateText.iso(other)).isEqualTo(DateText.of(other).instant(false));
            }
        }
    }

    @Property(seed = "3", tries = 300)
    void anAngleIsItsSecondsOver3600(@ForAll long seed) {
        Random random = new Random(seed);
        int tenths = random.nextInt(90 * 36_000);
        String[] formats = {"%d°%02d'%s\"%s", "%d° %d′ %s″ %s", "%d %d %s %s", "%d:%02d:%s%s", "%4$s%1$dd%2$dm%3$ss"};
        String letter = String.valueOf("NESW".charAt(random.nextInt(4)));
        String seconds = tenths % 600 / 10 + (random.nextBoolean() ? "." : ",") + tenths % 10;
        String cell = String.format(
                Locale.ROOT,
                formats[random.nextInt(formats.length)],
                tenths / 36_000,
                tenths / 600 % 60,
                seconds,
                letter);
        assertThat(Angle.of(cell).degrees()).isEqualTo(("SW".contains(letter) ? -tenths : tenths) / 36_000.0);
        Angle other = Angle.of(damaged(random, cell));
        assertThat(other == null || Math.abs(other.degrees()) <= 360).isTrue();
    }

    @Example
    void timesAndCodesAreNoAngles() {
        assertThat(List.of(
                        "12:30:00", "3d", "6h30m", "1 2", "91N", "-5.5N", "10°75'N", "10.5°30'", "5.5n", "N", "N5.5E"))
                .allMatch(cell -> Angle.of(cell) == null);
        assertThat(Angle.of("6h45m00s").degrees()).isEqualTo(101.25);
        assertThat(Angle.of("-0°30'").degrees()).isEqualTo(-0.5);
    }

    @Property(seed = "4", tries = 300)
    void aPointKeepsEveryBit(@ForAll long seed) {
        Random random = new Random(seed);
        String tag = List.of("", " ", " Z ", "M", " ZM ").get(random.nextInt(5));
        double[] numbers = random.doubles(2L + tag.trim().length(), -1e9, 1e9).toArray();
        StringJoiner cell = new StringJoiner(
                random.nextBoolean() ? " " : "  ",
                (random.nextBoolean() ? "SRID=4326;POINT" : "Point") + tag + "(",
                ")");
        Arrays.stream(numbers).forEach(number -> cell.add(Double.toString(number)));
        assertThat(WktPoint.of(cell.toString())).containsExactly(Arrays.copyOf(numbers, tag.contains("Z") ? 3 : 2));
        double[] other = WktPoint.of(damaged(random, cell.toString()));
        assertThat(other == null || other.length == 2 || other.length == 3).isTrue();
    }
}
