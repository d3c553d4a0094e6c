package org.vornet.simd.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.scan.ScanKernels.TILE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.vornet.core.Points;
import org.vornet.simd.Frame;

/**
 * Each of the scan's error bounds against exact arithmetic, on inputs built to round badly. The build runs this class once for
 * each kind of kernel.
 */
class ScanBoundsTest {
    /** Coordinates whose squares are just under and just over half the spacing of the floats above 1. */
    private static final double ABSORBED = 0.99 * 0x1p-12;

    private static final double DOUBLED = 1.01 * 0x1p-12;

    private final ScanKernels kernels = ScanKernels.TWINS.get();
    private final Random random = new Random(1);

    /** Just above a power of two, each rounding costs the most. Only the constant of the margin covers these. */
    @Example
    void boundsHoldOnOneAxis() {
        Sketcher sketcher = Sketcher.plain(identity(1));
        for (int trial = 0; trial < 20_000; trial++) {
            double x = 1 + random.nextDouble() / 64;
            verifyBounds(sketcher, new double[] {x}, new double[] {x + random.nextDouble() * 0x1p-24});
        }
    }

    /** Every small product is lost in the sum, or counts double, whether the large one comes first or last. */
    @Example
    void boundsHoldWhereAllRoundingsGoOneWay() {
        for (int d : new int[] {16, 200}) {
            for (double small : new double[] {ABSORBED, DOUBLED}) {
                for (int large : new int[] {0, d - 1}) {
                    double[] x = spike(d, large, 1.001, small);
                    verifyBounds(Sketcher.plain(identity(d)), x, x);
                }
            }
        }
    }

    @Example
    void boundsHoldWhereProductsUnderflow() {
        for (int trial = 0; trial < 200; trial++) {
            double[] x = random.doubles(3, 0, 0x1p-73).toArray();
            verifyBounds(Sketcher.plain(identity(3)), x, x);
        }
    }

    /** A basis that stretches hides the remainder and overstates the rest. One that shrinks does the opposite. */
    @Example
    void boundsHoldInASkewBasis() {
        int d = 6;
        for (float stretch : new float[] {1 + 0x1p-12f, 1 - 0x1p-12f}) {
            for (int m : new int[] {1, 3, d}) {
                Sketcher sketcher = Sketcher.rotated(identity(d), axes(d, stretch), m, 0);
                assertThat(sketcher.drift).isGreaterThan(0x1p-12);
                for (int trial = 0; trial < 100; trial++) {
                    double[] x = spike(d, 0, 1, Math.scalb(random.nextDouble(), -random.nextInt(12)));
                    double[] site = spike(d, 0, random.nextBoolean() ? 1 : 0.001, x[d - 1]);
                    verifyBounds(sketcher, x, site);
                    verifyBounds(sketcher, x, spike(d, d - 1, 1, 0));
                }
            }
        }
    }

    @Example
    void aBasisTooSkewForTheBoundIsNotUsed() {
        assertThat(Sketcher.rotated(identity(6), axes(6, 1.01f), 2, 0).isComplete())
                .isTrue();
    }

    /** The direction is exactly of unit length, so that all of the error is the product's. */
    @Example
    void rotatedCoordinatesAreWithinTheDrift() {
        int d = 64;
        float[] direction = new float[d];
        Arrays.fill(direction, 0.125f);
        Sketcher sketcher = Sketcher.rotated(identity(d), new Basis(direction, 1, d), 1, 0);
        double[] x = spike(d, 0, 1, 0.99 * 0x1p-24);
        double error = Math.abs(sketch(sketcher, x)[1] - Arrays.stream(x).sum() / 8);
        assertThat(error).isBetween(7 * 0x1p-24, sketcher.drift);
    }

    /** With one point at the origin, only the other's drift can cover the stretch. */
    @Example
    void aSitesBoxIsWithinTheLimit() {
        int d = 16;
        Sketcher stretching = Sketcher.rotated(identity(d), axes(d, 1 + 0x1p-12f), d, 0);
        verifyBox(stretching, new double[d], spike(d, 0, 1, 0));
        verifyBox(stretching, new double[d], spike(d, 0, -1, 0));
        verifyBox(stretching, spike(d, 0, 1, 0), new double[d]);
        verifyBox(Sketcher.plain(identity(d)), spike(d, 0, 1, DOUBLED), new double[d]);
        verifyBox(Sketcher.plain(identity(d)), spike(d, -1, 0, 0.55 * 0x1p-74), new double[d]);
    }

