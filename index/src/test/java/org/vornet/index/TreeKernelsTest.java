package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeKernelsTest {
    private final Random random = new Random(1);

    /** The site has the rival's coordinates in turn, so they tie. The sum alone would often call one of them the farther. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6})
    void theLagOfATiedSiteIsUnclear(int d) {
        TreeKernels kernels = TreeKernels.of(d);
        int wrongSums = 0;
        for (int trial = 0; trial < 1000; trial++) {
            double[] rival = random.doubles(d).toArray();
            double[] site = new double[d];
            double sum = 0;
            for (int axis = 0; axis < d; axis++) {
                site[axis] = rival[(axis + 1) % d];
                sum += (site[axis] - rival[axis]) * (site[axis] + rival[axis]);
            }
            wrongSums += sum != 0 ? 1 : 0;
            assertThat(kernels.siteLag(site, 0, new double[d], rival)).isNaN();
        }
        assertThat(wrongSums).isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e12, 1e200})
    void aTermThatIsSharedDropsOutOfTheLag(double far) {
        double[] boxes = {0, 0, 0, 0, far, 2, far, 5};
        double[] x = {0, 0};
        assertThat(TreeKernels.of(2).boxLag(boxes, 1, x, new double[] {far, 1})).isEqualTo(3);
        assertThat(TreeKernels.of(2).boxLag(boxes, 1, x, new double[] {far, 3})).isEqualTo(-5);
    }
}
