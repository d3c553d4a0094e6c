package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The gate's rule, on made-up times. */
class GateTest {
    private static final long MILLISECOND = 1_000_000;

    private final Gate<String> gate = new Gate<>(1e8, () -> "vector");

    @Test
    void aShortJobNeverMeetsTheVectorKernels() {
        assertThat(run(99, 1)).isZero();
    }

    @Test
    void slowKernelsGetHalfOfTheTimeAndLaterFarLess() {
        run(100, 10 * MILLISECOND);
        assertThat(run(1100, 10 * MILLISECOND)).isBetween(99, 101);
        run(5000, 10 * MILLISECOND);
        assertThat(run(10_000, 10 * MILLISECOND)).isBetween(9, 11);
    }

    @Test
    void kernelsThatProveFasterGetAllAndAreTimedNoMore() {
        run(500, 10 * MILLISECOND);
        run(30, MILLISECOND / 2);
        assertThat(run(100, 10 * MILLISECOND)).isEqualTo(100);
        assertThat(gate.now()).isZero();
    }

    @Test
    void aWarmUpEndsOnceItsGatesAreSettled() {
        AtomicInteger rounds = new AtomicInteger();
        Gate.warmUp(
                () -> {
                    rounds.incrementAndGet();
                    run(1, MILLISECOND / 2);
                },
                Long.MAX_VALUE);
        assertThat(rounds.get()).isLessThan(20);
        assertThat(gate.choose()).isEqualTo("vector");
    }

    @Test
    void kernelsThatCannotBeLoadedAreGivenUp() {
        Gate<String> broken = new Gate<>(0, () -> {
            throw new NoSuchMethodError("fma");
        });
        broken.count(false, MILLISECOND, 1);
        assertThat(broken.choose()).isNull();
        assertThat(broken.now()).isZero();
    }

    /** Runs pieces that take a millisecond in plain code, and returns how many went to the vector kernels. */
    private int run(int pieces, long vectorNanos) {
        int vector = 0;
        for (int piece = 0; piece < pieces; piece++) {
            boolean isVector = gate.choose() != null;
            if (gate.now() != 0) {
                gate.count(isVector, isVector ? vectorNanos : MILLISECOND, 1);
            }
            vector += isVector ? 1 : 0;
        }
        return vector;
    }
}
