package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.core.TieException;
import org.vornet.core.TieRule;

/** What a program that hosts a model relies on. */
class ServiceTest {
    private static final double[] SITES = floats(1, 400);

    /** Doubles that floats hold exactly. */
    private static double[] floats(long seed, int count) {
        return new Random(seed).doubles(count, -80, 80).map(x -> (float) x).toArray();
    }

    private static VoronoiModel.Builder builder() {
        return VoronoiModel.builder(SITES, 2)
                .values(Column.ofNumbers("a", floats(2, 200)), Column.ofNumbers("b", floats(3, 200)))
                .threads(3);
    }

    private static ByteBuffer direct(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }

    /** The same coordinates in every kind of memory, at an offset that is no multiple of the dimension. */
    private static List<PointBuffer> views(double[] x) {
        double[] doubles = new double[x.length + 5];
        float[] floats = new float[x.length + 5];
        for (int i = 0; i < x.length; i++) {
            doubles[i + 3] = x[i];
            floats[i + 3] = (float) x[i];
        }
        return List.of(
                PointBuffer.of(Arrays.copyOfRange(floats, 3, 3 + x.length)),
                PointBuffer.of(FloatBuffer.wrap(floats, 3, x.length)),
                PointBuffer.of(DoubleBuffer.wrap(doubles, 3, x.length)),
                PointBuffer.of(DoubleBuffer.wrap(Arrays.copyOf(x, x.length + 4), 0, x.length)),
                PointBuffer.of(DoubleBuffer.wrap(x).asReadOnlyBuffer()),
                PointBuffer.of(
                        direct(4 * floats.length).asFloatBuffer().put(floats).slice(3, x.length)),
                PointBuffer.of(direct(8 * x.length).asDoubleBuffer().put(x).flip()));
    }

    @ParameterizedTest
    @CsvSource({"EUCLIDEAN,1", "EUCLIDEAN,3", "SPHERE,1"})
    void floatsPartsAndBuffersGiveWhatArraysDo(Metric metric, int k) {
        VoronoiModel model = builder().metric(metric).k(k).fit();
        int count = 9000;
        double[] queries = floats(4, 2 * count);
        double[] numbers = new double[2 * count];
        int[] rows = new int[k * count];
        double[] distances = new double[k * count];
        model.predict(queries, numbers);
        model.nearest(queries, k, rows, distances);
        boolean offHeap = false;
        for (PointBuffer view : views(queries)) {
            offHeap = !offHeap;
            DoubleBuffer out = room(numbers.length, offHeap);
            model.predict(view, out);
            assertThat(out).isEqualTo(DoubleBuffer.wrap(numbers));
            IntBuffer found = offHeap
                    ? direct(4 * rows.length).asIntBuffer()
                    : IntBuffer.wrap(new int[rows.length + k], k, rows.length);
            out = room(rows.length, offHeap);
            model.nearest(view, k, found, out);
            assertThat(found).isEqualTo(IntBuffer.wrap(rows));
            assertThat(out).isEqualTo(DoubleBuffer.wrap(distances));
            assertThat(model.evaluate(view).number(count - 1, 1)).isEqualTo(numbers[2 * count - 1]);
        }
    }

    private static DoubleBuffer room(int length, boolean offHeap) {
        return (offHeap ? direct(8 * length + 16).asDoubleBuffer() : DoubleBuffer.allocate(length + 2))
                .position(1)
                .limit(1 + length);
    }

    @Test
    void sitesMayComeTheSameWays() {
        for (PointBuffer view : views(SITES)) {
            assertThat(VoronoiModel.builder(view, 2).fit().site(199)).containsExactly(SITES[398], SITES[399]);
        }
        for (float invalid : new float[] {Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY}) {
            VoronoiModel.Builder faulty =
                    VoronoiModel.builder(PointBuffer.of(new float[] {-Float.MAX_VALUE, invalid}), 1);
            assertThatIllegalArgumentException().isThrownBy(faulty::fit).withMessageContaining("site row 1, column 0");
            assertThat(faulty.skipInvalidSites(true).fit().isSkipped(1)).isTrue();
        }
    }

