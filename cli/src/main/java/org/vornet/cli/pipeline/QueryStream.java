package org.vornet.cli.pipeline;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.QueryFile;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Progress;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.TieException;
import org.vornet.io.Queries;
import org.vornet.io.Queries.Batch;
import org.vornet.io.Table;
import org.vornet.model.VoronoiModel;

/** The batches of one run's queries, with progress and a summary. A second thread reads one batch ahead. */
public final class QueryStream implements Closeable {
    /** The model sorts each batch for locality, so a large one is quicker. */
    private static final int BATCH_ROWS = 1 << 18;

    private static final int MIN_ROWS = 64;
    private static final double BATCH_SECONDS = 2;

    /** What the forecast assumes of a stream whose length is unknown. */
    private static final long ROWS_ASSUMED = 1_000_000;

    private final Queries queries;
    private final Table table;
    private final Map<String, String> storedTypes;
    private final VoronoiModel model;
    private final Terminal terminal;
    private final Progress progress;
    private final int batchRows;
    private final boolean readsAhead;
    private @Nullable FutureTask<@Nullable Batch> ahead;
    private long rows;
    private long queryCount;

    public QueryStream(QueryFile file, VoronoiModel model, Terminal terminal, boolean readsAhead) {
        this.table = file.table();
        this.storedTypes = table.storedTypes();
        this.queries = file.queries();
        this.model = model;
        this.terminal = terminal;
        this.progress = terminal.progress("queries");
        this.batchRows =
                (int) Math.max(MIN_ROWS, Math.min(BATCH_ROWS, BATCH_SECONDS / TimeForecast.secondsPerQuery(model)));
        this.readsAhead = readsAhead;
    }

    /** Returns the reader of the batches, which knows their columns. */
    public Queries queries() {
        return queries;
    }

    /** Returns the types that the file stores its columns in, by their names. */
    public Map<String, String> storedTypes() {
        return storedTypes;
    }

    /** What a command does with each batch. */
    public interface Job {
        void accept(Batch batch) throws IOException;
    }

    /** Hands every batch to a job, in order. If the model refuses a query, the error names its line. */
    public void forEach(Job job) throws IOException {
        for (Batch batch = next(); batch != null; batch = next()) {
            queryCount += batch.coordinates().length / model.dimension();
            try {
                job.accept(batch);
            } catch (IllegalArgumentException e) {
                throw locate(e, batch);
            }
        }
    }

    private @Nullable Batch next() throws IOException {
        Batch batch = ahead == null ? queries.next(batchRows) : await(ahead);
        ahead = null;
        if (batch == null) {
            progress.close();
            return null;
        }
        double share = table.shareRead();
        long total = share > 0 ? Math.round((rows + batch.size()) / share) : -1;
        if (rows == 0) {
            TimeForecast.warnIfLong(terminal, model, total < 0 ? ROWS_ASSUMED : total);
        }
        progress.update(rows, total);
        rows += batch.size();
        if (readsAhead && !(share >= 1)) {
            ahead = readAhead();
        }
        return batch;
    }

    private FutureTask<@Nullable Batch> readAhead() {
        FutureTask<@Nullable Batch> task = new FutureTask<>(new Callable<@Nullable Batch>() {
            @Override
            public @Nullable Batch call() throws IOException {
                return queries.next(batchRows);
            }
        });
        Thread reader = new Thread(task, "vornet-reader");
        reader.setDaemon(true);
        reader.start();
        return task;
    }

    private static @Nullable Batch await(FutureTask<@Nullable Batch> task) throws IOException {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
        }
    }

    /** Rewords the model's refusal of a batch, so that it names the file and line of the query at fault. */
    private IllegalArgumentException locate(IllegalArgumentException refusal, Batch batch) {
        if (refusal instanceof TieException tie) {
            return new IllegalArgumentException(
                    batch.placeOfQuery(tie.query()) + ": the query" + Messages.tie(tie), tie);
        }
        int d = model.dimension();
        for (int query = 0; query < batch.coordinates().length / d; query++) {
            try {
                model.nearestRow(Arrays.copyOfRange(batch.coordinates(), query * d, (query + 1) * d));
            } catch (IllegalArgumentException e) {
                return new IllegalArgumentException(
                        batch.placeOfQuery(query) + ": " + Messages.withAxisName(e, queries.axisNames(), false), e);
            }
        }
        return refusal;
    }

    /** Returns how many of the rows so far have all their coordinates. */
    public long queryCount() {
        return queryCount;
    }

    /** Notes the rows and columns that were read, and then what the command adds. */
    public void summarize(String more) {
        if (rows == 0) {
            terminal.warn(table.name() + " has no rows");
        }
        terminal.note(table.name() + ": " + Messages.count(rows, "query", "queries") + "; coordinates "
                + Messages.list(queries.axisNames()) + more);
    }

    @Override
    public void close() throws IOException {
        progress.close();
        table.close();
    }
}
