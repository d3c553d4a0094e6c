package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.vornet.geometry.Cells;
import org.vornet.model.VoronoiModel;

class ClipFileTest {
    private static final String RING = "[[0,0],[4,0],[4,4],[0,4],[0,0]]";
    private static final String HOLED =
            "{\"type\":\"Polygon\",\"coordinates\":[" + RING + ",[[1,1],[1,2],[2,2],[2,1],[1,1]]]}";
    private static final String WKT = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0), (1 1, 1 2, 2 2, 2 1, 1 1))";

    @TempDir
    Path folder;

    static List<String> spellingsOfOneShape() {
        String feature = "{\"type\":\"Feature\",\"properties\":null,\"geometry\":%s}";
        return List.of(
                HOLED,
                "// a lake\n" + HOLED,
                "\uFEFF\r\n" + HOLED.replaceAll("(\\d)]", "$1,9.5]"),
                feature.replace("%s", HOLED),
                "{\"type\":\"FeatureCollection\",\"features\":[" + feature.replace("%s", "null") + ","
                        + feature.replace("%s", "{\"type\":\"Point\",\"coordinates\":[9,9]}") + ","
                        + feature.replace("%s", HOLED) + "]}",
                feature.replace("null", "{\"big\":18446744073709551616,\"coordinates\":[1]}")
                        .replace("%s", HOLED),
                WKT,
                "# a lake\r\nSRID=28992;" + WKT.replace("POLYGON", "polygon") + "\r\n",
                "POLYGON EMPTY\n"
                        + "POLYGON ((0 0, 4 0, 4 4, 2 4, 2 1, 0 1, 0 0))\nPOLYGON ((0 0, 1 0, 1 2, 3 2, 3 4, 0 4, 0 0))");
    }

    @ParameterizedTest
    @MethodSource
    void spellingsOfOneShape(String text) throws IOException {
        assertThat(area(Files.writeString(folder.resolve("clip"), text))).isEqualTo(15);
        assertThat(area(Files.writeString(folder.resolve("clip"), text.replace("\uFEFF", ""), StandardCharsets.UTF_16)))
                .isEqualTo(15);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POINT (1 2) | holds no polygon",
                "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0)) | Self-intersection at 0.5, 0.5",
                "POLYGON ((0 0, 1 0, 1 1, 0 1)) | closed",
                "POLYGON ((0 0, 1 0, 1 NaN, 0 0)) | Invalid Coordinate",
                "POLYGON ((0 0, 1 0, 1 1, 0 0) | not valid WKT",
                "POLYGON ((0 0, 1 0, 1 1, 0 0)) and more | not valid WKT",
                "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1],[1,1],[0,0]]]} | has no y",
                "{\"type\":\"Polygon\",\"coordinates\":[[[NaN,0],[1,0],[1,1],[0,0]]]} | line 1 has a coordinate that is NaN",
                "{\"type\":\"Polygon\",\"coordinates\":[[0,0],[1,0],[1,1],[0,0]]} | right depth",
                "{\"type\":\"Polygon\",\"coordinates\":[[[1,0],[],[1,1],[1,0]]]} | an empty position",
                "{\"type\":\"Polygon\", | not valid GeoJSON"
            })
    void faultsNameTheFileAndTheCause(String text, String cause) throws IOException {
        Path file = Files.writeString(folder.resolve("clip"), text);
        assertThatIOException().isThrownBy(() -> ClipFile.read(file)).withMessageContainingAll(file.toString(), cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POLYGON ((0 0, 4 0, 4 4, 2 4, 3 3, 1 3, 2 4, 0 4, 0 0)) | 15 | ring self-intersection at 2, 4",
                "POLYGON ((0 0, 4 0, 4 4, 4 9, 4 4, 0 4, 0 0)) | 16 | self-intersection",
                "POLYGON ((0 0, 4 0, 4 4, 2 4, 2.25 4.25, 2.25 4, 0 4, 0 0)) | 16.03125 | self-intersection",
                "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[4,0],[4,4],[0,4]]]} | 16 | not closed"
            })
    void slightFaultsAreRepairedWithAWarning(String text, double area, String fault) throws IOException {
        Path file = Files.writeString(folder.resolve("clip"), text);
        List<String> warnings = new ArrayList<>();
        VoronoiModel model = VoronoiModel.fit(new double[][] {{0, 0}}, new double[1]);
        assertThat(Cells.of(model, ClipFile.read(file, warnings::add)).area(0)).isEqualTo(area);
        assertThat(warnings).singleElement().asString().contains(file.toString(), "repaired", fault);
        assertThatIOException().isThrownBy(() -> ClipFile.read(file));
    }

    @Test
    void cornersInTheWrongOrderAreNoSlightFault() throws IOException {
        Path file = Files.writeString(folder.resolve("clip"), "POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))");
        assertThatIOException()
                .isThrownBy(() -> ClipFile.read(file, warning -> {}))
                .withMessageContaining("Self-intersection");
    }

    @Test
    void damagedBytesGiveAUsableClipOrTheDocumentedError() throws IOException {
        Random random = new Random(1);
        Path file = folder.resolve("clip");
        int refused = 0;
        for (int trial = 0; trial < 600; trial++) {
            byte[] bytes = (trial % 2 == 0 ? HOLED : WKT).getBytes(UTF_8);
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt();
            Files.write(file, bytes);
            try {
                assertThat(area(file)).isPositive();
            } catch (IOException e) {
                assertThat(e).hasMessageStartingWith(file.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(300, 599);
    }

    static double area(Path file) throws IOException {
        return Cells.of(VoronoiModel.fit(new double[][] {{0, 0}}, new double[1]), ClipFile.read(file))
                .area(0);
    }
}
