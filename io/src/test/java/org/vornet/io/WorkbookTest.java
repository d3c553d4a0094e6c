package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.io.DamagedFiles.isRefused;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Decimals;

class WorkbookTest {
    private static final String RELATION =
            "<Relationship Id='%s' Type='http://example.org/relationships/%s' Target='%s'/>";
    private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";

    private final List<String> warnings = new ArrayList<>();
    private String settings = "";
    private String strings = "<si><t>x</t></si><si><r><t>v</t></r><rPh><t>vee</t></rPh></si>";
    private String format = "General";

    /** Returns a workbook with a hidden sheet, one that has these rows, and one more. Style 1 has the format, and 2 is a date. */
    private byte[] workbook(String rows) throws IOException {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "_rels/.rels",
                "<Relationships>" + RELATION.formatted("r", "officeDocument", "xl/workbook.xml") + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='r'>" + settings + "<sheets><sheet name='Old' state='hidden' r:id='b'/>"
                        + "<sheet name='Data' r:id='a'/><sheet name='1' r:id='b'/></sheets></workbook>");
        parts.put(
                "xl/_rels/workbook.xml.rels",
                "<Relationships>" + RELATION.formatted("a", "worksheet", "a.xml")
                        + RELATION.formatted("b", "worksheet", "/xl/B.xml")
                        + RELATION.formatted("c", "sharedStrings", "c.xml") + RELATION.formatted("d", "styles", "d.xml")
                        + "</Relationships>");
        parts.put("xl/a.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        parts.put(
                "xl/b.xml",
                "<worksheet><sheetData>" + HEADER + row("<v>8</v>", "<v>9</v>") + "</sheetData></worksheet>");
        parts.put("xl/c.xml", "<sst>" + strings + "</sst>");
        parts.put(
                "xl/d.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format
                        + "'/></numFmts><cellStyleXfs><xf numFmtId='14'/>"
                        + "</cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='14'/></cellXfs></styleSheet>");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2020, 1, 1, 0, 0));
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String row(String first, String second) {
        return "<row><c>" + first + "</c><c s='1'>" + second + "</c></row>";
    }

    private List<List<String>> cells(String rows) throws IOException {
        try (Table table =
                Tables.open(workbook(rows), ReadOptions.DETECT.withHeader(true).withWarnings(warnings::add))) {
            return Tables.cells(table);
        }
    }

    @Test
    void theFirstVisibleSheetIsReadUnlessOneIsChosen() throws IOException {
        byte[] book = workbook("<row r='2'><c r='A2' t='inlineStr'><is><t>Rain, 2024</t></is></c></row><row r='4'/>"
                + HEADER + row("<v>1.1000000000000001</v>", "<f>A6*2</f><v>2.2</v>") + row("<v>1.234</v>", "<v>3</v>"));
        assertThat(Tables.samples(book, ReadOptions.DETECT)).isEqualTo("x > v | 1.1 > 2.2 | 1.234 > 3");
        assertThat(Tables.samples(book, ReadOptions.DETECT.withDecimalMark(',')))
                .isEqualTo("x > v | 1.1 > 2.2 | 1.234 > 3");
        for (String sheet : List.of("old", "1", "3")) {
            assertThat(Tables.samples(book, ReadOptions.DETECT.withSheet(sheet)))
                    .isEqualTo("x > v | 8 > 9");
        }
        assertThatIOException()
                .isThrownBy(() -> Tables.open(book, ReadOptions.DETECT.withSheet("4")))
                .withMessageContaining("\"Old\", \"Data\", \"1\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "yyyy\\-mm\\-dd | 45292 | 2024-01-01",
                "[$-409]d mmm yy;@ | 45292.75 | 2024-01-01T18:00:00",
                "m/d/yy h:mm AM/PM | 45292 | 2024-01-01T00:00:00",
                "yyyy-mm-dd hh:mm:ss.000 | 45292.000001157409 | 2024-01-01T00:00:00.1",
                "mmm | 59 | 1900-02-28",
                "mmm | 61 | 1900-03-01",
                "hh:mm | 0.5 | 12:00:00",
                "[h]:mm | 1.5 | 36:00:00",
                "0.0 \"days\" | 45292 | 45292",
                "[Red]0.0 m | 1.5 | 1.5",
                "0.00E+00 | 1.5E-3 | 0.0015",
                "0% | 0.045 | 0.045",
                "General | 12345678901234567 | 12345678901234567"
            })
    void aNumbersFormatOnlyTellsWhetherItIsADate(String code, String stored, String expected) throws IOException {
        format = code;
        assertThat(cells(HEADER + row("<v>1</v>", "<v>" + stored + "</v>")).get(1))
                .containsExactly("1", expected);
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        settings = "<workbookPr date1904='1'/>";
        assertThat(cells(HEADER + "<row><c s='2'><v>43830</v></c><c t='b'><v>1</v></c></row>")
                        .get(1))
                .containsExactly("2024-01-01", "TRUE");
    }

    @Test
    void cellsThatMayNotBeWhatTheAuthorSawGetAWarning() throws IOException {
        cells(HEADER + row("<v>1</v>", "<f>A2-1</f><v>0</v>"));
        assertThat(warnings).isEmpty();
        settings = "<calcPr fullCalcOnLoad='1'/>";
        cells(HEADER
                + row("<v>1</v>", "<f>A2</f><v/>")
                + row("<v>1</v>", "<f>A3</f><v>0</v>")
                + row("<v>1</v>", "<is><t>1,234</t></is>"));
        assertThat(String.join("\n", warnings))
                .contains(
                        "cell B2: a formula has no stored result",
                        "cell B3: every formula",
                        "cell B4: a number is stored as text");
    }

    @Test
    void everyCellKeepsItsTextAndItsPlace() throws IOException {
        String[] pieces = {"a", "é", ",", "\"", "\n", "#", "<", ";", "😀", "_x000D_"};
        Random random = new Random(1);
        for (int trial = 0; trial < 30; trial++) {
            List<List<String>> expected = new ArrayList<>(List.of(List.of("x", "v", "w")));
            StringBuilder rows = new StringBuilder(
                    "<row><c r='C1' t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='str'><v>w</v></c></row>");
            for (int row = 2; row < 8; row++) {
                String text = random.ints(3, 0, pieces.length)
                        .mapToObj(i -> pieces[i])
                        .collect(Collectors.joining("", "", "z"));
                String number = Decimals.toString(random.nextGaussian());
                boolean hasGap = random.nextBoolean();
                rows.append("<row><c r='C%d'><is><t>%s</t></is></c>%s<c r='E%d'><v>%s</v></c><c s='1'/></row>"
                        .formatted(row, text.replace("<", "&lt;"), hasGap ? "" : "<c><v>7</v></c>", row, number));
                expected.add(List.of(text.replace("_x000D_", "\r"), hasGap ? "" : "7", number));
            }
            assertThat(cells(rows.toString())).isEqualTo(expected);
        }
    }

    @Test
    void aDamagedFileIsRefusedByName() throws IOException {
        byte[] whole = workbook(HEADER + row("<v>1</v>", "<v>2</v>"));
        for (int length = 60; length < whole.length; length += 97) {
            isRefused(Arrays.copyOf(whole, length), "cut short");
        }
        assertThat(DamagedFiles.refusals(whole, 200)).isBetween(50, 199);
        isRefused(workbook(HEADER + "<row><c t='s'><v>2</v></c></row>"), "cell A2 refers to a text");
        isRefused(workbook("<row><c r='ZZZZZZZ1'><v>2</v></c></row>"), "beyond the edge");
        isRefused(workbook("<row r='2'/><row r='1'/>"), "out of order");
        isRefused(workbook("<row>"), "not well-formed");
        isRefused(workbook(""), "is empty");
    }

    @Test
    void whatUnpacksFarBeyondItsSizeIsRefused() throws IOException {
        isRefused(workbook(HEADER + " ".repeat(17 << 20)), "unpacks to more than 16 MB");
        isRefused(workbook(HEADER + "<row r='1000000'><c r='XFD1000000'><v>1</v></c></row>"), "the table unpacks");
        isRefused(workbook("<row a='" + "a".repeat(2 << 20) + "'/>"), "a tag has more");
        isRefused(workbook("<a>".repeat(100)), "nested more than 64");
        strings = "<si><t>" + "a".repeat(30_000) + "</t></si><si><t>v</t></si>";
        isRefused(workbook(HEADER.repeat(1000)), "the table unpacks");
    }
}
