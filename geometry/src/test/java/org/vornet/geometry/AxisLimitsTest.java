package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

class AxisLimitsTest {
    private static VoronoiModel model(String x, String y, double... sites) {
        return VoronoiModel.builder(sites, 2).axisNames(List.of(x, y)).fit();
    }

    @ParameterizedTest
    @CsvSource({"lon,lat", "Longitude,Latitude", "pickup_lng,pickup_lat", "decimalLongitude,decimalLatitude"})
    void theDefaultClipStaysOnTheGlobe(String x, String y) {
        assertThat(Clip.around(model(x, y, -179, -89, 179, 90))).hasToString("[-180, 180] x [-90, 90]");
        assertThat(Clip.around(model(x, y, 1, 0, 359, 20))).hasToString("[0, 360] x [-1, 21]");
    }

    @Test
    void otherAxesKeepTheirMargins() {
        assertThat(Clip.around(model("x", "plate", -180, -90, 180, 90))).hasToString("[-198, 198] x [-99, 99]");
        assertThat(Clip.around(model("lon", "lat", 0, 0, 2000, 1000))).hasToString("[-100, 2100] x [-50, 1050]");
    }

    @ParameterizedTest
    @CsvSource({"-170,170,1000,10", "0,10,1000,10", "100,350,400,100", "-500,700,10,10", "0,10,10,1000", "-100,250,9,1"
    })
    void aGridGoesAroundTheGlobeAtMostOnce(double west, double east, int width, int height) {
        VoronoiModel sphere = VoronoiModel.builder(new double[] {-80, west, 88, east}, 2)
                .metric(Metric.SPHERE)
                .fit();
        Clip clip = Raster.of(sphere, width, height).clip();
        assertThat(clip.upper(0) - clip.lower(0)).isLessThanOrEqualTo(360);
        assertThat(clip.lower(1)).isBetween(-90.0, -80.0);
        assertThat(clip.upper(1)).isBetween(88.0, 90.0);
    }

    @Test
    void aGridGrowsAwayFromAPoleToMakeItsPixelsSquare() {
        assertThat(Raster.of(model("lon", "lat", 0, 80, 40, 90), 10, 10).clip()).hasToString("[-2, 42] x [46, 90]");
    }
}
