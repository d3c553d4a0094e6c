package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vornet.geometry.CellsTest.box;
import static org.vornet.geometry.CellsTest.model;
import static org.vornet.geometry.CellsTest.wkt;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

class RasterTest {
    private static final VoronoiModel QUADRANTS =
            VoronoiModel.fit(new double[][] {{1, 1}, {3, 1}, {1, 3}, {3, 3}}, new double[] {1, 2, 3, 4});

    @Test
    void pixelsRunFromTheNorthWest() {
        assertThat(texts(Raster.of(QUADRANTS, box(0, 0, 4, 4), 4, 2))).isEqualTo("3,3,4,4,1,1,2,2");
    }

    @Test
    void pixelsOutsideThePolygonOrTooFarHaveNoValue() throws ParseException {
        Clip corner = Clip.polygon(wkt("POLYGON ((0 0, 4 0, 4 2, 2 2, 2 4, 0 4, 0 0))"));
        assertThat(texts(Raster.of(QUADRANTS, corner, 2, 2))).isEqualTo("3,,1,2");
        VoronoiModel near = QUADRANTS.toBuilder().maxDistance(2).fill(-1).fit();
        assertThat(Raster.of(near, box(0, 0, 8, 2), 4, 1))
                .extracting(pixel -> pixel.number(0))
                .containsExactly(1.0, 2.0, 2.0, -1.0);
    }

    @Test
    void everyPixelOfSeveralBatchesIsTheModelAtItsCentre() {
        Random random = new Random(1);
        VoronoiModel model = VoronoiModel.fit(
                Scatter.UNIFORM.sites(300, random), random.doubles(300).toArray());
        List<Long> reports = new ArrayList<>();
        Raster raster = Raster.of(model, 401, 333).withProgress(reports::add);
        int right = 0;
        for (Raster.Pixel pixel : raster) {
            right += pixel.number(0) == model.predict(raster.x(pixel.i()), raster.y(pixel.j())) ? 1 : 0;
        }
        assertThat(right).isEqualTo(401 * 333);
        assertThat(reports).containsExactly(0L, 65_536L, 131_072L);
        assertThat(raster.x(1) - raster.x(0)).isCloseTo(raster.y(0) - raster.y(1), withinPercentage(1e-9));
    }

    @Test
    void aRasterTakesTheKNearestWhereCellsAndTheBoundRefuseThem() {
        VoronoiModel pairs = QUADRANTS.toBuilder().k(2).fit();
        Clip clip = box(0, 0, 4, 4);
        assertThat(texts(Raster.of(pairs, clip, 4, 2))).isEqualTo("2,3.5,3.5,3,2,1.5,1.5,3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.of(pairs))
                .withMessageContainingAll("cells cannot use k = 2", "grid");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ErrorBound.of(pairs, clip, 1))
                .withMessageContaining("the bound cannot use k = 2");
    }

    @Test
    void centresThatAreWholeNumbersAreExact() {
        Raster raster = Raster.of(QUADRANTS, box(-0.5, 0, 48.5, 1), 49, 1);
        assertThat(IntStream.range(0, 49)).allMatch(i -> raster.x(i) == i);
    }

    @Test
    void onTheSphereLatitudeRunsUpAndLongitudeWraps() {
        VoronoiModel globe = VoronoiModel.builder(new double[][] {{89, 0}, {-20, 175}, {-20, -175}})
                .values(new double[] {1, 2, 3})
                .metric(Metric.SPHERE)
                .fit();
        assertThat(texts(Raster.of(globe, box(170, -90, 190, 90), 2, 2))).isEqualTo("1,1,2,3");
        assertThat(Raster.of(globe, 10, 10).clip().upper(1)).isEqualTo(90);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Raster.of(globe, box(-90, -180, 90, 180), 2, 2))
                .withMessageContaining("longitude first");
    }

    @Test
    void senselessSizesAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Raster.of(QUADRANTS, 65_536, 65_536))
                .withMessageContaining("not 65536 x 65536");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Raster.of(model(new double[][] {{0}}), 5, 5))
                .withMessageContaining("height is 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Raster.of(model(new double[][] {{0, 0, 0}}), 5, 5))
                .withMessageContaining("d = 3");
    }

    private static String texts(Raster raster) {
        List<String> texts = new ArrayList<>();
        raster.forEach(pixel -> texts.add(pixel.text(0)));
        return String.join(",", texts);
    }
}
