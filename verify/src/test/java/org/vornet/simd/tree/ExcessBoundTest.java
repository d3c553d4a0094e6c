package org.vornet.simd.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.verify.BadRounding;
import org.vornet.verify.Oracle;

/** The bound by which the relative walk prunes, in both twins, against exact arithmetic. */
class ExcessBoundTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 24})
    void itHoldsWhereEveryOperationRoundsOneWay(int d) {
        for (List<double[]> points : BadRounding.kinds(d)) {
            for (double[] site : points) {
                points.forEach(reference -> verify(new double[d], site, reference, 1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 7})
    void itHoldsBesideALargeSharedPart(int d) {
        Random random = new Random(d);
        for (int trial = 0; trial < 300; trial++) {
            double[] x = random.doubles(d).toArray();
            double[] site = random.doubles(d).toArray();
            double[] reference = random.doubles(d).toArray();
            x[0] = Math.scalb(random.nextGaussian(), random.nextInt(130));
            reference[0] = trial % 2 == 0 ? site[0] : Math.nextUp(site[0]);
            verify(x, site, reference, 1);
            x[0] = -Double.MAX_VALUE;
            verify(x, site, reference, 0x1p-500);
        }
    }

    private static void verify(double[] x, double[] site, double[] reference, double scale) {
        int d = x.length;
        double[] sides = new double[LEAF * d];
        Arrays.setAll(sides, i -> site[i / LEAF]);
        BigDecimal exact = Oracle.squaredDistance(x, site).subtract(Oracle.squaredDistance(x, reference));
        for (TreeKernels kernels :
                List.of(new ScalarTreeKernels(), TreeKernels.twins(d).get())) {
            double[] lower = new double[GROUP];
            kernels.excess(sides, 0, GROUP, d, x, 0, reference, scale, lower, 0);
            assertThat(lower).containsOnly(lower[0]);
            assertThat(new BigDecimal(lower[0])).isLessThanOrEqualTo(exact.multiply(new BigDecimal(scale)));
        }
    }
}
