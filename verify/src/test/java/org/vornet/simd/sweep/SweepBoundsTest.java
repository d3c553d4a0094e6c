package org.vornet.simd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import org.vornet.core.Points;

/**
 * The sweep's error bound, on queries that are exactly as far from two sites. The neurons between those have an input of exactly
 * 0, so any rounding that the margin does not cover silences one. The build runs this class once for each kind of kernel.
 */
class SweepBoundsTest {
    private static final int QUERIES = 9;

    private final Random random = new Random(1);

    /** Queries at the origin have no share of their own. */
    @Example
    void theSitesSharesCoverQueriesAtTheOrigin() {
        verifyTies(0);
    }

    @Example
    void theQuerysShareCoversFarQueries() {
        verifyTies(0x1p20);
    }

    @Example
    void clampedQueriesSilenceNoNeuron() {
        verifyTies(0x1p44);
    }

    /** The queries lie in the plane halfway between two sites. All coordinates are exact as doubles, and few as floats. */
    private void verifyTies(double distance) {
        for (int d : new int[] {2, 3, 40}) {
            for (int trial = 0; trial < 100; trial++) {
                int bits = distance > 0x1p30 ? 4 : 26;
                double[] site = random.longs(d, 1, 1L << bits).mapToDouble(i -> Math.scalb((double) i, -bits)).toArray();
                double[] opposite = Arrays.stream(site).map(c -> -c).toArray();
                double[] queries = new double[QUERIES * d];
                for (int at = 0; at < queries.length; at += d) {
                    double along = distance * random.nextInt(8);
                    queries[at] = along * site[1];
                    queries[at + 1] = -along * site[0];
                }
                int[] rows = new int[QUERIES];
                new Sweep(Points.of(new double[][] {site, opposite}), new int[] {0, 1}).nearest(queries, 0, QUERIES, rows);
                assertThat(rows).containsOnly(~0);
            }
        }
    }
}
