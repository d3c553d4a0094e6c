package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The command {@code mean}, and the weights that {@code cells} gives columns with gaps. */
class ArealMeanTest extends Folder {
    /** Three gauges in a row. Without the first, the second's cell reaches from 0 to 4; without the second, they meet at 3. */
    private Path gauges() throws IOException {
        return file("g.csv", "name,x,y,a,b,c\np,1,1,,8,1\nq,3,1,4,,1\nr,5,1,8,16,1\n");
    }

    @Test
    void eachColumnIsWeighedByTheSamplesThatHaveIt() throws IOException {
        assertThat(vornet("mean {} --coords x,y --clip 0,0,8,2", gauges()).lines())
                .containsExactly("area,mean_a,mean_b,mean_c", "16,6,13,1");
        assertThat(vornet("mean {} --coords x --values a,b --clip 0,8", gauges())
                        .lines())
                .containsExactly("area,mean_a,mean_b", "8,6,13");
        assertThat(vornet("mean {} --coords x,y --clip 2,0,4,2 --gaps keep", gauges())
                        .lines())
                .endsWith("4,4,,1");
    }

    @Test
    void eachFeatureHasItsOwnLineWithItsProperties() throws IOException {
        Path basins = file("b.geojson", """
                {"type": "Feature", "id": 7, "properties": {"Area": "=x"}, "geometry": {"type": "MultiPolygon", "coordinates":
                  [[[[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]], [[[6, 0], [8, 0], [8, 2], [6, 2], [6, 0]]]]}}
                {"type": "Feature", "properties": {"gauge": 1}, "geometry": {"type": "Point", "coordinates": [1, 1]}}
                {"type": "Feature", "properties": {"name": "mid"}, "geometry": {"type": "Polygon", "coordinates":
                  [[[1, 0], [5, 0], [5, 2], [1, 2], [1, 0]]]}}
                """);
        assertThat(vornet("mean {} --coords x,y --values a,b --clip {} --each", gauges(), basins)
                        .lines())
                .containsExactly(
                        "polygon,id,polygon_Area,name,area,mean_a,mean_b", "0,7,'=x,,8,6,12", "1,,,mid,8,5,12");
        Path shapes = file("b.wkt", "POLYGON ((0 0, 2 0, 2 2, 0 0))\nPOLYGON ((6 0, 8 0, 8 2, 6 0))\n");
        assertThat(vornet("mean {} --coords x,y --values b --clip {} --each", gauges(), shapes)
                        .lines())
                .containsExactly("polygon,area,mean_b", "0,2,8", "1,2,16");
    }

    @Test
    void cellsKeepEverySampleAndGiveEachColumnItsWeights() throws IOException {
        Run run = vornet("cells {} --coords x,y --values a,b --clip 0,0,8,2", gauges());
        assertThat(run.out())
                .contains(
                        "{\"row\":0,\"a\":null,\"b\":8,\"area\":4,\"weight\":0,\"weight_a\":0,\"weight_b\":0.375}",
                        "{\"row\":1,\"a\":4,\"b\":null,\"area\":4,\"weight\":0.5,\"weight_a\":0.5,\"weight_b\":0}",
                        "{\"row\":2,\"a\":8,\"b\":16,\"area\":8,\"weight\":0.5,\"weight_a\":0.5,\"weight_b\":0.625}");
        assertThat(run.err()).contains("weight_b");
        assertThat(vornet("cells {} --coords x,y --values a,b --clip 0,0,8,2 --gaps keep", gauges())
                        .out())
                .contains("\"weight\":0.25}")
                .doesNotContain("weight_");
    }

    @Test
    void aSampleThatCountsOnlyWhereAnotherHasAGapIsAFeatureWithoutAShape() throws IOException {
        assertThat(vornet("cells {} --coords x,y --values c,a --clip 0,0,1,2", gauges())
                        .out())
                .contains(
                        "\"row\":1,\"c\":1,\"a\":4,\"area\":0,\"weight\":0,\"weight_c\":0,\"weight_a\":1},\"geometry\":null}");
    }

    @Test
    void whatHasNoMeanIsRefused() throws IOException {
        vornet("mean {} --coords x,y --values a,name", gauges()).isRefused("column name holds labels");
        vornet("mean {} --coords x,y --clip 0,0,1,1 --each", gauges()).isRefused("--each needs");
        vornet("mean {} --coords x,y --k 2", gauges()).isRefused("give --k 1");
    }
}
