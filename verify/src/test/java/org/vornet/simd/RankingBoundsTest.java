package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.verify.BadRounding;
import org.vornet.verify.Oracle;

/** The bounds of {@link Ranking} and {@link LongSquares} themselves, against exact arithmetic. */
class RankingBoundsTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 8, 60})
    void aWidenedSquareCoversEveryPointThatIsNoFarther(int d) {
        for (List<double[]> points : BadRounding.kinds(d)) {
            List<BigDecimal> exact = points.stream()
                    .map(point -> Oracle.squaredDistance(point, new double[d]))
                    .toList();
            for (int far = 0; far < points.size(); far++) {
                double widened = Ranking.widen(square(points.get(far), new double[d]), d);
                for (int near = 0; near < points.size(); near++) {
                    if (exact.get(near).compareTo(exact.get(far)) <= 0) {
                        assertThat(square(points.get(near), new double[d])).isLessThanOrEqualTo(widened);
                        assertThat(exact.get(near)).isLessThanOrEqualTo(new BigDecimal(widened));
                    }
                }
            }
        }
    }

    /** The same coordinates in rising and in falling order are exactly as far, and round as differently as they can. */
    @ParameterizedTest
    @ValueSource(ints = {3, 60, 1000})
    void aWidenedLongSquareCoversEverySiteThatIsAsFar(int d) {
        Random random = new Random(d);
        for (int trial = 0; trial < 200; trial++) {
            double unit = trial % 3 == 0 ? 1 : trial % 3 == 1 ? 0x1p-390 : 0x1p390;
            double[] x = new double[d];
            Arrays.fill(x, random.nextGaussian() * unit / 1000);
            double[] rising = random.doubles(d).map(c -> c * unit).sorted().toArray();
            double[] falling = new double[d];
            Arrays.setAll(falling, axis -> rising[d - 1 - axis]);
            for (double base : new double[] {square(rising, x), 3.7 * square(rising, x)}) {
                assertThat(LongSquares.holdsFor(base)).isTrue();
                double first = LongSquares.less(x, rising, base);
                double second = LongSquares.less(x, falling, base);
                assertThat(Math.max(first, second))
                        .isLessThanOrEqualTo(LongSquares.widen(Math.min(first, second), base, d));
                if (trial < 6) {
                    BigDecimal exact = Oracle.squaredDistance(rising, x).subtract(new BigDecimal(base));
                    assertThat(exact).isLessThanOrEqualTo(new BigDecimal(LongSquares.widen(first, base, d)));
                    assertThat(first).isLessThanOrEqualTo(LongSquares.widen(exact.doubleValue(), base, d));
                }
            }
        }
    }

    private static double square(double[] site, double[] x) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += (site[axis] - x[axis]) * (site[axis] - x[axis]);
        }
        return sum;
    }
}
