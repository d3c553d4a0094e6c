package org.vornet.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ParallelTest {
    private static int[] visits(Executor executor) {
        return Parallel.using(executor, () -> {
            int[] visits = new int[1000];
            Parallel.ranges(visits.length, 7, 10, (from, to) -> {
                for (int i = from; i < to; i++) {
                    visits[i]++;
                }
            });
            return visits;
        });
    }

    @Test
    void everyItemIsDoneOnceWhateverTheExecutorDoes() {
        List<Runnable> late = new ArrayList<>();
        int[] visits = visits(late::add);
        late.forEach(Runnable::run);
        assertThat(visits).containsOnly(1);
        assertThat(visits(null)).containsOnly(1);
        assertThat(visits(Runnable::run)).containsOnly(1);
        assertThat(visits(task -> {
                    throw new RejectedExecutionException();
                }))
                .containsOnly(1);
    }

    @Test
    void theLowestFailureIsThrownEvenIfItComesLast() {
        CompletableFuture<Void> secondRan = new CompletableFuture<>();
        Runnable first = () -> {
            secondRan.join();
            throw new IllegalStateException("first");
        };
        Runnable second = () -> {
            secondRan.complete(null);
            throw new IllegalStateException("second");
        };
        assertThatIllegalStateException()
                .isThrownBy(() -> bothOn(task -> new Thread(task).start(), first, second))
                .withMessage("first");
    }

    @Test
    void nestedWorkGoesToTheSameExecutorAndAnInterruptIsKept() {
        AtomicInteger tasks = new AtomicInteger();
        Runnable nested = () -> Parallel.both(() -> {}, () -> {});
        Thread.currentThread().interrupt();
        bothOn(
                task -> {
                    tasks.incrementAndGet();
                    new Thread(task).start();
                },
                nested,
                nested);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(tasks).hasValue(3);
    }

    private static void bothOn(Executor executor, Runnable first, Runnable second) {
        Parallel.using(executor, () -> {
            Parallel.both(first, second);
            return true;
        });
    }
}
