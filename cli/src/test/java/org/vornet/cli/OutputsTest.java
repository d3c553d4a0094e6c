package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

/** What is written must mean to the next program what it meant here. */
class OutputsTest extends Folder {
    private static String collection(String system, String geometry) {
        return "{\"type\": \"FeatureCollection\", \"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"" + system
                + "\"}}, \"features\": [{\"type\": \"Feature\", \"properties\": {\"v\": 1}, \"geometry\": " + geometry
                + "}]}";
    }

    private Path declared() throws IOException {
        return file("s.geojson", collection("EPSG:25832", "{\"type\": \"Point\", \"coordinates\": [402100, 5761200]}"));
    }

    private byte[] written(String command, Object input, String name) throws IOException {
        vornet(command + " -o {}", input, folder.resolve(name)).lines();
        return Files.readAllBytes(folder.resolve(name));
    }

    private static byte[] geoKeys(int type, int key, int code) {
        ByteBuffer keys = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(1024, 0, 1, type, 1025, 0, 1, 1, key, 0, 1, code).forEach(value -> keys.putShort((short) value));
        return keys.array();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpkg", "SHP", "las", "ply", "tif", "csv.zip", "h5"})
    void theNameOfAnotherFormatIsNeverTakenInSilence(String ending) throws IOException {
        Path out = folder.resolve("out." + ending);
        assertThat(vornet("predict {} {} -q -o {}", samples(), samples(), out).err())
                .contains("will hold comma-separated text");
        assertThat(vornet("fit {} -q -o {}", samples(), out).err()).contains("Vornet's own format");
        assertThat(vornet("export {} -q -o {}", samples(), out).err()).contains("will hold ONNX");
        vornet("nearest {} -o {}", samples(), out).isRefused("nearest writes CSV");
        vornet("mean {} -o {}", samples(), out).isRefused("must end in");
    }

    @Test
    void aNameOfNoKnownFormatIsTakenAsItIs() throws IOException {
        assertThat(vornet("nearest {} --coords x,y -q -o {}", samples(), folder.resolve("run.7"))
                        .err())
                .isEmpty();
    }

    @Test
    void theReferenceSystemReachesTheMapsEvenThroughAModel() throws IOException {
        Path model = folder.resolve("m.vornet");
        written("fit {} --crs epsg:4647", samples(), "m.vornet");
        assertThat(vornet("cells {}", declared()).out()).contains("\"name\":\"urn:ogc:def:crs:EPSG::25832\"");
        assertThat(vornet("cells {}", model).out()).contains("EPSG::4647");
        assertThat(vornet("cells {}", samples()).out()).doesNotContain("crs");
        assertThat(written("grid {} --size 2x2", declared(), "a.tif")).containsSequence(geoKeys(1, 3072, 25832));
        assertThat(written("grid {} --size 2x2", model, "b.tif")).containsSequence(geoKeys(1, 3072, 4647));
        assertThat(written("grid {} --size 2x2 --crs EPSG:6706", samples(), "c.tif"))
                .containsSequence(geoKeys(2, 2048, 6706));
        assertThat(vornet("grid {} --size 2x2 -o {}", declared(), folder.resolve("d.asc"))
                        .err())
                .contains("cannot name EPSG:25832");
        vornet("cells {} --crs utm32", samples()).isRefused("--crs takes");
    }

    @Test
    void aClipInAnotherSystemIsToldWithBoth() throws IOException {
        String square = "{\"type\": \"Polygon\", \"coordinates\": [[[7, 51], [8, 51], [8, 52], [7, 51]]]}";
        Path mercator = file("c.geojson", collection("urn:ogc:def:crs:EPSG::3857", square));
        vornet("cells {} --clip {}", declared(), mercator).isRefused("EPSG:25832", "c.geojson is in EPSG:3857");
        vornet("mean {} --clip {}", declared(), file("c.wkt", "SRID=3857;POLYGON ((0 0, 1 0, 1 1, 0 0))"))
                .isRefused("EPSG:25832", "EPSG:3857");
        assertThat(vornet("grid {} --size 1x1 --clip {}", declared(), file("d.geojson", square))
                        .err())
                .contains("EPSG:25832", "which means EPSG:4326");
    }

    @ParameterizedTest
    @CsvSource({"y,x", "Latitude,Longitude", "northing,easting"})
    void axesGoByTheirNames(String north, String east) throws IOException {
        Path turned = file("t.csv", north + "," + east + ",v\n1,1,10\n1,5,20\n3,1,30\n");
        Path upright = file("u.csv", east + "," + north + ",v\n1,1,10\n5,1,20\n1,3,30\n");
        Path wedge = file("w.wkt", "POLYGON ((0 0, 6 0, 0 4, 0 0))");
        for (String command : List.of("grid {} --size 3x2", "grid {} --size 3x2 --clip 0,0,6,4", "cells {}")) {
            assertThat(vornet(command, turned).lines())
                    .isEqualTo(vornet(command, upright).lines());
        }
        assertThat(written("grid {} --size 3x2", turned, "t.tif"))
                .isEqualTo(written("grid {} --size 3x2", upright, "u.tif"));
        assertThat(vornet("mean {} --clip {}", turned, wedge).lines())
                .isEqualTo(vornet("mean {} --clip {}", upright, wedge).lines());
        assertThat(vornet("bound {} --lipschitz 1 --clip 0,0,6,4", turned).lines())
                .contains("worst_point: 4,6");
    }

    @Test
    void aLabelledCellMayBeSplitByTheClip() throws IOException {
        Path row = file(
                "l.csv",
                IntStream.range(0, 20)
                        .mapToObj(i -> (10 * i + 5) + ",5,n" + i + "\n")
                        .collect(Collectors.joining()));
        Path islands =
                file("i.wkt", "MULTIPOLYGON (((0 0, 200 0, 200 40, 0 40, 0 0)), ((0 60, 10 60, 10 100, 0 100, 0 60)))");
        Path map = folder.resolve("map.svg");
        vornet("cells {} --clip {} -o {}", row, islands, map).lines();
        assertThat(map).content().contains(">n0</text>", ">n9</text>");
    }

    @Test
    void numbersOnOneAxisAreDrawnAsSteps() throws IOException {
        Path chart = folder.resolve("steps.svg");
        vornet("cells {} --clip 0,8 --range 0,4 -o {}", file("s.csv", "t,level\n7,2\n1,1\n3,4\n"), chart)
                .lines();
        String path = Files.readAllLines(chart).stream()
                .filter(line -> line.contains("stroke=\"#0072b2\""))
                .findFirst()
                .orElseThrow();
        double[] p = Pattern.compile("(?<=[ML ])[\\d.]+")
                .matcher(path)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
        // The plot is 720 by 360, so a unit is 90 either way. The line starts at (0, 1).
        assertThat(IntStream.range(0, p.length)
                        .mapToDouble(i -> i % 2 == 0 ? (p[i] - p[0]) / 90 : 1 + (p[1] - p[i]) / 90))
                .containsExactly(0.0, 1.0, 2.0, 1.0, 2.0, 4.0, 5.0, 4.0, 5.0, 2.0, 8.0, 2.0);
        assertThat(chart).content().contains(">level</text>");
    }
}
