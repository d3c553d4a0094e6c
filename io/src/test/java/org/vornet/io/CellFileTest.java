package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.geojson.GeoJsonReader;
import org.vornet.geometry.Cells;
import org.vornet.geometry.Clip;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

class CellFileTest {
    @Test
    void shapesReadBackToTheBit() throws IOException, ParseException {
        Clip islands = Clip.polygon(new WKTReader()
                .read("MULTIPOLYGON (((0 0, 1 0, 1 0.5, 0 0.5, 0 0), (0.1 0.1, 0.11 0.1, 0.1 0.11, 0.1 0.1)),"
                        + " ((0 0.51, 1 0.51, 0 1, 0 0.51)))"));
        double[] sites = new Random(1).doubles(60).toArray();
        Cells cells = Cells.of(VoronoiModel.fit(sites, 2, new double[30]), islands);
        String json = geoJson(cells);
        Geometry read = new GeoJsonReader().read(json);
        int[] rows = cells.rows();
        assertThat(json).contains("MultiPolygon");
        assertThat(read.getNumGeometries()).isEqualTo(rows.length);
        assertThat(read.getArea()).isCloseTo(0.5 - 0.00005 + 0.245, withinPercentage(1e-10));
        for (int cell = 0; cell < rows.length; cell++) {
            assertThat(read.getGeometryN(cell).equalsExact(cells.shape(rows[cell])))
                    .isTrue();
        }
    }

    @Test
    void propertiesKeepTheirNamesAndValues() throws IOException {
        BitSet last = new BitSet();
        last.set(2);
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 0, 2}, 1)
                .values(
                        Column.ofLabels("a\"b", new String[] {"</script>\n\\", "x", "é"}),
                        Column.ofSpelledNumbers("zip", new double[] {501, 7, 7}, new String[] {"00501", "7", "7"}),
                        Column.ofNumbers("Area", new double[] {0.5, 1, 2}).withMissing(last))
                .fit();
        assertThat(geoJson(Cells.of(model, Clip.box(new double[] {0}, new double[] {4}))))
                .isEqualTo("""
                {"type":"FeatureCollection","features":[
                {"type":"Feature","properties":{"row":0,"rows":[0,1],"a\\"b":"\\u003c/script>\\u000a\\\\","zip":"00501",\
                "value_Area":0.5,"area":1,"weight":0.25,"weight_a\\"b":0.25,"weight_zip":0.25,"weight_Area":1},"geometry":{"type":"LineString","coordinates":[[0,0],[1,0]]}},
                {"type":"Feature","properties":{"row":2,"a\\"b":"é","zip":"7",\
                "value_Area":null,"area":3,"weight":0.75,"weight_a\\"b":0.75,"weight_zip":0.75,"weight_Area":0},"geometry":{"type":"LineString","coordinates":[[1,0],[4,0]]}}
                ]}
                """);
    }

    @Test
    void noValueIsTakenForAGeoPackagesKeyOrGeometry() throws IOException {
        VoronoiModel model = VoronoiModel.builder(new double[][] {{0}, {2}})
                .values(Stream.of("id", "FID", "geom")
                        .map(name -> Column.ofNumbers(name, new double[] {7, 7}))
                        .toList())
                .fit();
        assertThat(geoJson(Cells.of(model, Clip.box(new double[] {0}, new double[] {4}))))
                .contains("\"id\":1,\"properties\":{\"row\":1,\"id\":7,\"value_FID\":7,\"value_geom\":7,");
    }

    private static String geoJson(Cells cells) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        CellFile.writeGeoJson(cells, out);
        return out.toString(UTF_8);
    }
}
