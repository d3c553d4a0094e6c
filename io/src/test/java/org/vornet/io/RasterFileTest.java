package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.Decimals;
import org.vornet.core.TieRule;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

class RasterFileTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final List<String> warnings = new ArrayList<>();

    private static VoronoiModel.Builder twoSites(double north, double south) {
        return VoronoiModel.builder(new double[][] {{1, 3}, {1, 1}})
                .values(new double[] {north, south})
                .maxDistance(1);
    }

    private static Raster square(VoronoiModel.Builder model, int width, int height) {
        return Raster.of(model.fit(), Clip.box(new double[2], new double[] {4, 4}), width, height);
    }

    @Test
    void csvHasTheModelsAxesInTheModelsOrder() throws IOException {
        RasterFile.writeCsv(square(twoSites(7, 0.5), 2, 2), new CsvWriter(out), "none");
        assertThat(out.toString(UTF_8)).isEqualTo("c1,c2,predicted_value\n1,3,7\n3,3,none\n1,1,0.5\n3,1,none\n");
        out.reset();
        RasterFile.writeCsv(square(twoSites(7, 0.5).metric(Metric.SPHERE), 2, 2), new CsvWriter(out), "");
        assertThat(out.toString(UTF_8)).endsWith("\n3,1,\n3,3,\n1,1,0.5\n1,3,7\n");
    }

    @Test
    void anArrayIsHeightByWidth() throws IOException {
        Raster raster = square(twoSites(7, 0.5), 130, 70);
        RasterFile.writeNpy(raster, out);
        assertThat(out.toString(UTF_8)).contains("'shape': (70, 130)");
        ByteBuffer bytes = ByteBuffer.wrap(out.toByteArray())
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(128);
        for (Raster.Pixel pixel : raster) {
            assertThat(Double.valueOf(bytes.getDouble())).isEqualTo(Double.valueOf(pixel.number(0)));
        }
        assertThat(bytes.remaining()).isZero();
    }

    @Test
    void theNoDataValueIsNoSamplesValue() throws IOException {
        RasterFile.writeEsriAscii(square(twoSites(-9999, 0.5), 2, 2), out, warnings::add);
        assertThat(out.toString(UTF_8)).isEqualTo("""
                ncols 2
                nrows 2
                xllcorner 0
                yllcorner 0
                cellsize 2
                NODATA_value -99999
                -9999 -99999
                0.5 -99999
                """);
        RasterFile.writeEsriAscii(square(twoSites(7, 0).fill(-1), 2, 2), out, warnings::add);
        assertThat(out.toString(UTF_8)).endsWith("NODATA_value -1\n7 -1\n0 -1\n");
        RasterFile.writeEsriAscii(square(twoSites(7, 0).fill(0), 2, 2), out, warnings::add);
        assertThat(out.toString(UTF_8)).endsWith("NODATA_value -9999\n7 0\n0 0\n");
        assertThat(warnings).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RasterFile.writeEsriAscii(
                        square(twoSites(-9998, -1).ties(TieRule.SUM), 2, 1), out, warnings::add))
                .withMessageContaining("a tie gives -9999");
    }

    @ParameterizedTest
    @CsvSource({"3000000000, 1", "0.1, 1", "16777217, 0.5", "1e-60, 1"})
    void valuesThatGdalWouldReadIn32BitsGetANoDataValueThatPreventsItOrAWarning(double north, double south)
            throws IOException {
        RasterFile.writeEsriAscii(square(twoSites(north, south), 2, 2), out, warnings::add);
        assertThat(out.toString(UTF_8)).contains("NODATA_value -1e300\n");
        assertThat(warnings).isEmpty();
        RasterFile.writeEsriAscii(square(twoSites(north, south).fill(-1), 2, 2), out, warnings::add);
        assertThat(warnings).singleElement().asString().contains(Decimals.toString(north), ".tif", "DATATYPE=Float64");
    }

    @Test
    void onlyPixelsThatAreNotSquareGetTwoSizes() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double offset = Math.pow(10, random.nextInt(10)) - 1.5;
            double[] sites = random.doubles(6).map(x -> x + offset).toArray();
            VoronoiModel model = VoronoiModel.fit(sites, 2, new double[3]);
            RasterFile.writeEsriAscii(
                    Raster.of(model, random.nextInt(1, 20), random.nextInt(1, 20)), out, warnings::add);
        }
        assertThat(warnings).isEmpty();
        RasterFile.writeEsriAscii(square(twoSites(7, 0), 4, 2), out, warnings::add);
        assertThat(out.toString(UTF_8)).containsOnlyOnce("dx").contains("\ndx 1\ndy 2\n");
        assertThat(warnings).singleElement().asString().contains("1 by 2");
    }
}
