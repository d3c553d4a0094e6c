package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The looks of maps, seen in SVG, which needs no font. */
class PictureOptionsTest extends Folder {
    private static final String PURPLE = "#440154";
    private static final String TEAL = "#21918c";
    private static final String YELLOW = "#fde725";
    private static final String GREY = "#dddddd";

    private String svg(String samples, String options, Object... words) throws IOException {
        Path map = folder.resolve("map.svg");
        Object[] all = new Object[words.length + 2];
        all[0] = file("s.csv", samples);
        all[1] = map;
        System.arraycopy(words, 0, all, 2, words.length);
        vornet("cells {} -o {} " + options, all).lines();
        return Files.readString(map);
    }

    private static List<String> all(String pattern, String svg) {
        return Pattern.compile(pattern)
                .matcher(svg)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> texts(String svg) {
        return all(">([^<]*)</text>", svg);
    }

    private static List<String> fills(String svg) {
        return all("fill=\"(#\\w+)\"[^>]*><title>", svg);
    }

    @Test
    void aTitleStaysText() throws IOException {
        assertThat(texts(svg("x,y,v\n0,0,1\n1,1,2\n", "--title {}", "Rain <b> & snow")))
                .contains("Rain &lt;b&gt; &amp; snow");
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 333, 640, 901, 4000})
    void theWidthIsThatOfTheWholePicture(int width) throws IOException {
        assertThat(svg("x,y,v\n0,0,1.5\n1,1,2\n", "--width " + width))
                .containsPattern("^<svg \\S+ width=\"" + width + "\"");
    }

    @Test
    void valuesBeyondTheRangeGetItsEnds() throws IOException {
        assertThat(fills(svg("x,y,v\n0,0,-50\n1,0,5\n2,0,900\n", "--range 0,10")))
                .containsExactly(PURPLE, TEAL, YELLOW);
    }

    @Test
    void onALogarithmicScaleRatiosAreSteps() throws IOException {
        String svg = svg("x,y,v\n0,0,0.01\n1,0,10\n2,0,10000\n3,0,0\n", "--log");
        assertThat(fills(svg)).containsExactly(PURPLE, TEAL, YELLOW, GREY);
        assertThat(texts(svg)).containsSubsequence("0.01", "0.1", "1", "10", "100", "1000", "10000", "0 or less");
    }

    @Test
    void aFewWholeNumbersAreClassesInTheirOrder() throws IOException {
        String svg = svg("x,y,cover\n0,0,95\n1,0,11\n2,0,12\n3,0,11\n4,0,7\n", "-q");
        assertThat(texts(svg)).endsWith("cover", "7", "11", "12", "95");
        assertThat(fills(svg).stream().distinct()).hasSize(4).doesNotContain(PURPLE, YELLOW);
    }

    @Test
    void namesTooManyForAKeyStandInTheirCells() throws IOException {
        String rows = IntStream.range(0, 25)
                .mapToObj(i -> i % 5 + "," + i / 5 + ",town" + i + "\n")
                .collect(Collectors.joining());
        assertThat(texts(svg("x,y,name\n" + rows, "-q")))
                .contains("town0", "town12", "town24")
                .doesNotContain("name");
    }

    @ParameterizedTest
    @CsvSource({
        "1969-06-01,2024-01-01,2000",
        "2024-01-10,2024-09-01,2024-05",
        "2024-02-26,2024-03-02,2024-02-29",
        "2024-02-28T18:00:00,2024-02-29T07:00:00,2024-02-29 00:00",
        "2024-02-28T18:00:00,2024-02-28T18:50:00,18:30",
        "2024-02-28T18:00:00.1,2024-02-28T18:00:00.9,18:00:00.400"
    })
    void aDateAxisShowsDates(String first, String last, String tick) throws IOException {
        assertThat(texts(svg("when,v\n" + first + ",1.5\n" + last + ",2\n", "-q")))
                .contains(tick);
    }

    @Test
    void aGridsTableShowsDatesInOneForm() throws IOException {
        Path samples = file("s.csv", "when,v\n1969-12-30,1\n1970-01-02,2\n");
        assertThat(vornet("grid {} --size 2 --clip 1969-12-29,1970-01-02", samples)
                        .lines())
                .containsExactly("when,predicted_v", "1969-12-30,1", "1970-01-01,2");
        assertThat(vornet("grid {} --size 2 --clip 1969-12-31T23:59:59,1970-01-01T01:00:00+01:00", samples)
                        .column(2))
                .containsExactly("1969-12-31T23:59:59.25Z", "1969-12-31T23:59:59.75Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--title a|are for a picture",
                "--width 5 -o {}|--width takes 100 to",
                "--range 3 -o {}|a lower and then a higher",
                "--range 3,1 -o {}|a lower and then a higher",
                "--range 0,NaN -o {}|a lower and then a higher",
                "--range 0,1 --log -o {}|must start above 0",
                "--log --values v -o {}|needs values above 0",
                "--log --values name -o {}|holds labels"
            })
    void badLooksAreRefused(String options, String cause) throws IOException {
        vornet("cells {} --coords x " + options, file("s.csv", "x,v,name\n0,-1,a\n"), folder.resolve("map.svg"))
                .isRefused(cause);
        assertThat(folder.toFile().list()).containsExactly("s.csv");
    }
}
