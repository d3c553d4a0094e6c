package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vornet.core.TieRule;
import org.vornet.model.samples.Segment;

/** Samples that come and go, and filters. The module {@code verify} holds whole histories to the oracle. */
class ChangesTest {
    private static final VoronoiModel LINE = VoronoiModel.fit(new double[] {0, 2, 4}, 1, new double[] {10, 20, 30});

    @Test
    void anEmptyModelHasNoMemberUntilItsFirstSamplesSetItsColumnsAndScale() {
        VoronoiModel empty =
                VoronoiModel.empty(1).toBuilder().scale(Scale.RANGE).fill(-1).fit();
        empty.warmUp();
        assertThat(empty.members(3)).isEmpty();
        assertThat(empty.predict(3)).isEqualTo(-1);
        assertThat(empty.predictLabel(3)).isNull();
        VoronoiModel first = empty.withAdded(new double[] {0, 8}, Column.ofLabels("soil", new String[] {"a", "b"}));
        VoronoiModel second = first.withAdded(new double[] {100}, Column.ofLabels("soil", new String[] {"c"}));
        assertThat(second.axisDivisor(0)).isEqualTo(8);
        assertThat(second.predictLabel(90)).isEqualTo("c");
        assertThat(second.without(0, 1, 2).predictLabel(90)).isNull();
    }

    @Test
    void copiesTieAcrossOldAndNewSamples() {
        double[] sites = IntStream.range(0, 100).asDoubleStream().toArray();
        VoronoiModel model = VoronoiModel.builder(sites, 1)
                .values(sites)
                .ties(TieRule.SUM)
                .fit()
                .withAdded(new double[] {7}, new double[] {1000});
        assertThat(model.members(7)).containsExactly(7, 100);
        assertThat(model.predict(7)).isEqualTo(1007);
        assertThat(model.distinctSites()).isEqualTo(100);
        assertThat(model.without(7).predict(7)).isEqualTo(1000);
    }

    @Test
    void aRemovedRowKeepsItsNumberAndNothingElse() {
        VoronoiModel model = LINE.without(1, 1).without(1);
        assertThat(new int[] {model.size(), model.count()}).containsExactly(3, 2);
        assertThat(model.isSkipped(1)).isFalse();
        assertThat(model.site(1)[0]).isNaN();
        assertThat(model.columns().get(0).isMissing(1)).isTrue();
        assertThat(model.withValues(new double[] {1, 2, 3}).predict(2.5)).isEqualTo(3);
        assertThat(Score.leaveOneOut(model, 0).rows()).isEqualTo(2);
        assertThat(CrossCheck.of(model, new double[] {1, 2, 3}, 1000).differences())
                .isEmpty();
        assertThat(LINE.predict(2)).isEqualTo(20);
    }

    @Test
    void aFilterIsAskedOnlyByQueriesAndMayCallTheModel() {
        AtomicInteger calls = new AtomicInteger();
        VoronoiModel model = LINE.among(row -> calls.incrementAndGet() > 0 && LINE.members(2.0 * row + 1).length == 2);
        assertThat(calls).hasValue(0);
        assertThat(model.members(9)).containsExactly(1);
        assertThat(model.among(row -> row != 1).members(9)).containsExactly(0);
    }

    @Test
    void manyCopiesThatAreLeftOutAreLookedAtOnlyByTheFirstQuery() {
        AtomicInteger calls = new AtomicInteger();
        VoronoiModel model = VoronoiModel.builder(new double[20_000], 1)
                .fit()
                .among(row -> calls.incrementAndGet() > 0 && row % 5000 == 4999);
        int[] rows = new int[3];
        int[] counts = new int[1];
        for (int query = 0; query < 2; query++) {
            calls.set(0);
            model.nearest(new double[] {query}, 3, rows, null);
            model.countWithin(new double[] {query}, 1, counts);
            assertThat(rows).containsExactly(4999, 9999, 14_999);
            assertThat(counts).containsExactly(4);
        }
        assertThat(calls).hasValueLessThan(1000);
    }

    @Test
    void badChangesAreRefusedWithTheCause() {
        assertRefused(() -> LINE.without(3), "there is no row 3: the model has 3 rows");
        assertRefused(() -> LINE.without(0, -1), "there is no row -1: the model has 3 rows");
        assertRefused(
                () -> LINE.withAdded(new double[] {1, Double.NaN}, new double[2]),
                "site row 4, column 0 is NaN: coordinates must be finite");
        assertRefused(
                () -> LINE.withAdded(new double[1], new double[2]), "column value has 2 values, but there are 1 sites");
        assertRefused(
                () -> LINE.withAdded(new double[1], Column.ofLabels("value", new String[1])),
                "the new samples have the columns [value (labels)], but the model has [value (numbers)]");
        assertRefused(
                () -> LINE.withAdded(new double[1]),
                "the new samples have the columns [], but the model has [value (numbers)]");
    }

    @Test
    void segmentsStayFewAndHoldLittleThatWasRemoved() {
        Random random = new Random(1);
        VoronoiModel model =
                VoronoiModel.builder(random.doubles(4000).toArray(), 2).fit();
        for (int round = 0; round < 5000; round++) {
            model = model.withAdded(random.doubles(2).toArray()).without(round);
            Segment[] segments = model.evaluator.samples.segments;
            assertThat(segments.length).isLessThanOrEqualTo(6);
            assertThat(Arrays.stream(segments)
                            .mapToInt(segment -> segment.rows.size)
                            .sum())
                    .isBetween(2000, 2667);
        }
    }

    @Test
    void aRemovedLabelIsLetGo() {
        String[] labels = {"a".repeat(9), "b"};
        WeakReference<String> label = new WeakReference<>(labels[0]);
        VoronoiModel model = VoronoiModel.empty(1)
                .withAdded(new double[] {0, 1}, Column.ofLabels("name", labels))
                .without(0);
        labels[0] = "";
        for (int i = 0; i < 5 && label.get() != null; i++) {
            System.gc();
        }
        assertThat(label.get()).isNull();
        assertThat(model.predictLabel(0)).isEqualTo("b");
    }

    @Test
    void aFewGapsAreAFilterOnTheOneIndexAndManyGetTheirOwn() {
        double[] sites = IntStream.range(0, 100).asDoubleStream().toArray();
        VoronoiModel whole = VoronoiModel.fit(sites, 1, sites);
        BitSet gaps = new BitSet();
        gaps.set(0, 10);
        VoronoiModel few = whole.withValues(whole.columns().get(0).withMissing(gaps));
        gaps.set(0, 90);
        VoronoiModel many = whole.withValues(whole.columns().get(0).withMissing(gaps));
        assertThat(few.evaluator.search.engine).isSameAs(whole.evaluator.search.engine);
        assertThat(many.evaluator.search.engine.order()).hasSize(10);
        assertThat(new double[] {few.predict(0), many.predict(0), few.distinctSites()})
                .containsExactly(10, 90, 90);
    }

    private static void assertRefused(Runnable call, String message) {
        assertThatIllegalArgumentException().isThrownBy(call::run).withMessage(message);
    }
}