    /** The shared part is summed so that it rounds up at each step. */
    @Example
    void takingOffTheSharedPartLeavesABound() {
        int d = 200;
        double[] gaps = spike(d, 0, 1, 1.01 * Math.sqrt(0x1p-53));
        double shared = ScalarScanKernels.square(gaps, new double[d], 0, 0, d);
        BigDecimal exact = square(gaps, new double[d]);
        assertThat(new BigDecimal(shared)).isGreaterThan(exact);
        for (double bound : new double[] {shared, shared + 0x1p-40, 3, 0x1p60}) {
            assertThat(new BigDecimal(FarSearch.without(bound, shared, d)))
                    .isGreaterThanOrEqualTo(new BigDecimal(bound).subtract(exact));
        }
    }

    /** A float errs by half its spacing at most, and the sums of its products by no more than the frame's error. */
    @Example
    void theFramesErrorCoversASumThatRoundsOneWay() {
        for (int d : new int[] {1, 2, 16, 200}) {
            for (double small : new double[] {ABSORBED, DOUBLED}) {
                double[] x = spike(d, 0, 1 + 0.99 * 0x1p-24, small);
                float[] floats = new float[d];
                double squaredNorm = identity(d).write(x, 0, floats, 0);
                float sum = 0;
                for (float coordinate : floats) {
                    sum += coordinate * coordinate;
                }
                BigDecimal error = square(x, new double[d]).subtract(new BigDecimal(sum));
                assertThat(error.abs()).isPositive().isLessThan(new BigDecimal(Frame.error(d) * squaredNorm));
            }
        }
    }

    /** With the query at the origin, all of the site's slack is a share of the distance. */
    @Example
    void boundsHoldFromTheOrigin() {
        verifyBounds(Sketcher.plain(identity(16)), new double[16], spike(16, 0, 1, DOUBLED));
    }

    /** A clamped site measures nearer than it is, so its bound must not be taken for an upper one. */
    @Example
    void aClampedSiteGivesNoUpperBound() {
        verifyBounds(Sketcher.plain(identity(2)), new double[2], new double[] {0x1p41, 0});
        verifyBounds(Sketcher.plain(identity(2)), new double[] {0x1p39, 0}, new double[] {-1e300, 1});
    }

    /** The fine sketches' products are summed by another kernel, in another order. */
    @Example
    void fineBoundsHoldWhereAllRoundingsGoOneWay() {
        int d = 8192;
        float[] direction = new float[d];
        direction[0] = 1;
        Sketcher sketcher = Sketcher.rotated(identity(d), new Basis(direction, 1, d), 1, d);
        for (double small : new double[] {ABSORBED, DOUBLED}) {
            double[] x = spike(d, 0, 1.001, small);
            Sketcher.Work work = new Sketcher.Work();
            float[] fine = new float[sketcher.fineLength];
            float[] dots = new float[ScanKernels.GROUP];
            sketcher.start(1, work);
            sketcher.set(0, x, 0, work);
            sketcher.writeFine(0, work, fine, 0);
            kernels.dots(fine, new int[1], fine, new int[1], 1, fine.length, dots);
            float bound = 2 * sketch(sketcher, x)[0] - dots[0];
            assertThat(bound).isNotPositive();
            assertThat(sketcher.upperBound(bound, squaredNorm(x))).isNotNegative();
        }
    }

    /** Seen from zero, sites whose coordinates are one another's in another order are tied, but their squares round apart. */
    @Example
    void doublesKeepAllTiedSites() {
        int d = 24;
        List<Double> values = new ArrayList<>(random.doubles(d).boxed().toList());
        double[][] sites = new double[600][];
        for (int row = 0; row < sites.length; row++) {
            Collections.shuffle(values, random);
            double factor = row % 3 == 0 ? 1 + row : 1;
            sites[row] = values.stream().mapToDouble(value -> value * factor).toArray();
        }
        Scan scan =
                Scan.build(Points.of(sites), IntStream.range(0, sites.length).toArray(), 1);
        assertThat(scan.members(new double[d], 0)).hasSize(401);
    }

