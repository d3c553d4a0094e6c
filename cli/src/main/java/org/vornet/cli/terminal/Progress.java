package org.vornet.cli.terminal;

import java.io.Console;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once work has taken a second, and only on a terminal. Short work never loads it. */
public final class Progress implements AutoCloseable {
    private static final long DELAY_NANOS = 1_000_000_000;
    private static final int WIDTH = 78;

    private final String task;
    private final Terminal terminal;
    private final long start = System.nanoTime();
    private boolean isDecided;
    private @Nullable ProgressBar bar;

    Progress(String task, Terminal terminal) {
        this.task = task;
        this.terminal = terminal;
    }

    /** Says how many steps are done, of a total that may be an estimate, or negative if it is unknown. */
    public synchronized void update(long done, long total) {
        if (!isDecided && done != total && System.nanoTime() - start > DELAY_NANOS) {
            isDecided = true;
            bar = terminal.showsProgress() ? newBar(done, total) : null;
        }
        if (bar != null) {
            bar.maxHint(total).stepTo(done);
        }
    }

    private ProgressBar newBar(long done, long total) {
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(total)
                .startsFrom(done, Duration.of(System.nanoTime() - start, ChronoUnit.NANOS))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(250)
                .setConsumer(new DelegatingProgressBarConsumer(line -> terminal.drawBar(line, WIDTH), WIDTH))
                .build();
    }

    /** Returns whether stdin and stdout are a terminal. From JDK 22 to 24 there is a console even if they are not. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean hasConsole() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    @Override
    public synchronized void close() {
        if (bar != null) {
            bar.close();
            terminal.drawBar("", WIDTH);
            bar = null;
        }
    }
}
