package org.vornet.simd.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.vornet.core.Measure;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;
import org.vornet.runtime.search.Ranking;

class SweepBoundsTest {
    /** Permutations of one site tie for a query on the diagonal. Without the lowered thresholds, floats would silence some. */
    @ParameterizedTest
    @EnumSource
    void everyNeuronThatTrulyFiresDoesSo(Measure measure) {
        SplittableRandom random = new SplittableRandom(1);
        for (int d = 2; d < 40; d++) {
            double[] site = random.doubles(d).toArray();
            double[] points = IntStream.range(0, d * d)
                    .mapToDouble(i -> site[(i + i / site.length) % site.length])
                    .toArray();
            Engine sweep = Sweep.build(
                    new Coordinates(points, d), IntStream.range(0, d).toArray(), measure);
            for (double size : new double[] {0.5, -3, 1e4, 1e20}) {
                double[] x = new double[d];
                Arrays.fill(x, size);
                try (Workspace workspace = Workspace.open()) {
                    Ranking ranking = Ranking.of(workspace, sweep, new Limit(measure, d, Double.POSITIVE_INFINITY), 1);
                    ranking.start(x, 0);
                    sweep.search(ranking);
                    ranking.finish();
                    assertThat(ranking.size()).isEqualTo(d);
                }
            }
        }
    }
}
