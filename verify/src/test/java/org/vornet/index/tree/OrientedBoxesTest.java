package org.vornet.index.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.simd.tree.TreeKernels.GROUP;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.Points;
import org.vornet.verify.Oracle;

/** The bound itself: a turned box is never farther than one of its sites, but for the margin. */
class OrientedBoxesTest {
    private static final int N = 8 * GROUP * LEAF;

    /** The line passes through the origin, where coordinates are far finer than their differences from a frame's centre. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 16})
    void aBoxIsNoFartherThanItsSites(int d) {
        Random random = new Random(d);
        double[] direction = random.doubles(d, 0.5, 1).toArray();
        double[] along = random.doubles(N, -1, 1).map(t -> t * t * t * t * t).toArray();
        Points sites = Points.of(N, d, i -> along[i / d] * direction[i % d]);
        Nodes nodes = new Nodes(Ordering.of(sites, IntStream.range(0, N).toArray(), 1), 1);
        nodes.oriented.noteLongWalk(N);
        for (int position = 0; position < N; position += d / 4 + 1) {
            double[] site = sites.get(nodes.leaves.rows[position]);
            for (int power : new int[] {-70, -62, -58, -55, -53, -20, 0, 30, 55}) {
                double[] x = site.clone();
                for (int axis = 0; axis < d; axis++) {
                    x[axis] += Math.scalb(random.nextGaussian(), power);
                }
                verify(nodes, position / LEAF / GROUP / GROUP, position / LEAF / GROUP % GROUP, x, site);
            }
        }
    }

    private static void verify(Nodes nodes, int group, int child, double[] x, double[] site) {
        double[] turned = new double[x.length];
        double[] boxes = nodes.oriented.turn(1, group, x, 0, turned);
        assertThat(boxes).isNotNull();
        double[] squares = new double[GROUP];
        nodes.twins.get().boxes(boxes, 0, x.length, turned, 0, 1, squares, 0);
        assertThat(new BigDecimal(squares[child]))
                .isLessThanOrEqualTo(Oracle.squaredDistance(x, site).multiply(new BigDecimal(OrientedBoxes.MARGIN)));
    }
}
