package org.vornet.simd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import org.vornet.core.Points;

/**
 * The sweep's error bound, on queries that are exactly as far from two sites. The neurons between those have an input of exactly
 * 0, so any rounding that the margin does not cover silences one. The build runs this class once for each kind of kernel.
 */
class SweepBoundsTest {
    private static final int QUERIES = 9;

    private final Random random = new Random(1);

    /** Queries so near the frame's origin have next to no share of their own. */
    @Example
    void theSitesSharesCoverQueriesAtTheOrigin() {
        verifyTies(0);
    }

    @Example
    void theQuerysShareCoversFarQueries() {
        verifyTies(0x1p20);
    }

    /** Clamping turns this query towards the wrong one of two outliers. */
    @Example
    void clampedQueriesSilenceNoNeuron() {
        double[][] sites = new double[20][];
        Arrays.setAll(sites, row -> random.doubles(2, -1, 1).toArray());
        sites[1] = new double[] {0x1p36, 0};
        sites[3] = new double[] {0, 0x1p37};
        assertThat(sweep(sites).nearest(new double[] {0x1p45, 0x1p42}, 0)).isEqualTo(1);
    }

    /** The queries lie in the plane halfway between two sites. All coordinates are exact as doubles, and few as floats. */
    private void verifyTies(double distance) {
        for (int d : new int[] {2, 3, 40}) {
            for (int trial = 0; trial < 100; trial++) {
                double[] site = random.longs(d, 1, 1 << 26)
                        .mapToDouble(i -> Math.scalb((double) i, -26))
                        .toArray();
                double[] queries = new double[QUERIES * d];
                for (int at = 0; at < queries.length; at += d) {
                    double along = distance * random.nextInt(8);
                    queries[at] = along * site[1];
                    queries[at + 1] = -along * site[0];
                }
                int[] rows = new int[QUERIES];
                double[][] sites = {site, times(site, -1), times(site, 3), times(site, -3.01)};
                sweep(sites).nearest(queries, 0, QUERIES, rows);
                assertThat(rows).containsOnly(~0);
            }
        }
    }

    private static Sweep sweep(double[][] sites) {
        return new Sweep(Points.of(sites), IntStream.range(0, sites.length).toArray());
    }

    private static double[] times(double[] x, double factor) {
        return Arrays.stream(x).map(c -> c * factor).toArray();
    }
}
