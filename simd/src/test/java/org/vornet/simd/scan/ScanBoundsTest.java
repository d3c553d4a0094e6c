package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Limit;
import org.vornet.simd.DataShape;
import org.vornet.simd.Frame;

/** Holds each of the scan's error bounds to exact arithmetic, on inputs that break it if its margin is taken away. */
class ScanBoundsTest {
    private final SplittableRandom random = new SplittableRandom(1);

    static int[] upTo(int n) {
        return IntStream.range(0, n).toArray();
    }

    static List<Tile> tiles(double[] points, int d, int[] numbers) {
        Cloud cloud = new Cloud() {
            @Override
            public int axes() {
                return d;
            }

            @Override
            public int splitAxes() {
                return d;
            }

            @Override
            public double get(int number, int axis) {
                return points[number * d + axis];
            }

            @Override
            public void read(int number, double[] into) {
                System.arraycopy(points, number * d, into, 0, d);
            }
        };
        List<Tile> tiles = new ArrayList<>();
        new TileCoder(cloud, numbers, new double[numbers.length]).code(0, numbers.length, tiles);
        return tiles;
    }

    static Score score(int d, double weight, double pull, SplittableRandom random) {
        Score score = new Score(d);
        Arrays.setAll(score.anchor, axis -> random.nextGaussian());
        Arrays.setAll(score.pull, axis -> pull * random.nextGaussian());
        score.weight = weight;
        score.strength = Math.sqrt(Frame.dot(score.pull, score.pull));
        return score;
    }

    private static BigDecimal exact(double x) {
        return new BigDecimal(x);
    }