    @Test
    void aBatchOfManyChunksAndSlabsIsAnsweredInItsOrder() {
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 1, 2}, 1)
                .values(new double[] {0, 1, 2})
                .threads(1)
                .fit();
        double[] queries = new double[4_500_000];
        Arrays.setAll(queries, i -> i / 1000 % 3);
        double[] out = new double[queries.length];
        model.predict(queries, out);
        assertThat(Arrays.mismatch(out, queries)).isEqualTo(-1);
        DoubleBuffer offHeap = direct(8 * queries.length).asDoubleBuffer();
        model.predict(PointBuffer.of(queries), offHeap);
        assertThat(offHeap.mismatch(DoubleBuffer.wrap(queries))).isEqualTo(-1);
    }

    @Test
    void theQueriesMayBeTheirOwnOutput() {
        VoronoiModel model = builder().ties(TieRule.MEAN).k(2).fit();
        double[] queries = floats(4, 20_000);
        double[] expected = new double[queries.length];
        double[] both = queries.clone();
        model.predict(queries, expected);
        model.predict(both, both);
        assertThat(both).isEqualTo(expected);
        both = Arrays.copyOf(queries, queries.length + 7);
        model.predict(
                PointBuffer.of(DoubleBuffer.wrap(both, 0, queries.length)), DoubleBuffer.wrap(both, 7, queries.length));
        assertThat(Arrays.copyOfRange(both, 7, both.length)).isEqualTo(expected);
        both = queries.clone();
        model.nearest(queries, 2, new int[queries.length], expected);
        model.nearest(both, 2, new int[queries.length], both);
        assertThat(both).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void theFirstTieInAnyColumnIsTheOneRefused(int threads) {
        double[] queries = new double[200_000];
        queries[10] = 2;
        queries[150_000] = 1;
        Column whole = Column.ofNumbers("a", new double[3]);
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 2, 4}, 1)
                .values(whole, whole.withMissing(BitSet.valueOf(new long[] {0b010})))
                .ties(TieRule.ERROR)
                .threads(threads)
                .fit();
        assertThat(catchThrowableOfType(TieException.class, () -> model.predict(queries, new double[400_000])))
                .hasMessage("query 10 at [2.0] is tied between rows 0, 2");
    }

    @ParameterizedTest
    @EnumSource
    void aSkippedQueryHasNoAnswerAndSpoilsNoOther(Scale scale) {
        VoronoiModel strict = builder().scale(scale).maxDistance(1e3).fill(-1).fit();
        VoronoiModel model = strict.toBuilder().skipInvalidQueries(true).fit();
        double[] queries = {Double.NaN, 0, 5, 5, 0, 1 / 0.0};
        double[] out = new double[6];
        model.predict(queries, out);
        assertThat(IntStream.range(0, 6).filter(i -> Double.isNaN(out[i]))).containsExactly(0, 1, 4, 5);
        assertThat(out[2]).isEqualTo(strict.predict(5, 5));
        int[] rows = new int[3];
        model.nearestRows(queries, rows);
        assertThat(rows).containsExactly(-1, strict.nearestRow(5, 5), -1);
        assertThat(model.predictLabel(Double.NaN, 0)).isNull();
        assertThat(model.evaluate(new double[] {Double.NaN, 0}).row(0)).isEqualTo(-1);
        assertThatIllegalArgumentException().isThrownBy(() -> strict.predict(queries, out));
    }

    @Test
    void theCallerFinishesWhatTheHostsExecutorNeverStarts() {
        List<Runnable> queue = Collections.synchronizedList(new ArrayList<>());
        double[] sites = new Random(1).doubles(250_000).toArray();
        VoronoiModel model = VoronoiModel.builder(sites, 1)
                .values(sites)
                .threads(4)
                .executor(queue::add)
                .fit();
        assertThat(queue).isNotEmpty();
        queue.clear();
        double[] out = new double[sites.length];
        model.predict(sites, out);
        assertThat(out).isEqualTo(sites);
        assertThat(queue).isNotEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"SWEEP", "SCAN", "TREE"})
    void aThreadKeepsNeitherAModelNorItsCallersArrays(Strategy strategy) {
        List<WeakReference<Object>> references = useAndDrop(strategy);
        for (int i = 0; i < 5 && references.stream().anyMatch(reference -> reference.get() != null); i++) {
            System.gc();
        }
        assertThat(references).allMatch(reference -> reference.get() == null);
    }

    private static List<WeakReference<Object>> useAndDrop(Strategy strategy) {
        VoronoiModel model = builder().strategy(strategy).threads(1).fit();
        double[] queries = floats(4, 600);
        double[] out = new double[600];
        double[] point = {1, 2};
        int[] rows = new int[600];
        model.predict(queries, out);
        model.nearest(queries, 2, rows, out);
        model.nearest(point, 2, new int[2], null);
        model.predictLabel(point);
        return List.<Object>of(model.evaluator.search.engine, queries, out, point, rows).stream()
                .map(WeakReference::new)
                .toList();
    }

    @Test
    void warmingUpChangesNoAnswerAndRefusesNoTie() {
        VoronoiModel model = VoronoiModel.builder(new double[] {0, 0, 5}, 1)
                .values(new double[] {1, 2, 3})
                .ties(TieRule.ERROR)
                .strategy(Strategy.NETWORK)
                .threads(1)
                .fit();
        model.warmUp();
        assertThat(model.predict(4)).isEqualTo(3);
        assertThat(model)
                .hasToString("VoronoiModel[rows=3, distinctSites=2, dimension=1, columns=[value], k=1, ties=ERROR,"
                        + " metric=EUCLIDEAN, scale=NONE, strategy=NETWORK, threads=1]");
    }
}
