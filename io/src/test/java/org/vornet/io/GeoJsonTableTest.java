package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.io.DamagedFiles.cells;
import static org.vornet.io.DamagedFiles.isRefused;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Decimals;

class GeoJsonTableTest {
    private static final String TWO = json("{'type':'FeatureCollection','features':["
            + "{'type':'Feature','properties':{'v':10},'geometry':{'type':'Point','coordinates':[1,2]}},"
            + "{'type':'Feature','properties':{'v':20.50},'geometry':{'type':'Point','coordinates':[3,4.5]}}]}");

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static String object(Random random, String... members) {
        List<String> shuffled = new ArrayList<>(List.of(members));
        Collections.shuffle(shuffled, random);
        return "{" + String.join(random.nextBoolean() ? "," : " ,\r\n", shuffled) + "}";
    }

    @Test
    void pointsAreSitesAndPropertiesAreValues() throws IOException {
        String expected = "x y > v | 1 2 > 10 | 3 4.5 > 20.50";
        assertThat(Tables.samples(TWO)).isEqualTo(expected);
        assertThat(Tables.samples("// from \"gauges\"\r\n" + TWO)).isEqualTo(expected);
        assertThat(Tables.samples("\uFEFF\n " + TWO)).isEqualTo(expected);
        assertThat(Tables.samples(Tables.gzip(TWO.getBytes(StandardCharsets.UTF_16)), ReadOptions.DETECT))
                .isEqualTo(expected);
    }

    @Test
    void membersComeInAnyOrderAndFeaturesInACollectionOrASequence() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 100; trial++) {
            List<List<String>> expected = new ArrayList<>(List.of(List.of("x", "y", "coordinates")));
            List<String> features = new ArrayList<>();
            for (int row = random.nextInt(8); row >= 0; row--) {
                String x = Decimals.toString(random.nextGaussian());
                String value = new BigInteger(80, random).toString();
                boolean hasValue = row == 0 || random.nextBoolean();
                expected.add(List.of(x, "-" + (row + 1), hasValue ? value : ""));
                String point = object(
                        random, "'type':'Point'", "'coordinates':[" + x + ",-" + (row + 1) + "]", "'bbox':[0,0,1,1]");
                String properties = hasValue ? "{'coordinates':" + value + "}" : random.nextBoolean() ? "null" : "{}";
                features.add(object(random, "'type':'Feature'", "'geometry':" + point, "'properties':" + properties));
            }
            String text = random.nextBoolean()
                    ? object(random, "'type':'FeatureCollection'", "'crs':{'type':'name'}", "'features':" + features)
                    : "\u001e" + String.join("\n\u001e", features);
            assertThat(cells(json(text).getBytes(UTF_8))).isEqualTo(expected);
        }
    }

    @Test
    void idsHeightsAndNestedValuesBecomeColumns() throws IOException {
        String text = json("{'type':'Feature','id':'a','geometry':{'type':'MultiPoint','coordinates':[[1,2,3],[4,5]]},"
                + "'properties':{'X':7,'tags':{'k':[1.10,null]},'ok':true}}"
                + "{'type':'Feature','geometry':null}{'type':'Point','coordinates':[]}");
        List<String> warnings = new ArrayList<>();
        try (Table table = Tables.open(text.getBytes(UTF_8), ReadOptions.DETECT.withWarnings(warnings::add))) {
            assertThat(Tables.cells(table))
                    .map(row -> String.join("|", row))
                    .containsExactly(
                            "x|y|z|id|attribute_X|tags|ok",
                            json("1|2|3|a|7|{'k':[1.10,null]}|true"),
                            json("4|5||a|7|{'k':[1.10,null]}|true"),
                            "||||||",
                            "||||||");
        }
        assertThat(warnings).singleElement().asString().contains("3 features make 4 rows");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "'Point','coordinates':[3,4.5] | 'LineString','coordinates':[[3,4],[5,6]] | feature 1 is a LineString",
                "[3,4.5] | [3] | has no y",
                "[3,4.5] | [[3,4]] | right depth",
                "[3,4.5] | ['3','4'] | was expected",
                "'v':10 | 'v':10,'v':11 | twice",
                "'type':'Feature', | 'kind':1, | has no type",
                "'features' | 'items' | lacks its content"
            })
    void faultsAreNamed(String right, String wrong, String cause) {
        isRefused(TWO.replace(json(right), json(wrong)).getBytes(UTF_8), cause);
    }

    @Test
    void cutDamagedAndOversizedFilesAreRefusedByName() {
        byte[] whole = TWO.getBytes(UTF_8);
        for (int length = 2; length < whole.length; length++) {
            isRefused(Arrays.copyOf(whole, length), "is not valid GeoJSON");
        }
        assertThat(DamagedFiles.refusals(whole, 300)).isBetween(100, 299);
        isRefused(TWO.replace("10", "[".repeat(100_000)).getBytes(UTF_8), "nested too deeply");
        isRefused(TWO.replace("10", '"' + "a".repeat(1 << 21) + '"').getBytes(UTF_8), "exceeds the maximum");
    }
}
