package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Measure;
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

    /** Some points on one grid and in one tile, with the number of the point at each of its indices. */
    @SuppressWarnings("ArrayRecordComponent")
    record Coded(Tile tile, int[] numbers) {
        static Coded of(double[] points, int d) {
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
                public double reach(int number) {
                    return 0;
                }

                @Override
                public double unit() {
                    return 1;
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
            int n = points.length / d;
            int[] numbers = upTo(n);
            TileTree leaf = new TileTree(0, n);
            new TileCoder(cloud, numbers, 0, n).code(List.of(leaf));
            return new Coded(leaf.tile, numbers);
        }

        Coded withAllQueriesNear() {
            Grid g = tile.grid();
            Grid grid = new Grid(
                    g.centre(),
                    g.varies(),
                    g.axes(),
                    g.strides(),
                    g.head(),
                    g.bounds(),
                    g.step(),
                    g.maxError(),
                    g.maxLength(),
                    10_000,
                    g.farLength(),
                    g.reach());
            return new Coded(
                    new Tile(grid, 0, tile.size(), tile.rows(), tile.biases(), tile.tails(), tile.blocks()), numbers);
        }

        int[] values(QueryCode code, CodeKernels kernels) {
            RowPass pass = new RowPass(new Sifter());
            pass.compute(tile, code, 0, tile.size(), kernels);
            return IntStream.range(0, tile.size())
                    .map(site -> Found.value(pass.values.key(site)))
                    .toArray();
        }

        QueryCode code(Score score) {
            QueryCode code = new QueryCode(score.anchor.length);
            code.aim(score, tile.grid(), 0, new double[code.coefficients.length]);
            return code;
        }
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
        for (int d : new int[] {1, 2, 3, 9, 192, 260}) {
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

    /** All axes of a site or of the query round the same way, and for some of these dimensions that is outwards. */
    @Test
    void sectionsLeaveRoomForRounding() {
        for (int d = Grid.MAX_SECTION_AXES + 4; d <= 3 * Grid.PASS; d += 4) {
            double[] points = new double[16 * d];
            Arrays.setAll(points, i -> i / (points.length / 16) % 2 * 1.5 - 0.75);
            Score score = new Score(d);
            Arrays.fill(score.pull, 1);
            score.strength = Math.sqrt(d);
            assertCodesBound(score, points, d);
            Coded coded = Coded.of(points, d);
            int[] bounds = coded.tile.grid().bounds();
            int longest = IntStream.range(1, bounds.length)
                    .map(i -> bounds[i] - bounds[i - 1])
                    .max()
                    .orElseThrow();
            assertThat(longest * Math.abs(Tile.code(coded.tile.rows(), 0, 0) * coded.code(score).coefficients[0]))
                    .isLessThan(Short.MAX_VALUE);
        }
    }

    /** The sample misses the two far sites, so the values of the one do not fit 16 bits for a query at the other. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 40})
    void valuesThatDoNotFitAreLowered(int d) {
        double[] points = DataShape.FADING_AXES.points(200, d, false, random);
        points[d] = 20;
        points[2 * d] = -20;
        Grid grid = Coded.of(points, d).tile.grid();
        assertThat(40 / grid.step()).isGreaterThan(Grid.SPAN);
        assertThat(grid.strides()).contains(2);
        for (double x = -60; x < 60; x += 1.7) {
            Score score = score(d, 1, 0, random);
            score.anchor[0] = x;
            assertCodesBound(score, points, d);
        }
    }

    /** Queries lie a little off the whole numbers, and ever farther out, until their values would not fit. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 40})
    void sharpValuesEncloseTheScore(int d) {
        double[] points = DataShape.WHOLE_NUMBERS.points(100, d, false, random);
        Coded coded = Coded.of(points, d).withAllQueriesNear();
        int sharp = 0;
        for (int round = 0; round < 60; round++) {
            Score score = new Score(d);
            System.arraycopy(points, round * d, score.anchor, 0, d);
            int whole = round / 4;
            score.anchor[0] += whole + (round % 4 == 3 ? 1e-3 : round % 4 * 1e-9);
            score.weight = 1;
            QueryCode code = coded.code(score);
            int[] values = coded.values(code, CodeKernels.PLAIN);
            for (int site = 0; code.isSharp && site < values.length; site++, sharp++) {
                assertThat(exact(score, points, coded.numbers[site] * d))
                        .isBetween(exact(code.lower(values[site])), exact(code.upper(values[site])));
            }
        }
        assertThat(sharp).isPositive();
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

    /** A site's value must be within the limit that its own score gives. */
    private static void assertCodesBound(Score score, double[] points, int d) {
        Coded coded = Coded.of(points, d);
        QueryCode code = coded.code(score);
        int[] values = coded.values(code, CodeKernels.PLAIN);
        for (int site = 0; site < coded.tile.size(); site++) {
            assertThat(values[site])
                    .isLessThanOrEqualTo(code.limit(Math.nextUp(
                            exact(score, points, coded.numbers[site] * d).doubleValue())));
        }
    }

    /** On one axis or two, some site and some query round away from each other, and some box is the one that the site alone makes. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 20})
    void noSiteIsNearerThanItsBox(int d) {
        double[] points = DataShape.ORDINARY.points(9 * Blocks.SIZE + 1, d, false, random);
        Coded coded = Coded.of(points, d);
        Blocks blocks = coded.tile.blocks();
        short[] point = new short[Blocks.MAX_AXES];
        for (int round = 0; round < 200; round++) {
            double[] x = score(d, 1, 0, random).anchor;
            Frame.multiply(x, round % 10 == 0 ? 8 : 1);
            blocks.locate(coded.tile.grid(), x, point);
            for (int block = 0; block < blocks.count(); block++) {
                double square = IntStream.range(block * Blocks.SIZE, coded.tile.end(block))
                        .map(site -> coded.numbers[site] * d)
                        .mapToDouble(at -> Frame.squaredDistance(x, Arrays.copyOfRange(points, at, at + d)))
                        .min()
                        .orElseThrow();
                CodeKernels kernels = round % 2 == 0 ? CodeKernels.PLAIN : CodeKernels.vector();
                assertThat(blocks.reach(coded.tile.grid(), square, point, kernels) >>> block & 1)
                        .isOne();
            }
        }
    }

    /** On few axes, a site's rounding error often points along the query. On many, equal coordinates make the greatest sums. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 700})
    void rowCodesEncloseTheScore(int d) {
        for (int round = 0; round < (d < 100 ? 300 : 12); round++) {
            double[] site = new double[Grid.padded(d)];
            double[] slope = new double[site.length];
            double size = new double[] {1, 1e-45, 1e12}[round % 3];
            for (int axis = 0; axis < d; axis++) {
                site[axis] = size * (round % 4 == 0 ? 1.1 : random.nextGaussian());
                slope[axis] = round % 4 == 0 ? round % 8 - 2 : round % 7 * random.nextGaussian();
            }
            float[] floats = Matrix.narrow(1, site);
            RowCodes codes = new RowCodes(1, d);
            codes.set(0, floats, Score.length(Frame.dot(site, site)), (float)
                    Arrays.stream(site).map(Math::abs).max().orElseThrow());
            RowCodes.Query query = new RowCodes.Query(d);
            query.set(slope, Frame.dot(slope, slope), 1);
            Score score = new Score(d);
            System.arraycopy(slope, 0, score.pull, 0, d);
            score.weight = round % 5 == 0 ? 0 : 1;
            RowCodes.Run run = new RowCodes.Run();
            run.size = 1;
            codes.estimate(run, query, score.weight);
            assertThat(exact(run.estimates[0]).subtract(exact(score, site, 0)).abs())
                    .isLessThanOrEqualTo(exact(run.margins[0]));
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
            ScanQuery query = new ScanQuery(new double[1], new double[4], new double[0]);
            Limit limit = new Limit(Measure.EUCLIDEAN, 1, radius);
            query.start(scan, new double[1], 0, limit, limit.bound, 0, 1);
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
        ScanQuery query = started(scan, x, 0);
        for (int place = 0; place < sites.size; place++) {
            query.measure(scan.frame, place, Math.sqrt(x.length) * 2 * scan.frame.scale);
        }
        return query.shortlist.prune();
    }

    private static ScanQuery started(Scan scan, double[] x, int sketchAxes) {
        ScanQuery query =
                new ScanQuery(new double[x.length], new double[Grid.padded(x.length)], new double[sketchAxes]);
        Limit none = new Limit(scan.frame.measure, x.length, Double.POSITIVE_INFINITY);
        query.start(scan, x, 0, none, none.bound, 1, scan.order().length);
        return query;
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
            Cloud sketches = new Sketches(scan.frame, basis, 1);
            Sketcher sketcher = new Sketcher(basis);
            for (int number = 0; number < 2 * n; number++) {
                double[] x = Arrays.copyOfRange(points, number / 2 * d, number / 2 * d + d);
                Frame.multiply(x, number % 2 == 0 ? 1 : -30);
                for (int place = 0; place < n; place++) {
                    ScanQuery query = started(scan, x, basis.axes());
                    sketcher.sketch(scan, new ScanQuery[] {query}, 0, 1);
                    assertSketchPasses(scan.frame, query, sketches, place);
                }
            }
        }
    }

    /** The sites lie far out along the first direction, and the queries point along it, across it or against it. */
    @Test
    void stretchedSketchesBoundInnerProducts() {
        int d = 4;
        int n = 24;
        double[] points = DataShape.ORDINARY.points(n, d, false, random);
        IntStream.range(0, n).forEach(site -> points[site * d] = 50 + points[site * d] / 4);
        Frame frame = new Frame(new Coordinates(points, d), upTo(n), Measure.INNER_PRODUCT);
        Basis basis = Basis.of(frame.origin, new float[] {1.001f, 0, 0, 0, 0, 0.6f, 0.8f, 0});
        Scan scan = new Scan(frame, basis, 1);
        assertThat(scan.stretch).isGreaterThan(4);
        Cloud sketches = new Sketches(frame, basis, 1);
        for (int number = 0; number < n; number++) {
            double[] x = Arrays.copyOfRange(points, number * d, number * d + d);
            x[0] *= number % 3 - 1;
            for (int site = 0; site < n; site++) {
                ScanQuery query = started(scan, x, basis.axes());
                new Sketcher(basis).sketch(scan, new ScanQuery[] {query}, 0, 1);
                assertSketchPasses(frame, query, sketches, site);
            }
        }
    }

    /** A site that has set the bound itself must pass every test of its sketch. */
    private static void assertSketchPasses(Frame frame, ScanQuery query, Cloud sketches, int place) {
        double[] site = new double[frame.dimension];
        double[] sketch = new double[sketches.axes()];
        frame.read(place, site);
        sketches.read(place, sketch);
        double reach = Math.sqrt(Frame.squaredDistance(site, frame.origin));
        query.measure(frame, place, reach);
        assertThat(exact(query.coarse, sketch, 0))
                .isLessThanOrEqualTo(exact(query.coarseBound() + query.margin(reach)));
        double gap = IntStream.range(0, sketches.splitAxes())
                .mapToDouble(axis -> Math.pow(query.position[axis] - sketch[axis], 2))
                .sum();
        assertThat(gap).isLessThanOrEqualTo(query.gapLimit);
    }
}
