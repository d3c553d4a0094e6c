package org.vornet.index.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.CharBuffer;
import org.junit.jupiter.api.Test;

class HilbertCurveTest {
    @Test
    void eachCellComesOnceAndTouchesTheOneBefore() {
        for (int axes = 1; axes <= HilbertCurve.MOST_AXES; axes++) {
            for (int bits = 1; axes * bits <= 12; bits++) {
                char[] cells = HilbertCurve.cells(axes, bits);
                assertThat(CharBuffer.wrap(cells).chars().distinct().count()).isEqualTo(1L << (axes * bits));
                for (int i = 1; i < cells.length; i++) {
                    assertThat(stepsBetween(cells[i - 1], cells[i], axes, bits)).isEqualTo(1);
                }
            }
        }
    }

    private static int stepsBetween(int a, int b, int axes, int bits) {
        int mask = (1 << bits) - 1;
        int steps = 0;
        for (int axis = 0; axis < axes; axis++) {
            steps += Math.abs(((a >> (axis * bits)) & mask) - ((b >> (axis * bits)) & mask));
        }
        return steps;
    }
}
