package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.locationtech.jts.algorithm.Area;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vornet.geometry.triangulation.Predicates;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

class CellsTest {
    /** A concave part with a hole, and an island, in the unit square. */
    static final String LAKE = "MULTIPOLYGON (((0 0, 1 0, 1 0.5, 0.5 0.4, 0.6 1, 0 1, 0 0),"
            + " (0.1 0.1, 0.3 0.1, 0.3 0.7, 0.1 0.1)), ((0.8 0.7, 1 0.7, 1 1, 0.8 0.7)))";

    static VoronoiModel model(double[][] sites) {
        return VoronoiModel.builder(sites).values(new double[sites.length]).fit();
    }

    static Geometry wkt(String text) throws ParseException {
        return new WKTReader().read(text);
    }

    static Clip box(double xmin, double ymin, double xmax, double ymax) {
        return Clip.box(new double[] {xmin, ymin}, new double[] {xmax, ymax});
    }

    @Property(tries = 300, seed = "2")
    void cellsTileTheDefaultBox(@ForAll Scatter shape, @ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
        assertTiles(Cells.of(model(shape.sites(n, new Random(seed)))));
    }

    /** The box's sides run through sites, along edges of cells and through their vertices. */
    @Property(tries = 300, seed = "3")
    void cellsTileABoxThatCutsThem(
            @ForAll Scatter shape, @ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double unit = random.nextBoolean() ? 0.5 : 0.05;
        double x = unit * random.nextInt(-4, 8);
        double y = unit * random.nextInt(-2, 20);
        Clip clip = box(x, y, x + unit * random.nextInt(1, 6), y + unit * random.nextInt(1, 6));
        assertTiles(Cells.of(model(shape.sites(n, random)), clip));
    }

    @Property(tries = 150, seed = "4")
    void cellsTileAPolygonWithHoles(
            @ForAll Scatter shape, @ForAll @IntRange(min = 1, max = 50) int n, @ForAll long seed)
            throws ParseException {
        assertTiles(Cells.of(model(shape.sites(n, new Random(seed))), Clip.polygon(wkt(LAKE))));
    }

    @Test
    void smallCellsTileAPolygonWithManyCorners() throws ParseException {
        Geometry coast = wkt(LAKE).buffer(0.03, 300);
        assertThat(coast.getNumPoints()).isGreaterThan(2000);
        assertTiles(Cells.of(model(Scatter.UNIFORM.sites(2000, new Random(1))), Clip.polygon(coast)));
    }

    @Property(tries = 40, seed = "5")
    void scaledCellsAreTheModelsInTheSamplesUnits(@ForAll @IntRange(min = 1, max = 40) int n, @ForAll long seed) {
        double[][] sites = Scatter.UNIFORM.sites(n, new Random(seed));
        Arrays.stream(sites).forEach(site -> site[1] = 300 + 1000 * site[1]);
        Scale scale = seed % 2 == 0 ? Scale.RANGE : Scale.STD;
        assertTiles(Cells.of(model(sites).toBuilder().scale(scale).fit()));
    }

    static Stream<double[]> sitesThatBreakBuilders() {
        return Stream.of(
                new double[] {
                    6.6584, 53.583000000000006, 6.6576, 53.583600000000004, 6.657, 53.5848, 6.6572000000000005, 53.5842
                },
                new double[] {
                    18.68285714285716,
                    100.105,
                    13.41,
                    104.82100000000001,
                    13.41,
                    107.179,
                    18.682857142857145,
                    111.89500000000001
                },
                new double[] {14.7119, 166.6391, 74.2154, 166.6391, 14.7119, 201.6703, 74.2154, 201.6703},
                new double[] {
                    -36.936336898963525, -9.508890876984978, -36.93633689896362, -9.508890876985053,
                    -36.7320806786612, -9.27520427373948, -36.9363441204872, -9.508896761408002
                },
                new double[] {100, 100, 200, 200.0001, 300, 300});
    }

    @ParameterizedTest
    @MethodSource
    void sitesThatBreakBuilders(double[] sites) {
        VoronoiModel model = VoronoiModel.builder(sites, 2)
                .values(new double[sites.length / 2])
                .fit();
        Cells cells = Cells.of(model);
        assertTiles(cells);
        for (int row = 0; row < cells.size(); row++) {
            Coordinate site = new Coordinate(sites[2 * row], sites[2 * row + 1]);
            assertThat(cells.shape(row).covers(Clip.FACTORY.createPoint(site))).isTrue();
        }
    }

    @Test
    void duplicatesShareACellAndItsWeight() {
        Cells cells = Cells.of(model(new double[][] {{0, 0}, {2, 0}, {-0.0, 0}, {50, 0}}), box(0, -1, 4, 1));
        assertThat(cells.shape(2).toText()).isEqualTo("POLYGON ((0 -1, 1 -1, 1 1, 0 1, 0 -1))");
        assertThat(cells.rows()).containsExactly(0, 1);
        assertThat(cells.values().members(0)).containsExactly(0, 2);
        assertThat(IntStream.range(0, 4).map(cells::lowestRow)).containsExactly(0, 1, 0, 3);
        assertThat(IntStream.range(0, 4).mapToDouble(cells::area)).containsExactly(2.0, 6.0, 2.0, 0.0);
        assertThat(IntStream.range(0, 4).mapToDouble(cells::weight)).containsExactly(0.125, 0.75, 0.125, 0.0);
    }