    private static BigDecimal exact(Score score, double[] points, int at) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int axis = 0; axis < score.anchor.length; axis++) {
            BigDecimal gap = exact(score.anchor[axis]).subtract(exact(points[at + axis]));
            sum = sum.add(gap.multiply(gap.multiply(exact(score.weight / 2)).add(exact(score.pull[axis]))));
        }
        return sum;
    }

    /** On few axes, a site's rounding error and the query's often point just where Cauchy and Schwarz allow. */
    @ParameterizedTest
    @EnumSource(names = {"ORDINARY", "WHOLE_NUMBERS", "ALL_ONE_WAY", "NEAR_COPIES", "OUTLYING_AXIS", "DAYS"})
    void noScoreIsUnderItsCode(DataShape shape) {
        for (int d : new int[] {1, 2, 3, 9, 260}) {
            int n = d < 100 ? 64 : 20;
            double[] points = shape.points(n, d, false, random);
            for (int round = 0; round < (d < 100 ? 24 : 3); round++) {
                Score score = score(d, round % 3 == 2 ? 0 : 1, round % 3 == 0 ? 0 : Math.pow(4, round / 3 - 2), random);
                System.arraycopy(points, round % n * d, score.anchor, 0, round % 2 * d);
                assertCodesBound(score, points, d);
            }
        }
    }

    /** The query lies along the longest code, so the sums are as large as they can be. */
    @ParameterizedTest
    @ValueSource(ints = {2, 64, 256, 768, 1536})
    void sumsStayWithinSixteenBits(int d) {
        double[] points = new double[16 * d];
        Arrays.setAll(points, i -> (i / d % 2 == 0 ? 1 : -1) * (1 + 1e-3 * random.nextDouble()));
        for (double size : new double[] {-1, 0.37, 50}) {
            Score score = score(d, size == 50 ? 0 : 1, 0, random);
            Arrays.fill(score.pull, size);
            Arrays.fill(score.anchor, 0);
            score.strength = Math.abs(size) * Math.sqrt(d);
            assertCodesBound(score, points, d);
        }
    }

    /** All axes of the query round the same way, and for some of these dimensions that is outwards. */
    @Test
    void sumsLeaveRoomForTheRoundingOfTheQuery() {
        for (int d = 100; d <= Tile.Section.MAX_AXES; d++) {
            double[] points = new double[16 * d];
            Arrays.fill(points, 0, 8 * d, 1);
            Score score = new Score(d);
            Arrays.fill(score.pull, 1);
            score.strength = Math.sqrt(d);
            assertCodesBound(score, points, d);
        }
    }

    /** The score of the centre is then far larger than its differences, and rounds by many units. */
    @Test
    void codesAllowForAFarAnchorOnAConstantAxis() {
        double[] points = DataShape.ORDINARY.points(32, 3, false, random);
        IntStream.range(0, 32).forEach(site -> points[3 * site] = 0.1);
        for (int round = 0; round < 30; round++) {
            Score score = score(3, 1, 0, random);
            score.anchor[0] = 1e9 * (1 + random.nextDouble());
            assertCodesBound(score, points, 3);
        }
    }

    private static void assertCodesBound(Score score, double[] points, int d) {
        int[] numbers = upTo(points.length / d);
        List<Tile> coded = tiles(points, d, numbers).stream()
                .filter(tile -> !tile.isBare())
                .toList();
        assertThat(coded).isNotEmpty();
        for (Tile tile : coded) {
            QueryCode code = new QueryCode();
            double least = code.aim(score, tile);
            code.round(tile);
            code.evaluate(tile, null);
            for (int site = 0; site < tile.size(); site++) {
                BigDecimal exact = exact(score, points, numbers[tile.first() + site] * d);
                assertThat(exact(least)).isLessThanOrEqualTo(exact);
                assertThat(exact(code.base).add(exact(code.unit * code.values[site])))
                        .isLessThanOrEqualTo(exact);
                assertThat(exact(code.floor(site))).isLessThanOrEqualTo(exact);
                assertThat(code.values[site]).isLessThan(code.limit(Math.nextUp(exact.doubleValue())));
            }
        }
    }

    /** Permutations of one site are exactly as far from a query on the diagonal, and their rounded scores differ. */
    @ParameterizedTest
    @EnumSource
    void scoresKeepExactTies(Measure measure) {
        int d = 12;
        for (double size : new double[] {0.3, 1e9, 1e300}) {
            double[] site = random.doubles(d).toArray();
            double[] points = new double[d * d];
            Arrays.setAll(points, i -> site[(i + i / d) % d]);
            double[] x = new double[d];
            Arrays.fill(x, size);
            assertThat(shortlisted(new Coordinates(points, d), measure, x)).isEqualTo(d);
        }
    }

    /** These sites are at right angles to the query, so their scores are 0 but for rounding. */
    @Test
    void innerProductsKeepTiesThatCancel() {
        double[] direction = {101, 203, -57, -301, 54};
        double[] points = new double[7 * direction.length];
        Arrays.setAll(points, i -> direction[i % direction.length] * (i / direction.length - 3) / 1024);
        double[] x = {0.3, 0.3, 0.3, 0.3, 0.3};
        assertThat(shortlisted(new Coordinates(points, x.length), Measure.INNER_PRODUCT, x))
                .isEqualTo(7);
    }

    /** A site at just the distance of the limit stays, though the limit's square is rounded down. */
    @Test
    void aLimitKeepsWhatIsOnIt() {
        for (int round = 0; round < 20; round++) {
            double radius = 1 + random.nextDouble();
            Scan scan =
                    new Scan(new Frame(new Coordinates(new double[] {radius}, 1), upTo(1), Measure.EUCLIDEAN), null, 1);
            ScanQuery query = new ScanQuery(1, 0);
            Limit limit = new Limit(Measure.EUCLIDEAN, 1, radius);
            query.set(scan, new double[1], 0);
            query.start(scan.frame, limit, limit.bound, 0, 1);
            assertThat(exact(2 * query.shortlist.bound))
                    .isGreaterThanOrEqualTo(exact(radius).pow(2));
        }
    }

    /** Multiples of the query have a score of 0, so no share of that covers the rounding of their unit vectors. */
    @Test
    void unitVectorsKeepMultiplesTied() {
        double[] x = {1, 2, 3, 5, 7};
        double[] points = new double[40 * x.length];
        Arrays.setAll(points, i -> x[i % x.length] * (1 + i / x.length));
        assertThat(shortlisted(new Coordinates(points, x.length), Measure.COSINE, x))
                .isEqualTo(40);
    }

    private static int shortlisted(Coordinates sites, Measure measure, double[] x) {
        Scan scan = new Scan(new Frame(sites, upTo(sites.size), measure), null, 1);
        ScanQuery query = new ScanQuery(x.length, 0);
        query.set(scan, x, 0);
        query.start(
                scan.frame,
                new Limit(measure, x.length, Double.POSITIVE_INFINITY),
                Double.POSITIVE_INFINITY,
                1,
                sites.size);
        for (int place = 0; place < sites.size; place++) {
            query.measure(scan.frame, place, Math.sqrt(x.length) * 2 * scan.frame.scale);
        }
        return query.shortlist.prune();
    }

    /** The directions are too long or too short by 1 in 1,000, which can hide a small remainder, or leave none to help. */
    @ParameterizedTest
    @ValueSource(floats = {0.999f, 1, 1.001f})
    void sketchesBoundScoresAndGaps(float length) {
        int d = 4;
        int n = 24;
        Basis basis = Basis.of(new double[d], new float[] {0.6f * length, 0.8f * length, 0, 0, 0, 0, length, 0});
        double[] points = new double[n * d];
        for (int site = 0; site < n; site++) {
            double along = site == 2 ? 0 : random.nextGaussian();
            double across = site % 3 == 2 ? 1 : site % 3 * 0.04 * along;
            System.arraycopy(
                    new double[] {0.6 * along, 0.8 * along, site % 2 * random.nextGaussian(), across},
                    0,
                    points,
                    site * d,
                    d);
        }
        for (Measure measure : List.of(Measure.EUCLIDEAN, Measure.INNER_PRODUCT)) {
            Scan scan = new Scan(new Frame(new Coordinates(points, d), upTo(n), measure), basis, 1);
            Cloud sketches = basis.sketch(scan.frame, upTo(n), 0, n, 1);
            for (int number = 0; number < 2 * n; number++) {
                ScanQuery query = new ScanQuery(d, basis.axes());
                double[] x = Arrays.copyOfRange(points, number / 2 * d, number / 2 * d + d);
                Frame.multiply(x, number % 2 == 0 ? 1 : -30);
                query.set(scan, x, 0);
                try (Workspace workspace = Workspace.open()) {
                    basis.sketch(scan.frame, new ScanQuery[] {query}, 1, workspace);
                }
                for (int place = 0; place < n; place++) {
                    assertSketchPasses(scan.frame, query, sketches, place);
                }
            }
        }
    }

    /** A site that has set the bound itself must pass every test of its sketch. */
    private static void assertSketchPasses(Frame frame, ScanQuery query, Cloud sketches, int place) {
        double[] site = new double[frame.dimension];
        double[] sketch = new double[sketches.axes()];
        frame.read(place, site);
        sketches.read(place, sketch);
        double reach = Math.sqrt(Frame.dot(site, site));
        query.start(
                frame, new Limit(frame.measure, site.length, Double.POSITIVE_INFINITY), Double.POSITIVE_INFINITY, 1, 1);
        query.measure(frame, place, reach);
        assertThat(exact(query.coarse, sketch, 0))
                .isLessThanOrEqualTo(exact(query.coarseBound() + query.margin(Tile.bare(0, 1, reach))));
        double gap = IntStream.range(0, sketches.splitAxes())
                .mapToDouble(axis -> Math.pow(query.position[axis] - sketch[axis], 2))
                .sum();
        assertThat(gap).isLessThanOrEqualTo(query.gapLimit);
    }
}
