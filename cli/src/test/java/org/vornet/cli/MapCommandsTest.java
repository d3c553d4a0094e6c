package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** The commands {@code cells}, {@code bound} and {@code grid}, but for what needs fonts. */
class MapCommandsTest {
    @TempDir
    Path folder;

    private String out = "";
    private String err = "";

    @BeforeEach
    void writeSamples() throws IOException {
        Files.writeString(folder.resolve("four.csv"), "x,y,v\n0.25,0.25,1\n0.75,0.25,2\n0.25,0.75,3\n0.75,0.75,4\n");
        Files.writeString(folder.resolve("labels.csv"), "x,y,<b>\n0,0,<script>&\n1,1,=1+1\n");
        Files.writeString(folder.resolve("cube.csv"), "x,y,z,v\n0.5,0.5,0.5,1\n");
        Files.writeString(folder.resolve("half.wkt"), "POLYGON ((0 0, 1 0, 1 0.5, 0 0.5, 0 0))");
    }

    /** Runs a command in which @ stands for the folder. */
    private int run(String command) {
        Object[] files = Stream.of(command.split(" ", -1))
                .filter(word -> word.startsWith("@"))
                .map(word -> folder.resolve(word.substring(1)))
                .toArray();
        Run run = Run.vornet(command.replaceAll("@\\S+", "{}"), files);
        out = run.out();
        err = run.err();
        return run.status();
    }

    private double printed(String name) {
        return out.lines()
                .filter(line -> line.startsWith(name + ": "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length() + 2)))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void cellsOutsideTheClipAreLeftOutAndCounted() {
        assertThat(run("cells @four.csv --clip @half.wkt")).isZero();
        assertThat(out.lines()).hasSize(4);
        assertThat(out).contains("{\"row\":1,\"v\":2,\"area\":0.25,\"weight\":0.5}");
        assertThat(err).contains("2 cells in", "2 more outside it");
    }

    @Test
    void usersTextStaysText() throws Exception {
        assertThat(run("cells @labels.csv -o @map.svg")).isZero();
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("map.svg").toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains("row 0: <script>&", "\n<b>\n");
        assertThat(run("grid @labels.csv --size 1x1 --clip 1,1,3,3")).isZero();
        assertThat(out).endsWith("\n2,2,'=1+1\n");
    }

    @ParameterizedTest
    @CsvSource({"cells @places.csv", "bound @places.csv --lipschitz 1", "export @places.csv -o @places.onnx"})
    void aCommandThatRefusesTheSphereDoesNotHintAtIt(String command) throws IOException {
        Files.writeString(folder.resolve("places.csv"), "lon,lat,v\n10,50,1\n12,52,2\n");
        assertThat(run(command)).isZero();
        assertThat(err).contains("look like degrees on the globe").doesNotContain("--metric sphere");
    }

    @Test
    void theBoundOfACentredGridIsTheKnownOne() {
        assertThat(run("bound @four.csv --lipschitz 3 --clip 0,0,1,1")).isZero();
        assertThat(printed("l2_bound")).isCloseTo(3 / (2 * Math.sqrt(6)), withinPercentage(1e-12));
        assertThat(printed("max_diameter")).isCloseTo(Math.sqrt(2) / 2, withinPercentage(1e-12));
        assertThat(out).contains("worst_point: 0,0\n", "method: closed form");
    }

    @Test
    void aboveThePlaneTheBoundIsLabelledAnEstimate() {
        assertThat(run("bound @cube.csv --lipschitz 1 --clip 0,0,0,1,1,1 --draws 5000 --seed 7"))
                .isZero();
        assertThat(printed("l2_bound")).isCloseTo(0.5, within(4 * printed("standard_error")));
        assertThat(out).contains("estimate from 5000 points with seed 7");
    }

    @Test
    void aPictureOfAGridIsNorthUpAndClearWhereThereIsNoValue() throws IOException {
        assertThat(run("grid @four.csv --size 3x2 --clip -0.5,0,1,1 --max-distance 0.1 -o @grid.png"))
                .isZero();
        BufferedImage image = ImageIO.read(folder.resolve("grid.png").toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(3, 2);
        assertThat(List.of(image.getRGB(0, 0), image.getRGB(2, 0), image.getRGB(1, 1)))
                .containsExactly(0, 0xFFFDE725, 0xFF440154);
        assertThat(err).contains("v: 1 (dark purple) to 4 (yellow)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cells @cube.csv -o @new.svg | d = 3 (x, y, z)",
                "cells @four.csv --metric sphere -o @new.svg | sphere",
                "bound @four.csv --lipschitz 1 --metric sphere | sphere",
                "bound @four.csv --lipschitz -1 | Lipschitz",
                "bound @cube.csv --lipschitz 1 --clip 0,0,1,1 | the clip has d = 2",
                "cells @four.csv -o @new.pdf | .geojson, .json, .svg, .png",
                "cells @four.csv --clip 0,1,0 | xmin,ymin,xmax,ymax",
                "cells @four.csv --clip 0,1,0,1 | lower corner",
                "cells @four.csv --clip @none.wkt | no such file",
                "grid @four.csv --size 10 | 400x300",
                "grid @four.csv --size 0x5 -o @new.csv | not 0 x 5",
                "grid @four.csv --size 2x2 -o @four.csv | it is the input",
                "grid @four.csv --size 2x2 --fill none -o @new.npy | must be a number",
                "grid @four.csv --size 1x1 --clip 0,0,1,1 --ties error -o @new.csv | [0.5, 0.5] is tied",
                "grid @labels.csv --size 2x2 -o @new.asc | holds labels",
                "paper -o @four.csv | not a folder"
            })
    void refusalsNameTheCauseAndWriteNothing(String command, String cause) {
        assertThat(run(command)).isEqualTo(2);
        assertThat(err).contains(cause).doesNotContain("Exception");
        assertThat(out).isEmpty();
        assertThat(folder.toFile().list()).hasSize(4);
    }
}
