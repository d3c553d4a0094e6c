package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class WarmUpGateTest {
    private static final int COMPILED_AT = 1000;

    /** Stands for kernels that allocate so many bytes in each round. */
    private static class MadeUpKernels implements Twins.Family {
        private final IntUnaryOperator bytes;
        byte[] garbage = {};
        int rounds;

        @Nullable
        Thread thread;

        MadeUpKernels(IntUnaryOperator bytes) {
            this.bytes = bytes;
        }

        @Override
        public void exercise(int round) {
            rounds++;
            thread = Thread.currentThread();
            garbage = bytes.applyAsInt(round) > 0 ? new byte[bytes.applyAsInt(round)] : garbage;
        }
    }

    @Test
    void steadyUseOpensTheGateOnADaemonThatEnds() throws InterruptedException {
        MadeUpKernels kernels = new MadeUpKernels(round -> round < COMPILED_AT ? 4000 : 0);
        WarmUpGate<MadeUpKernels> gate = new WarmUpGate<>(() -> kernels);
        assertThat(gate.get()).isNull();
        while (gate.get() == null) {
            LockSupport.parkNanos(1_000_000);
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
        }
        assertThat(kernels.rounds).isGreaterThan(COMPILED_AT);
        assertThat(kernels.garbage).hasSize(4000);
        Thread thread = Objects.requireNonNull(kernels.thread);
        assertThat(thread.isDaemon()).isTrue();
        thread.join();
    }

    @Test
    void kernelsThatAreSeldomAskedForWaitUntilThatChanges() throws InterruptedException {
        MadeUpKernels kernels = new MadeUpKernels(round -> 0);
        WarmUpGate<MadeUpKernels> gate = new WarmUpGate<>(() -> kernels, true, 1_000_000);
        for (int call = 0; call < 40; call++) {
            assertThat(gate.get()).isNull();
            Thread.sleep(50);
        }
        assertThat(kernels.rounds).isZero();
        while (gate.get() == null) {
            assertThat(Thread.currentThread().isInterrupted()).isFalse();
        }
        assertThat(kernels.rounds).isPositive();
    }

    @Test
    void kernelsAreUrgedOnlyUntilTheyAreCompiled() {
        List<Integer> urgedAt = new ArrayList<>(COMPILED_AT);
        WarmUpGate<MadeUpKernels> gate = new WarmUpGate<>(() -> new MadeUpKernels(round -> round < 20 ? 4000 : 0) {
            @Override
            public boolean urge(int round) {
                return urgedAt.add(round);
            }
        });
        gate.warmUp();
        assertThat(gate.get()).isNotNull();
        assertThat(urgedAt).containsExactly(8, 16, 24);
    }

    @Test
    void kernelsThatKeepOneVectorBoxedComeIntoUse() {
        WarmUpGate<MadeUpKernels> gate =
                new WarmUpGate<>(() -> new MadeUpKernels(round -> round < COMPILED_AT ? 8000 : 32));
        gate.warmUp();
        assertThat(gate.get()).isNotNull();
    }

    @Test
    void aCopyOfTheirClassThatCompilesBetterTakesTheirPlace() {
        MadeUpKernels better = new MadeUpKernels(round -> 0) {};
        Iterator<MadeUpKernels> copies = List.of(new MadeUpKernels(round -> round < COMPILED_AT ? 8000 : 32), better)
                .iterator();
        WarmUpGate<MadeUpKernels> gate = new WarmUpGate<>(copies::next);
        gate.warmUp();
        assertThat(gate.get()).isSameAs(better);
    }

    @Test
    void kernelsThatFailLeaveTheTwinsInUseAndNoCallerWaiting() {
        WarmUpGate<MadeUpKernels> gate = new WarmUpGate<>(() -> {
            throw new NoSuchMethodError("made up");
        });
        gate.warmUp();
        assertThat(gate.get()).isNull();
    }
}
