package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.runtime.search.Coordinates;

class SplitterTest {
    @Test
    void anAxisWhoseSpreadOverflowsIsSplit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 200; round++) {
            double[] sites = new double[2 * 512];
            for (int at = 1; at < sites.length; at += 2) {
                sites[at] = random.nextDouble(0.8e308, 1.77e308) * (random.nextInt(5) == 0 ? 1 : -1);
            }
            Nodes nodes = KdTree.nodes(
                    new Coordinates(sites, 2), IntStream.range(0, 512).toArray(), 1);
            assertThat(nodes.high(2, 1)).isLessThanOrEqualTo(nodes.low(3, 1));
        }
    }
}
