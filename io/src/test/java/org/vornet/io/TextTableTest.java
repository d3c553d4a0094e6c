package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.vornet.io.ReadOptions.DETECT;
import static org.vornet.io.Tables.samples;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.io.text.RecordReader;

class TextTableTest {
    private static final String ROWS = " | 1.5 2000.25 > 7 | -3 4 > 8.5";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "x,y,v\r\n1.5,2000.25,7\r\n-3,4,8.5",
                "x,y,v\r1.5,2000.25,7\r-3,4,8.5\r",
                "x;y;v\n1,5;2000,25;7\n-3;4;8,5\n",
                "x;y;v\n1,5;2.000,25;7\n\u22123;4;8,5\n",
                "x;y;v\n1,5;2\u00a0000,25;7\n-3;4;8,5\n",
                "x,y,v\n\"1,5\",\"2000,25\",7\n-3,4,\"8,5\"\n",
                "x,y,v\n1.5,\"2,000.25\",7\n-3,4,8.5\n",
                "x\ty\tv\n1,5\t2000,25\t7\n-3\t4\t8,5\n",
                "x|y|v\n1.5|2000.25|7\n-3|4|8.5\n",
                "  x     y   v \n 1.5\t\t2000.25  7\n-3 4 8.5\n",
                "x y v\n1,5 2000,25 7\n-3 4 8,5\n",
                "x , y , v\n1.5 , 2000.25 , 7\n-3 , 4 , 8.5\n",
                "\"x\", \"y\", \"v\"\n\"1.5\", \"2000.25\", \"7\"\n\"-3\", \"4\", \"8.5\"\n",
                "\ufeffx,y,v\n15e-1,+2000.25,7\n-3.,4,8.5\n",
                "sep=;\nx;y;v\n1.5;2000.25;7\n-3;4;8.5\n",
                "Rain in Kent\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "Rain\n====\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "x,y,v\nm,km/h,%\n1.5,2000.25,7\n-3,4,8.5\n",
                "x;y;v\n1,5;2000,25;7\n-3;4;8,5\n;;\nQuelle: Amt, 2021;;\n",
                "Rain,,\n,,\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "\"Rain\" in Kent, \"2024\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "Rain, Kent, spring\n\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "Exported,2024-01-31\nRows,2\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "Rain in all of Kent, 2024\nx y v\n1.5 2000.25 7\n-3 4 8.5\n",
                "Place,,Value\nx,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "# a, b, c\n#more\nx,y,v\n1.5,2000.25,7\n#9,9,9\n# note\n-3,4,8.5\n",
                "# x y v\n1.5 2000.25 7\n-3 4 8.5\n",
                "#x,y,v\n1.5,2000.25,7\n-3,4,8.5\n",
                "\n\nx,y,v\n\n1.5,2000.25,7\n  \n,,\n-3,4,8.5\n,,\n\n",
                "x,y,v,\n1.5,2000.25,7,\n-3,4,8.5,\n",
                "x,y,v\n1.5,2000.25,7,\n-3,4,8.5,\n",
                ",x,y,v\n0,1.5,2000.25,7\n5,-3,4,8.5\n",
                "Unnamed: 0,x,y,v\n0,1.5,2000.25,7\n1,-3,4,8.5\n",
                "\"\",\"x\",\"y\",\"v\"\n\"1\",1.5,2000.25,7\n\"2\",-3,4,8.5\n",
                "\"x\" \"y\" \"v\"\n\"1\" 1.5 2000.25 7\n\"2\" -3 4 8.5\n"
            })
    void readsAsTheCleanFile(String text) throws IOException {
        assertThat(samples(text)).isEqualTo("x y > v" + ROWS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,2000.25,7\n-3,4,8.5\n",
                "1,5;2000,25;7\n-3;4;8,5\n",
                "1,5 2000,25 7\n-3 4 8,5\n",
                " 1.5, 2000.25, 7,\n -3, 4, 8.5,\n",
                "Rain\n1.5,2000.25,7\n-3,4,8.5\n",
                "# rain in all of Kent\n1.5 2000.25 7\n-3 4 8.5\n"
            })
    void namesColumnsByPositionWithoutAHeader(String text) throws IOException {
        assertThat(samples(text)).isEqualTo("c1 c2 > c3" + ROWS);
    }

    static Stream<Arguments> readings() {
        return Stream.of(
                Arguments.of("x,zip\n1,00501\n2,7\n3,7.50\n", "x > zip | 1 > 00501 | 2 > 7 | 3 > 7.50"),
                Arguments.of("x,id\n1,9007199254740993123\n", "x > id | 1 > 9007199254740993123"),
                Arguments.of("x,v\n1,NA\n2,5\n3,\n4,null\n5,NaN\n", "x > v | 1 > - | 2 > 5 | 3 > - | 4 > - | 5 > -"),
                Arguments.of("x,land\n1,NA\n2,ZA\n3,\n", "x > land | 1 > NA | 2 > ZA | 3 > -"),
                Arguments.of("x,v\n1,1f\n2,0x1p3\n", "x > v | 1 > 1f | 2 > 0x1p3"),
                Arguments.of("x,v\n1,\"1,234\"\n2,b\n", "x > v | 1 > 1,234 | 2 > b"),
                Arguments.of("1,cat\n2,dog\n", "c1 > c2 | 1 > cat | 2 > dog"),
                Arguments.of("1,a;1\n2,b;2\n3,c\n", "c1 > c2 | 1 > a;1 | 2 > b;2 | 3 > c"),
                Arguments.of("x\troad name\n1\tRoute 66\n2\tRoute 9\n", "x > road name | 1 > Route 66 | 2 > Route 9"),
                Arguments.of("0,1,y\n5,6,7\n", "0 1 > y | 5 6 > 7"),
                Arguments.of(",0,1,y\n4,5,6,a\n2,7,8,b\n", "0 1 > y | 5 6 > a | 7 8 > b"),
                Arguments.of("1,5 2 a\n3,5 4,5 b\n", "c1 c2 > c3 | 1.5 2 > a | 3.5 4.5 > b"),
                Arguments.of("1,5 kg\n2,6 kg\n", "c1 > c2 | 1 > 5 kg | 2 > 6 kg"),
                Arguments.of("x,v\n1,\"a\nb\"\n3,4\n", "x > v | 1 > a\nb | 3 > 4"),
                Arguments.of("x,y,2020-01-31\n1,2,3\n", "x y > 2020-01-31 | 1 2 > 3"),
                Arguments.of("t,v\n1970-02,a\n19700101T010000Z,b\n", "t > v | 2678400 > a | 3600 > b"),
                Arguments.of("x,y,2020\n1,2,3\n", "x y > 2020 | 1 2 > 3"),
                Arguments.of(",0,1\n0,5,6\n1,7,8\n", "0 > 1 | 5 > 6 | 7 > 8"),
                Arguments.of("x;y;v\n1,250;0,5;1\n", "x y > v | 1.25 0.5 > 1"),
                Arguments.of("x;v\n1.250;1\n0.125;2\n", "x > v | 1.25 > 1 | 0.125 > 2"),
                Arguments.of("t,v\n1970-01-02,a\n1969-12-31T23:59:59.75Z,b\n", "t > v | 86400 > a | -0.25 > b"),
                Arguments.of(
                        "t,v\n1970-01-01 02:00+01:00,a\n1970-01-01T00:01:01-0030,b\n", "t > v | 3600 > a | 1861 > b"),
                Arguments.of("t,v\n02/01/1970,a\n13/01/1970,b\n", "t > v | 86400 > a | 1036800 > b"),
                Arguments.of("t,v\n1/2/1970 12:01 AM,a\n1/13/1970,b\n", "t > v | 86460 > a | 1036800 > b"),
                Arguments.of("t,v\n2 Jan 1970,a\n\"January 3, 1970\",b\n", "t > v | 86400 > a | 172800 > b"),
                Arguments.of("t;v\n13.01.1970;a\n1970/01/02;b\n", "t > v | 1036800 > a | 86400 > b"));
    }

    @ParameterizedTest
    @MethodSource("readings")
    void readsLabelsMarksAndDates(String text, String expected) throws IOException {
        assertThat(samples(text)).isEqualTo(expected);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                Arguments.of("", "t is empty"),
                Arguments.of("x,y,v\n", "t has no rows below its header"),
                Arguments.of("x,y,v\n1,2,3\n4,5\n", "t, line 3 (row 1), column 3: the row has 2 columns"),
                Arguments.of("x,y,v\n1,2\n4,5\n", "t, line 2 (row 0), column 3: the row has 2 columns"),
                Arguments.of("x,y,v\n1,2,3,4\n", "t, line 2 (row 0), column 4: the row has 4 columns"),
                Arguments.of("x,y,v\n1,5,2,5,3\n2,5,3,5,4\n", "line 2 (row 0), column 4: the row has 5 columns"),
                Arguments.of("1,2\n1,2,3\n4,5,6\n", "t, line 1 (row 0), column 3"),
                Arguments.of("x,y,v\n1,2,3\n\n4,abc,6\n", "t, line 4 (row 1), column 2 (y): \"abc\" is not a number"),
                Arguments.of("x,y,v\nabc,2,3\n4,5,6\n", "t, line 2 (row 0), column 1 (x): \"abc\" is not a number"),
                Arguments.of("abc,2,3\n4,5,6\n", "t, line 1, column 1: \"abc\" is not a number"),
                Arguments.of("x,y,v\n1,NaN,3\n", "column 2 (y): the coordinate is missing (NaN); --skip-invalid"),
                Arguments.of("x,v\n1,2\n#N/A,3\n", "line 3 (row 1), column 1 (x): the coordinate is missing"),
                Arguments.of("x,v\n1,2\n#DIV/0!,3\n", "\"#DIV/0!\" is not a number"),
                Arguments.of("x,y,v\nNA,NA,a\n1,2,b\n", "line 2 (row 0), column 1 (x): the coordinate is missing"),
                Arguments.of("x,v\n1e999,3\n", "\"1e999\" is not a finite number"),
                Arguments.of("x,v\nleague,gill\n1,2\n", "--skip-lines 1"),
                Arguments.of("x,v\n1,NA\n2,\n", "every value in column v is missing"),
                Arguments.of("x\n1\n", "leaves none for a coordinate"),
                Arguments.of("x,v\n1,\"a\n2,b\n", "t, line 2: the quote that opens column 2 is never closed"),
                Arguments.of("x,v\n1,a\n2,\"b\"c\n", "t, line 3: text follows the closing quote in column 2"),
                Arguments.of("x,v\n\"1,234\",1\n", "a decimal mark or a thousands mark; settle it with --decimal"),
                Arguments.of("x;v\n950;1\n1.200;2\n", "line 3 (row 1), column 1 (x): the point in \"1.200\""),
                Arguments.of("x;v\n1,5;1\n2.5;2\n", "\"2.5\" is not a number with this column's decimal comma"),
                Arguments.of("t,v\n01/02/2024,1\n", "--date-order"),
                Arguments.of("t,v\n13/02/2024,1\n02/13/2024,2\n", "is no valid date with the day first"),
                Arguments.of("t,v\n2023-02-29,1\n", "\"2023-02-29\" is no valid date"),
                Arguments.of("t,v\n2024-01-01,1\n45000,2\n", "\"45000\" is not a date, as the rows above are"),
                Arguments.of("PK\3\4 and so on", "t is a zip archive"),
                Arguments.of("\0\0'\n\0\0\0\0", "t is a shapefile; convert it with ogr2ogr"),
                Arguments.of("| x | v |\n|:--|--:|\n| 1 | 2 |\n", "t is a Markdown table; convert"),
                Arguments.of(" x | v\n---+---\n 1 | 2\n(1 row)\n", "as psql --csv"),
                Arguments.of("+---+---+\n| x | v |\n+---+---+\n| 1 | 2 |\n+---+---+\n", "mysql --batch"),
                Arguments.of("x    v\n---- ----\n1    a b\n", "t is a fixed-width table; convert"),
                Arguments.of("x    v\n1    a\n2    Old Mill\n3    b\n", "if the table is fixed-width"),
                Arguments.of("+1 1:0.5 3:-2\n-1 2:1\n", "t is in the sparse LIBSVM format; convert"),
                Arguments.of("VERSION .7\nFIELDS x y\nSIZE 4 4\nDATA ascii\n1 2\n", "t is a PCD point cloud; convert"),
                Arguments.of("# .PCD v0.7\nFIELDS x\nDATA binary\n" + "\0\1".repeat(99), "t is a PCD point cloud"),
                Arguments.of("[{\"x\": 1, \"v\": 2}]\n", "t is JSON; convert"),
                Arguments.of("\1\2\3\4\5\6\7\0\1\2", "t holds binary data"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void refusesWithThePlaceAndTheCause(String text, String message) {
        assertThatIOException().isThrownBy(() -> samples(text)).withMessageContaining(message);
    }

    @Test
    void optionsSettleWhatIsOpen() throws IOException {
        byte[] grouped = "x,v\n\"1,234\",1\n".getBytes(UTF_8);
        assertThat(samples(grouped, DETECT.withDecimalMark('.'))).isEqualTo("x > v | 1234 > 1");
        assertThat(samples(grouped, DETECT.withDecimalMark(','))).isEqualTo("x > v | 1.234 > 1");
        byte[] dated = "t,v\n02/01/1970,1\n".getBytes(UTF_8);
        assertThat(samples(dated, DETECT.withDayFirst(true))).isEqualTo("t > v | 86400 > 1");
        assertThat(samples(dated, DETECT.withDayFirst(false))).isEqualTo("t > v | 2678400 > 1");
        assertThat(samples("400,410\n1,2\n".getBytes(UTF_8), DETECT.withHeader(true)))
                .isEqualTo("400 > 410 | 1 > 2");
        assertThat(samples("a,b\r\nx,v\r\n1,2\r\n".getBytes(UTF_8), DETECT.withSkippedLines(1)))
                .isEqualTo("x > v | 1 > 2");
        assertThat(samples("x:v\n1:2\n".getBytes(UTF_8), DETECT.withDelimiter(':')))
                .isEqualTo("x > v | 1 > 2");
        Charset cyrillic = Charset.forName("windows-1251");
        assertThat(samples("x,v\n1,Дон\n".getBytes(cyrillic), DETECT.withEncoding(cyrillic)))
                .isEqualTo("x > v | 1 > Дон");
    }

    @Test
    void aGuessIsNeverSilent() throws IOException {
        assertThat(warnings("x;v\n1,234;1\n".getBytes(UTF_8))).contains("It is read as a decimal mark", "--decimal");
        assertThat(warnings("x,v\n1,2\n2,3\n3,oops\n".getBytes(UTF_8))).contains("line 4", "read as text labels");
        assertThat(warnings("x,v\n1,2\n2,NA\n3,\n".getBytes(UTF_8))).contains("2 rows of 3 skipped for column v");
        assertThat(warnings("0,1,2\n0.5,0.25,1\n".getBytes(UTF_8))).contains("--header yes");
        assertThat(warnings("x,v\n1,é\n".getBytes(Charset.forName("windows-1252"))))
                .contains("Windows-1252");
        assertThat(warnings("0,1,kind\n0.5,0.25,a\n".getBytes(UTF_8))).contains("--header yes");
        assertThat(warnings("400,410,420,430,440,450,kind\n3,1,4,1,5,9,a\n".getBytes(UTF_8)))
                .contains("--header yes");
        assertThat(warnings("% rain\n@RELATION r\n@attribute x real\n@data\n1,2\n".getBytes(UTF_8)))
                .contains("t is ARFF", "convert");
        assertThat(warnings("x\tv\n1\t\"a\n2\tb\n3\tc\"\n".getBytes(UTF_8))).contains("lines 2 to 4", "--quotes none");
        assertThat(warnings("x\tv\n1\t\"a\nb\"\n".getBytes(UTF_8))).isEmpty();
        assertThat(warnings("0,1,2\n1,0,3\n".getBytes(UTF_8))).isEmpty();
        assertThat(warnings("x,v\n1.5,2\n".getBytes(UTF_8))).isEmpty();
    }

    private static String warnings(byte[] bytes) throws IOException {
        List<String> warnings = new ArrayList<>();
        samples(bytes, DETECT.withWarnings(warnings::add));
        return String.join("\n", warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "windows-1252"})
    void tellsTheEncodingEvenFromALateLetter(String encoding) throws IOException {
        byte[] bytes = ("x,v\n" + "1,a\n".repeat(40_000) + "2,Zürich €\n").getBytes(Charset.forName(encoding));
        assertThat(samples(bytes, DETECT)).endsWith("| 2 > Zürich €");
    }

    @Test
    void namesTheLineOfAStrayByte() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(("x,v\n1,é\n" + "1,a\n".repeat(40_000) + "2,").getBytes(UTF_8));
        bytes.write(new byte[] {(byte) 0xe9, '\n'});
        assertThatIOException()
                .isThrownBy(() -> samples(bytes.toByteArray(), DETECT))
                .withMessageContainingAll("t, line 40003", "--encoding");
    }

    @Test
    void readsEveryMemberOfAGzipFile() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(Tables.gzip("x,v\n1,2\n".getBytes(UTF_8)));
        bytes.write(Tables.gzip("3,4\n".getBytes(UTF_8)));
        assertThat(samples(bytes.toByteArray(), DETECT)).isEqualTo("x > v | 1 > 2 | 3 > 4");
    }

    @Test
    void readsOneColumnWithDecimalCommasUnderItsName() throws IOException {
        assertThat(Tables.cells(Tables.open("x\n1,5\n2,25\n".getBytes(UTF_8), DETECT)))
                .containsExactly(List.of("x"), List.of("1,5"), List.of("2,25"));
    }

    @Test
    void keepsRowsThatStartWithAHash() throws IOException {
        assertThat(Tables.cells(Tables.open("colour,x\n#ff0000,1\n# note\n#00ff00,2\n".getBytes(UTF_8), DETECT)))
                .containsExactly(List.of("colour", "x"), List.of("#ff0000", "1"), List.of("#00ff00", "2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void countsLinesAcrossBuffersAndALateQuote(String end) {
        String rows = ("1,a" + end + "22,b" + end + end).repeat(30_000);
        assertThatIOException()
                .isThrownBy(() -> samples("x,v" + end + rows + "3,\"c" + end + "d\"" + end + rows + "?,e"))
                .withMessageStartingWith("t, line 180004 (row 120001), column 1");
    }

    /** Long files take another path, which must end at every row that is not plain. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void oddRowsAmongPlainOnesAreReadAsInAShortFile(String end) throws IOException {
        String rows =
                "1,a/2,b/#3,c/4,d/ 5,e/6,f/7,/8,h/9,\"i\"/10,j//11,k/12,l,/13,m/14,é/15,o /16,p/".replace("/", end);
        String once = samples("x,v" + end + rows).substring("x > v".length());
        assertThat(samples("x,v" + end + rows.repeat(2000))).isEqualTo("x > v" + once.repeat(2000));
    }

    @Test
    void theShareThatIsReadCountsRowsAndNotBuffers() throws IOException {
        Table table = Tables.open(("x,y\n" + "1.5,2.5\n".repeat(1000)).getBytes(UTF_8), DETECT);
        table.reader.next(100);
        assertThat(table.shareRead()).isBetween(0.09, 0.11);
        table.reader.next(1000);
        assertThat(table.shareRead()).isEqualTo(1);
    }

    @Test
    void limitsLieAboveWhatUsersBring() throws IOException {
        String wide = ("0.12345678901234567,".repeat(4096) + "a\n").repeat(20);
        assertThat(Tables.model(wide.getBytes(UTF_8), DETECT).dimension()).isEqualTo(4096);
        assertThatIOException()
                .isThrownBy(() -> samples("x,v\n1,2\n3," + "a".repeat(RecordReader.MAX_FIELD_LENGTH + 1) + "\n"))
                .withMessageContaining("line 3: column 2 is longer than the limit");
        assertThatIOException()
                .isThrownBy(() -> samples("1".repeat(RecordReader.MAX_RECORD_LENGTH + 20_000)))
                .withMessageContaining("line 1: the line is past the limit");
    }
}
