package org.vornet.model.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.runtime.search.Limit;

/** Limits within a few ulps of a pair's distance, where rounded squares alone would often be wrong. */
class LimitTest {
    private final Random random = new Random(1);

    @Test
    void inAStraightLineItIsExact() {
        for (int i = 0; i < 600; i++) {
            int d = i % 10 == 0 ? 200 : 3;
            double unit = i % 7 == 1 ? 0x1p-535 : i % 7 == 2 ? 0x1p511 : 1;
            Space space = space(Metric.EUCLIDEAN, d);
            double[] site = random.doubles(d).map(x -> x * unit).toArray();
            BigDecimal square = square(site);
            for (double radius : around(space.distance(new double[d], 0, site))) {
                verify(space.limit(radius), new double[d], site, square.compareTo(square(radius)) <= 0);
            }
        }
    }

    @Test
    void onTheSphereItAgreesWithTheReportedDistance() {
        Space space = space(Metric.SPHERE, 2);
        for (int i = 0; i < 3000; i++) {
            double latitude = random.nextDouble(-80, 80);
            double longitude = i % 3 == 0 ? 0 : random.nextDouble(-180, 180);
            double step = Math.scalb(random.nextDouble(), i % 30 == 0 ? -1040 : -random.nextInt(-8, 40));
            double[] x = space.mapOne(new double[] {latitude, longitude});
            double[] site = space.mapOne(
                    i % 2 == 0
                            ? new double[] {latitude, longitude + step}
                            : new double[] {-latitude, longitude + 180 + step});
            double distance = space.distance(x, 0, site);
            for (double radius : around(distance)) {
                verify(space.limit(radius), x, site, distance <= radius);
            }
        }
    }

    private static void verify(Limit limit, double[] x, double[] site, boolean within) {
        double rounded = 0;
        BigDecimal exact = BigDecimal.ZERO;
        for (int axis = 0; axis < x.length; axis++) {
            rounded += (site[axis] - x[axis]) * (site[axis] - x[axis]);
            exact = exact.add(
                    new BigDecimal(site[axis]).subtract(new BigDecimal(x[axis])).pow(2));
        }
        assertThat(limit.admits(x, 0, site)).isEqualTo(within);
        assertThat(within ? rounded <= limit.bound : !limit.plainlyAdmits(rounded))
                .isTrue();
        assertThat(!within || exact.compareTo(square(limit.reach)) <= 0).isTrue();
    }

    private static double[] around(double distance) {
        return new double[] {Math.max(0, Math.nextDown(distance)), distance, Math.nextUp(distance)};
    }

    private static BigDecimal square(double... x) {
        return Arrays.stream(x).mapToObj(c -> new BigDecimal(c).pow(2)).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static Space space(Metric metric, int d) {
        return new Space(metric, Scale.NONE, new double[d], new double[d]);
    }
}