    /** What is fitted to the sites must not depend on which twin is serving. */
    @Example
    void theTwinsMultiplyAlike() {
        float[] entries = new float[64 * ScanKernels.PANEL];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = (float) random.nextGaussian();
        }
        float[] product = Arrays.copyOf(entries, ScanKernels.BLOCK * ScanKernels.PANEL);
        float[] expected = product.clone();
        kernels.multiply(entries, 3, 70, entries, 0, 64, ScanKernels.PANEL, product, 0, ScanKernels.PANEL);
        new ScalarScanKernels()
                .multiply(entries, 3, 70, entries, 0, 64, ScanKernels.PANEL, expected, 0, ScanKernels.PANEL);
        assertThat(product).isEqualTo(expected);
    }

    private void verifyBounds(Sketcher sketcher, double[] x, double[] site) {
        float[] bounds = new float[TILE];
        kernels.bounds(tile(sketcher, site), 0, sketcher.terms, sketch(sketcher, x), bounds);
        BigDecimal half = square(x, site).multiply(new BigDecimal("0.5"));
        assertThat(new BigDecimal(bounds[0])).isLessThanOrEqualTo(half);
        double upper = sketcher.upperBound(bounds[0], squaredNorm(x));
        if (sketcher.isComplete() && upper < Double.POSITIVE_INFINITY) {
            assertThat(new BigDecimal(upper)).isGreaterThanOrEqualTo(half);
        }
    }

    private void verifyBox(Sketcher sketcher, double[] x, double[] site) {
        BoxTree boxes = new BoxTree(1, x.length);
        boxes.fit(0, tile(sketcher, site), 0, 1, sketcher.drift * Math.sqrt(squaredNorm(site)));
        double half = Math.nextUp(square(x, site).doubleValue() / 2);
        QueryBlock block = new QueryBlock();
        block.sketches = new float[][] {sketch(sketcher, x)};
        block.lists = new int[1];
        block.masks = new int[1];
        block.upTo = new int[] {Collector.bits(boxes.limit(half, sketcher.drift * Math.sqrt(squaredNorm(x))))};
        kernels.boxes(boxes.levels[0], 0, x.length, block, new int[] {-1}, 0, 1);
        assertThat(block.masks[0]).isEqualTo(1);
    }

    /** Returns a frame that changes no point. */
    private static Frame identity(int d) {
        Points sites = Points.of(new double[][] {spike(d, 0, -1, -1), new double[d], spike(d, 0, 1, 1)});
        Frame frame = new Frame(sites, new int[] {0, 1, 2});
        assertThat(frame.write(spike(d, 0, 3, 0), 0, new float[d], 0)).isEqualTo(9);
        return frame;
    }

    private static Basis axes(int d, float length) {
        float[] directions = new float[d * d];
        for (int axis = 0; axis < d; axis++) {
            directions[axis * d + axis] = length;
        }
        return new Basis(directions, d, d);
    }

    private static double[] spike(int d, int axis, double there, double elsewhere) {
        return IntStream.range(0, d)
                .mapToDouble(i -> i == axis ? there : elsewhere)
                .toArray();
    }

    private static float[] sketch(Sketcher sketcher, double[] x) {
        Sketcher.Work work = new Sketcher.Work();
        float[] sketch = new float[sketcher.terms + 1];
        sketcher.start(1, work);
        sketcher.set(0, x, 0, work);
        sketcher.rotate(1, work);
        sketcher.write(0, work, sketch, 0);
        return sketch;
    }

    private static float[] tile(Sketcher sketcher, double[] site) {
        float[] tile = new float[TILE * (sketcher.terms + 1)];
        Tiles.place(sketch(sketcher, site), 0, sketcher.terms, tile, 0);
        return tile;
    }

    private static double squaredNorm(double[] x) {
        return Arrays.stream(x).map(c -> c * c).sum();
    }

    private static BigDecimal square(double[] a, double[] b) {
        return IntStream.range(0, a.length)
                .mapToObj(axis -> new BigDecimal(a[axis])
                        .subtract(new BigDecimal(b[axis]))
                        .pow(2))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
