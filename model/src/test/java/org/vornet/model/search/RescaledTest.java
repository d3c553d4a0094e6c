package org.vornet.model.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vornet.core.Points;
import org.vornet.index.KdTree;

class RescaledTest {
    @Test
    void aReachThatUnderflowsIsNotShortened() {
        int[] rows = {0, 1};
        Points sites = Points.of(new double[] {0, 0x1p600}, 1);
        Rescaled engine = (Rescaled) Rescaled.ifNeeded(sites, rows, scaled -> KdTree.build(scaled, rows, 1));
        new Random(1)
                .doubles(100, 0x1p-480, 0x1p-470)
                .forEach(reach -> assertThat(new BigDecimal(engine.innerReach(reach))
                                .multiply(BigDecimal.valueOf(2).pow(600)))
                        .isGreaterThanOrEqualTo(new BigDecimal(reach)));
    }
}
