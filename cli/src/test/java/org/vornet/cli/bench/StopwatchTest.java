package org.vornet.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/** The work only moves a made-up clock, so nothing here depends on the machine. */
class StopwatchTest {
    private long now;

    private Timing time(int items, double processorShare, LongSupplier nanosForItem) {
        return new Stopwatch(1, () -> now, () -> (long) (now * processorShare))
                .time(items, 1, count -> () -> now += count * nanosForItem.getAsLong());
    }

    @Test
    void aSlowStartDoesNotCount() {
        assertThat(time(1000, 1, () -> now < 3e8 ? 50_000 : 5000)).isEqualTo(new Timing(5000, 5000, 5000, 1000, null));
    }

    @Test
    void slowWorkIsTimedOnFewerItemsAndEndsInTime() {
        Timing timing = time(1_000_000, 1, () -> 1_000_000);
        assertThat(timing).isEqualTo(new Timing(1e6, 1e6, 1e6, 64, null));
        assertThat(now).isLessThan(1_200_000_000);
    }

    @Test
    void noiseIsReportedAfterTwiceTheTime() {
        SplittableRandom random = new SplittableRandom(1);
        Timing timing = time(1000, 1, () -> random.nextLong(5000, 50_000));
        assertThat(timing.doubt()).contains("rounds differ");
        assertThat(timing.median()).isStrictlyBetween(timing.low(), timing.high());
        assertThat(now).isBetween(1_900_000_000L, 2_100_000_000L);
    }

    @Test
    void aSteadyLoadOnTheMachineIsReported() {
        assertThat(time(1000, 0.5, () -> 5000).doubt()).contains("only 50% of a processor");
    }

    @Test
    void singleCallsAreTimedWithoutTheClocksOwnCost() {
        double[] calls = new Stopwatch(1, () -> now += 30, () -> now).timeEach(200, number -> now += 200 - number);
        assertThat(Stopwatch.percentile(calls, 50)).isEqualTo(100);
        assertThat(Stopwatch.percentile(calls, 99)).isEqualTo(198);
    }
}
