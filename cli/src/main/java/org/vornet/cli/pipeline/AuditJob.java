package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.NearestRows;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/**
 * Audits another tool's rows, batch by batch. An audit must not accuse on a guess. So where the samples' last column was only
 * guessed to be their value, it is also tried as a coordinate, and the reading that fits the given rows better is reported.
 */
public final class AuditJob implements QueryStream.Job {
    private final VoronoiModel model;
    private final NearestRows given;
    private final AuditReport asRead;

    /** The audit with the value as one more axis, for as long as the files can be read so. */
    private @Nullable AuditReport widened;

    private int queryColumn;

    public AuditJob(VoronoiModel model, NearestRows given) {
        this.model = model;
        this.given = given;
        asRead = new AuditReport(model);
    }

    /** Also tries the model's one value column as its last axis, if the queries have that column and all can be read so. */
    public void tryValueAsAxis(List<String> queryColumns) {
        if (model.columns().size() != 1 || !model.columns().get(0).isNumeric()) {
            return;
        }
        String name = model.columns().get(0).name();
        queryColumn = queryColumns.size() - 1;
        while (queryColumn >= 0 && !queryColumns.get(queryColumn).equalsIgnoreCase(name)) {
            queryColumn--;
        }
        if (queryColumn < 0 && queryColumns.size() == model.dimension() + 1) {
            queryColumn = model.dimension(); // One of the files has no header.
        }
        try {
            widened = queryColumn < 0 ? null : new AuditReport(withValueAsAxis());
        } catch (IllegalArgumentException e) {
            widened = null; // A value is missing or infinite, so the column is no coordinate.
        }
    }

    private VoronoiModel withValueAsAxis() {
        Column value = model.columns().get(0);
        int d = model.dimension();
        double[] sites = new double[Math.multiplyExact(model.size(), d + 1)];
        boolean hasSkipped = false;
        for (int row = 0; row < model.size(); row++) {
            System.arraycopy(model.site(row), 0, sites, row * (d + 1), d);
            sites[row * (d + 1) + d] = value.isMissing(row) ? Double.NaN : value.number(row);
            hasSkipped |= !model.contains(row);
        }
        return VoronoiModel.builder(sites, d + 1)
                .skipInvalidSites(hasSkipped)
                .k(model.k())
                .metric(model.metric())
                .scale(model.scale())
                .maxDistance(model.maxDistance())
                .fit();
    }

    @Override
    public void accept(Batch batch) throws IOException {
        int[] rows = given.next(batch);
        asRead.add(batch, batch.coordinates(), rows);
        if (widened != null) {
            try {
                widened.add(batch, withValueAsAxis(batch), rows);
            } catch (IllegalArgumentException e) {
                widened = null; // A query has no number there.
            }
        }
    }

    private double[] withValueAsAxis(Batch batch) {
        Column cells = batch.column(queryColumn);
        int d = model.dimension();
        double[] queries = new double[batch.coordinates().length / d * (d + 1)];
        for (int row = 0, query = 0; row < batch.size(); row++) {
            if (batch.isQuery(row)) {
                System.arraycopy(batch.coordinates(), query * d, queries, query * (d + 1), d);
                queries[query * (d + 1) + d] =
                        cells.isNumeric() ? cells.number(row) : Double.parseDouble(cells.text(row));
                query++;
            }
        }
        return queries;
    }

    /** Returns whether the value was tried as an axis on all queries. */
    public boolean hasTriedBoth() {
        return widened != null;
    }

    /**
     * Prints the audit, says which reading it took if there were two, and returns whether no answer is wrong.
     *
     * @param samples what messages call the samples
     */
    public boolean print(Terminal terminal, String samples) throws IOException {
        if (widened == null) {
            return asRead.print(terminal);
        }
        boolean isAxis = widened.fitsBetterThan(asRead);
        terminal.warn(samples + ": the last column, " + model.columns().get(0).name() + ", is taken for "
                + (isAxis
                        ? "a coordinate, which fits the given rows better (as the value: " + asRead.brief()
                        : "the value, which fits the given rows at least as well (as a coordinate: " + widened.brief())
                + "); --coords or --values settles it");
        return (isAxis ? widened : asRead).print(terminal);
    }
}
