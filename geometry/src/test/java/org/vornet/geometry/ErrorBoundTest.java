package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.vornet.geometry.CellsTest.box;
import static org.vornet.geometry.CellsTest.model;
import static org.vornet.geometry.CellsTest.wkt;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.io.ParseException;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

class ErrorBoundTest {
    @ParameterizedTest
    @CsvSource({"1, 1, 1", "1, 7, 1", "2, 1, 1", "2, 8, 1", "2, 10, 1", "2, 5, 1e-300", "2, 5, 1e300"})
    void aCentredGridGivesTheKnownFigures(int d, int k, double side) {
        ErrorBound bound = ErrorBound.of(grid(d, k, side), cube(d, side), 3);
        assertThat(bound.isEstimate()).isFalse();
        assertThat(bound.l2Bound()).isCloseTo(3 * side * Math.sqrt(d / 12.0) / k, withinPercentage(1e-12));
        assertThat(bound.maxDiameter()).isCloseTo(side * Math.sqrt(d) / k, withinPercentage(1e-12));
        assertThat(bound.worstDistance()).isCloseTo(side * Math.sqrt(d) / k / 2, withinPercentage(1e-12));
    }

    @Test
    void aboveThePlaneItIsASeededEstimateWithAnHonestError() {
        ErrorBound bound = ErrorBound.of(grid(3, 4, 1), cube(3, 1), 2, 20_000, 1);
        assertThat(bound.isEstimate()).isTrue();
        // On one axis, the variance of the square of a uniform number in [-h/2, h/2] is h^4 / 180.
        double error = 2 * Math.sqrt(3 / 180.0 / 20_000) / 16 / (2 * 0.125);
        assertThat(bound.standardError()).isCloseTo(error, withinPercentage(3));
        assertThat(bound.l2Bound()).isCloseTo(0.25, within(4 * error));
        assertThat(bound.maxDiameter() / (Math.sqrt(3) / 4)).isBetween(0.99, 1.0 + 1e-12);
        assertThat(bound.worstDistance() / (Math.sqrt(3) / 8)).isBetween(0.99, 1.0 + 1e-12);
        assertThat(ErrorBound.of(grid(3, 4, 1), cube(3, 1), 2, 20_000, 1).worstPoint())
                .isEqualTo(bound.worstPoint());
    }

    @Property(tries = 15, seed = "8")
    void theClosedFormMatchesAFineSum(
            @ForAll @IntRange(min = 1, max = 30) int n, @ForAll long seed, @ForAll Scale scale) throws ParseException {
        VoronoiModel model = model(Scatter.UNIFORM.sites(n, new Random(seed))).toBuilder()
                .scale(scale)
                .fit();
        Clip clip = Clip.polygon(wkt(CellsTest.LAKE));
        Predicate<Coordinate> inside = clip.locator();
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        for (int i = 0; i < 200; i++) {
            for (int j = 0; j < 200; j++) {
                double[] x = {(i + 0.5) / 200, (j + 0.5) / 200};
                if (inside.test(new Coordinate(x[0], x[1]))) {
                    squares.accept(Math.pow(model.distance(model.nearestRow(x), x), 2));
                }
            }
        }
        ErrorBound bound = ErrorBound.of(model, clip, 1);
        double[] worst = bound.worstPoint();
        assertThat(bound.l2Bound()).isCloseTo(Math.sqrt(squares.getAverage()), withinPercentage(0.5));
        assertThat(bound.worstDistance()).isGreaterThan(Math.sqrt(squares.getMax()));
        assertThat(model.distance(model.nearestRow(worst), worst))
                .isCloseTo(bound.worstDistance(), withinPercentage(1e-10));
    }

    @Property(tries = 100, seed = "9")
    void theDiameterIsTheLongestChordOfAnyCell(@ForAll @IntRange(min = 1, max = 12) int n, @ForAll long seed)
            throws ParseException {
        VoronoiModel model = model(Scatter.UNIFORM.sites(n, new Random(seed)));
        Clip clip = Clip.polygon(wkt(CellsTest.LAKE).buffer(0.05));
        Cells cells = Cells.of(model, clip);
        double longest = 0;
        for (int row = 0; row < n; row++) {
            Coordinate[] corners = cells.shape(row).getCoordinates();
            for (Coordinate a : corners) {
                for (Coordinate b : corners) {
                    longest = Math.max(longest, a.distance(b));
                }
            }
        }
        assertThat(ErrorBound.of(model, clip, 1).maxDiameter()).isCloseTo(longest, withinPercentage(1e-12));
    }

    @Test
    void theWorstPointIsTheMiddleOfTheWidestGap() {
        VoronoiModel corners = model(new double[][] {{0, 0}, {4, 0}, {0, 2}, {4, 2}});
        assertThat(ErrorBound.of(corners, box(0, 0, 4, 2), 1).worstPoint()).containsExactly(2, 1);
        VoronoiModel line = model(new double[][] {{0.125}, {0.25}, {1}});
        assertThat(ErrorBound.of(line, cube(1, 1), 1).worstPoint()).containsExactly(0.625);
    }

    @Test
    void senselessConstantsAndOverflowAreRefused() {
        for (double lipschitz : new double[] {-1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ErrorBound.of(grid(1, 2, 1), cube(1, 1), lipschitz))
                    .withMessageContaining("Lipschitz");
        }
        for (int d : new int[] {2, 3}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> ErrorBound.of(grid(d, 1, 1), cube(d, 1.7e308), 1))
                    .withMessageContaining("largest double");
        }
    }

    private static Clip cube(int d, double side) {
        double[] upper = new double[d];
        Arrays.fill(upper, side);
        return Clip.box(new double[d], upper);
    }

    private static VoronoiModel grid(int d, int k, double side) {
        double[][] sites = new double[(int) Math.pow(k, d)][d];
        for (int row = 0; row < sites.length; row++) {
            int rest = row;
            for (int axis = 0; axis < d; axis++) {
                sites[row][axis] = side * (rest % k + 0.5) / k;
                rest /= k;
            }
        }
        return model(sites);
    }
}