    @Test
    void onALineCellsAreIntervalsAndRowsWithoutSiteOrValueHaveNone() {
        BitSet missing = new BitSet();
        missing.set(3);
        VoronoiModel model = VoronoiModel.builder(new double[] {4, Double.NaN, 1, 2, 9, 30}, 1)
                .values(Column.ofNumbers("v", new double[6]).withMissing(missing))
                .skipInvalidSites(true)
                .fit();
        Cells cells = Cells.of(model, Clip.box(new double[] {0}, new double[] {10}));
        assertThat(cells.shape(0).toText()).isEqualTo("LINESTRING (2.5 0, 6.5 0)");
        assertThat(IntStream.range(0, 6).map(cells::lowestRow)).containsExactly(0, -1, 2, -1, 4, 5);
        assertThat(IntStream.range(0, 6).mapToDouble(cells::area)).containsExactly(4.0, 0.0, 2.5, 0.0, 3.5, 0.0);
    }

    @Test
    void whatCannotBeDoneIsRefusedByName() throws ParseException {
        VoronoiModel plane = model(new double[][] {{0, 0}, {1, 1}});
        Geometry bowTie = wkt("POLYGON ((0 0, 1 1, 1 0, 0 1, 0 0))");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.of(model(new double[][] {{0, 0, 0}})))
                .withMessageContaining("d = 3");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> Cells.of(plane.toBuilder().metric(Metric.SPHERE).fit()))
                .withMessageContaining("sphere");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.of(plane.toBuilder().maxDistance(1).fit()))
                .withMessageContaining("max-distance");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Cells.of(plane, Clip.box(new double[] {0}, new double[] {1})))
                .withMessageContaining("d = 1");
        assertThatIllegalArgumentException().isThrownBy(() -> box(0, 1, 1, 1)).withMessageContaining("axis 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Clip.polygon(bowTie))
                .withMessageContaining("Self-intersection at 0.5, 0.5");
    }

    private static void assertStrictlyConvex(Coordinate[] ring) {
        for (int edge = 0; edge < ring.length - 1; edge++) {
            Coordinate a = ring[edge];
            Coordinate b = ring[edge + 1];
            for (Coordinate c : ring) {
                boolean isEnd = c.equals2D(a) || c.equals2D(b);
                assertThat(Predicates.turn(a.x, a.y, b.x, b.y, c.x, c.y)).isEqualTo(isEnd ? 0 : 1);
            }
        }
    }

    /** JTS multiplies the lengths of edges, so it cannot judge a shape with one whose square underflows. */
    private static boolean suitsJts(Geometry cell) {
        Coordinate[] p = cell.getCoordinates();
        return p.length > 0 && IntStream.range(1, p.length).allMatch(i -> p[i].distance(p[i - 1]) > 1e-100);
    }

    /** Checks with JTS, after an exact scaling to a size at which JTS can compute. */
    static void assertTiles(Cells cells) {
        Clip clip = cells.clip();
        double xScale = Math.scalb(1.0, -Math.getExponent(clip.upper(0) / 2 - clip.lower(0) / 2));
        double yScale = Math.scalb(1.0, -Math.getExponent(clip.upper(1) / 2 - clip.lower(1) / 2));
        AffineTransformation scaling = AffineTransformation.scaleInstance(xScale, yScale);
        double width = clip.upper(0) * xScale - clip.lower(0) * xScale;
        double height = clip.upper(1) * yScale - clip.lower(1) * yScale;
        double expected = clip.area() == null
                ? width * height
                : scaling.transform(clip.area()).getArea();
        double ulp = Math.max(
                Math.ulp(Math.max(-clip.lower(0), clip.upper(0))) * xScale,
                Math.ulp(Math.max(-clip.lower(1), clip.upper(1))) * yScale);
        double total = 0;
        for (int row = 0; row < cells.size(); row++) {
            Geometry cell = scaling.transform(cells.shape(row));
            total += cells.lowestRow(row) == row ? cell.getArea() : 0;
            if (clip.area() == null) {
                assertStrictlyConvex(cells.shape(row).getCoordinates());
            }
            if (!suitsJts(cell)) {
                continue;
            }
            assertThat(cell.isValid()).as("row %d is valid", row).isTrue();
            Polygon part = (Polygon) cell.getGeometryN(0);
            Point inside = cell.getInteriorPoint();
            if (inside.distance(cell.getBoundary()) > 8 * ulp) {
                assertThat(Area.ofRingSigned(part.getExteriorRing().getCoordinates()))
                        .as("anticlockwise")
                        .isNegative();
                assertThat(cells.model().members(inside.getX() / xScale, inside.getY() / yScale))
                        .contains(row);
            }
        }
        assertThat(total).isCloseTo(expected, withinPercentage(1e-11));
        assertThat(IntStream.range(0, cells.size()).mapToDouble(cells::weight).sum())
                .isCloseTo(1, withinPercentage(1e-11));
    }
}
