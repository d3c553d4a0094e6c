package org.vornet.model.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import org.vornet.runtime.search.Coordinates;

class NarrowingTest {
    private static final int D = 32;

    private final Random random = new Random(1);

    private double[] widenedFloats(int rows) {
        return random.doubles((long) rows * D).map(x -> (float) x).toArray();
    }

    private static double[] row(double[] sites, int row) {
        return Arrays.copyOfRange(sites, row * D, (row + 1) * D);
    }

    private static List<CoordinateSource> sources(double[] sites) {
        DoubleBuffer direct =
                ByteBuffer.allocateDirect(Double.BYTES * sites.length).asDoubleBuffer();
        return List.of(
                CoordinateSource.of(sites),
                CoordinateSource.of(direct.put(sites).flip()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.0, Float.MIN_VALUE, -Float.MAX_VALUE})
    void floatsKeepTheirBits(double special) {
        for (int rows = 1; rows <= 3; rows++) {
            double[] sites = widenedFloats(rows);
            sites[sites.length - 1] = special;
            for (CoordinateSource source : sources(sites)) {
                Coordinates held = source.copy(D);
                assertThat(held.floats).hasSize(sites.length);
                assertThat(Arrays.equals(
                                IntStream.range(0, sites.length)
                                        .mapToDouble(held::get)
                                        .toArray(),
                                sites))
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, Double.MIN_VALUE, -Double.MIN_VALUE, 0x1p128, Double.NaN, Double.NEGATIVE_INFINITY})
    void oneOtherNumberAnywhereKeepsTheDoubles(double other) {
        for (int at = 0; at < 3 * D; at++) {
            double[] sites = widenedFloats(3);
            sites[at] = other;
            for (CoordinateSource source : sources(sites)) {
                assertThat(Arrays.equals(source.copy(D).doubles, sites)).isTrue();
            }
        }
    }

    @Test
    void anInfiniteCoordinateIsStillRefused() {
        double[] sites = widenedFloats(2);
        sites[D + 5] = Double.POSITIVE_INFINITY;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VoronoiModel.builder(new double[][] {row(sites, 0), row(sites, 1)})
                        .fit())
                .withMessageContaining("site row 1, column 5 is Infinity");
    }

    @Test
    void theModelIsStillOneOfDoubles() throws IOException {
        double[] sites = widenedFloats(20);
        VoronoiModel model = VoronoiModel.fit(sites, D, new double[20]);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        model.save(saved);
        assertThat(model.holdsFloats()).isFalse();
        assertThat(ByteBuffer.wrap(saved.toByteArray())
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getInt(Long.BYTES))
                .as("version")
                .isOne();
        assertHolds(VoronoiModel.load(new ByteArrayInputStream(saved.toByteArray())), sites);
    }

    @ParameterizedTest
    @EnumSource(Strategy.class)
    void mergesWithTrueDoublesLoseNothing(Strategy strategy) {
        double[] sites = widenedFloats(90);
        sites[70 * D + 3] = 0.1;
        VoronoiModel model = VoronoiModel.builder(Arrays.copyOf(sites, 10 * D), D)
                .values(new double[10])
                .strategy(strategy)
                .fit();
        for (int rows = 10; rows < 90; rows += 10) {
            model = model.withAdded(Arrays.copyOfRange(sites, rows * D, (rows + 10) * D), new double[10]);
            assertHolds(model, Arrays.copyOf(sites, (rows + 10) * D));
            assertThat(model.holdsFloats()).isFalse();
        }
    }

    private void assertHolds(VoronoiModel model, double[] sites) {
        int n = sites.length / D;
        for (int row = 0; row < n; row++) {
            assertThat(model.site(row)).containsExactly(row(sites, row));
        }
        double[] query = random.doubles(D).toArray();
        int[] rows = new int[n];
        model.nearest(query, n, rows, null);
        assertThat(Arrays.stream(rows).boxed().toList())
                .doesNotHaveDuplicates()
                .isSortedAccordingTo(Comparator.comparingDouble(row -> IntStream.range(0, D)
                        .mapToDouble(axis -> Math.pow(sites[row * D + axis] - query[axis], 2))
                        .sum()));
    }
}
