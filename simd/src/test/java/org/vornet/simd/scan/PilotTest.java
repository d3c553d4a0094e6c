package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.scan.ScanBoundsTest.upTo;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Scatter;
import org.vornet.runtime.search.Coordinates;
import org.vornet.simd.DataShape;
import org.vornet.simd.Frame;

/** A plan changes no answer, so these tests ask for the plans themselves. */
class PilotTest {
    private static final int SITES = 8000;
    private static final int AXES = 128;

    private final SplittableRandom random = new SplittableRandom(1);

    /** Returns points that fill their last so many axes, and have a common part on the first. */
    private double[] points(int rank, double common) {
        double[] points = DataShape.ORDINARY.points(SITES, AXES, false, random);
        Arrays.setAll(points, i -> points[i] / (i % AXES < AXES - rank ? 100 : 1) + (i % AXES == 0 ? common : 0));
        return points;
    }

    private static Frame frame(Coordinates sites, Measure measure) {
        return new Frame(sites, upTo(sites.size), measure);
    }

    private static int sketchAxes(Coordinates sites, Measure measure) {
        Basis basis = Pilot.plan(frame(sites, measure));
        return basis == null ? 0 : basis.axes();
    }

    @ParameterizedTest
    @CsvSource({"12, 16", "45, 48", "85, 88", "128, 0"})
    void aSketchIsAsLongAsTheSitesNeed(int rank, int axes) {
        for (Measure measure : Measure.values()) {
            assertThat(sketchAxes(new Coordinates(points(rank, 5), AXES), measure))
                    .as("%s", measure)
                    .isEqualTo(axes);
        }
    }

    @ParameterizedTest
    @CsvSource({"45, 48", "85, 0"})
    void floatsGetNoSketchOfHalfTheirAxes(int rank, int axes) {
        float[] floats = Matrix.narrow(1, points(rank, 0));
        assertThat(sketchAxes(new Coordinates(floats, AXES), Measure.COSINE)).isEqualTo(axes);
    }

    @ParameterizedTest
    @EnumSource
    void onlyInnerProductsWithACommonPartAreStretched(Measure measure) {
        for (double common : new double[] {0, 20}) {
            Frame frame = frame(new Coordinates(points(12, common), AXES), measure);
            assertThat(new Scan(frame, Pilot.plan(frame), 1).stretch > 1)
                    .isEqualTo(measure == Measure.INNER_PRODUCT && common > 0);
        }
    }

    @Test
    void anOutlierDoesNotEndTheStretch() {
        double[] points = points(12, 20);
        int outlier = Scatter.index(3, points.length / AXES);
        Arrays.setAll(points, i -> points[i] * (i / AXES == outlier ? 100 : 1));
        Frame frame = frame(new Coordinates(points, AXES), Measure.INNER_PRODUCT);
        assertThat(new Scan(frame, Pilot.plan(frame), 1).stretch).isGreaterThan(1);
    }

    /** The sample has only two directions, and is asked for all. */
    @Test
    void directionsAreOrthonormalHoweverTheyAreAskedFor() {
        int d = 40;
        float[][] sample = new float[64][d];
        for (float[] point : sample) {
            point[7] = (float) random.nextGaussian();
            point[3] = (float) random.nextGaussian() / 8;
        }
        float[][] directions = new PrincipalDirections(sample).get(0, d);
        assertThat(Math.abs(directions[0][7])).isGreaterThan(0.99f);
        assertThat(Math.abs(directions[1][3])).isGreaterThan(0.99f);

        PrincipalDirections singly = new PrincipalDirections(sample);
        float[] all = new float[d * d];
        for (int row = 0; row < d; row++) {
            assertThat(singly.get(row, row + 1)[0]).isEqualTo(directions[row]);
            System.arraycopy(directions[row], 0, all, row * d, d);
        }
        assertThat(Basis.of(new double[d], all).drift).isLessThan(0x1p-12);
    }
}
