package org.vornet.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** A partition's rows with predictions in place of the features in their last column. It holds one batch at a time. */
final class PredictedRows implements Iterator<Row> {
    /** Enough for the batch kernels to pay, and few enough that wide rows fit a task's memory. */
    private static final int BATCH_ROWS = 8192;

    private static final int BATCH_COORDINATES = 1 << 20;

    private final Iterator<Row> rows;
    private final VoronoiModel model;
    private final int d;
    private final int batchRows;
    private Iterator<Row> batch = Collections.emptyIterator();

    PredictedRows(Iterator<Row> rows, VoronoiModel model) {
        this.rows = rows;
        this.model = model;
        d = model.dimension();
        batchRows = Math.max(1, Math.min(BATCH_ROWS, BATCH_COORDINATES / d));
    }

    @Override
    public boolean hasNext() {
        return batch.hasNext() || rows.hasNext();
    }

    @Override
    public Row next() {
        if (!batch.hasNext()) {
            batch = predictBatch().iterator();
        }
        return batch.next();
    }

    private List<Row> predictBatch() {
        List<Object[]> all = new ArrayList<>(batchRows);
        List<Object[]> asked = new ArrayList<>(batchRows);
        double[] queries = new double[batchRows * d];
        while (all.size() < batchRows && rows.hasNext()) {
            Row row = rows.next();
            Object[] cells = new Object[row.length()];
            int last = cells.length - 1;
            for (int column = 0; column < last; column++) {
                cells[column] = row.get(column);
            }
            all.add(cells);
            double[] x = Features.query(row.get(last), model);
            if (x != null) {
                System.arraycopy(x, 0, queries, asked.size() * d, d);
                asked.add(cells);
            }
        }
        Predictions predictions = model.evaluate(Arrays.copyOf(queries, asked.size() * d));
        for (int query = 0; query < asked.size(); query++) {
            if (predictions.hasValue(query, 0)) {
                Object[] cells = asked.get(query);
                cells[cells.length - 1] = predictions.number(query, 0);
            }
        }
        return all.stream().map(RowFactory::create).toList();
    }
}
