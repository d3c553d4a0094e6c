package org.vornet.cli.pipeline;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Destination;
import org.vornet.io.AtomicFile;
import org.vornet.io.NpyWriter;
import org.vornet.io.Queries.Batch;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Writes the predicted values as a .npy array: 1-D for one value column, else one column for each. */
public final class ArrayPredictions implements PredictionWriter {
    private final Destination output;
    private final SampleSearch search;
    private final int columns;

    /** The header holds the length. Where it cannot be rewritten at the end, the values wait here. */
    private final List<double[]> waiting = new ArrayList<>();

    private final @Nullable NpyWriter array;
    private long rows;

    public ArrayPredictions(Destination output, SampleSearch search) throws IOException {
        VoronoiModel model = search.model;
        for (Column column : model.columns()) {
            requireNumbers(column);
        }
        this.output = output;
        this.search = search;
        this.columns = model.columns().size();
        this.array = output.rewritableFile() == null ? null : new NpyWriter(output.stream(), shape());
    }

    private static void requireNumbers(Column column) {
        if (!column.isNumeric()) {
            throw new IllegalArgumentException(
                    "column " + column.name() + " holds text, which a .npy file cannot; write CSV instead");
        }
        for (int row = 0; row < column.size(); row++) {
            if (Math.abs(column.number(row)) >= 0x1p53 && losesDigits(column.text(row), column.number(row))) {
                throw new IllegalArgumentException("column " + column.name() + " holds " + column.text(row)
                        + ", which would lose digits in a .npy file of float64; write CSV instead");
            }
        }
    }

    private static boolean losesDigits(String text, double number) {
        return text.matches("[+-]?\\d+") && new BigDecimal(text).compareTo(new BigDecimal(number)) != 0;
    }

    private long[] shape() {
        return columns == 1 ? new long[] {rows} : new long[] {rows, columns};
    }

    @Override
    public void accept(Batch batch) throws IOException {
        double[] values = new double[batch.coordinates().length / search.model.dimension() * columns];
        search.predict(batch, values);
        if (values.length < batch.size() * columns) {
            values = withGaps(values, batch);
        }
        if (array == null) {
            waiting.add(values);
        } else {
            array.write(values);
        }
        rows += batch.size();
    }

    private double[] withGaps(double[] values, Batch batch) {
        double[] all = new double[batch.size() * columns];
        Arrays.fill(all, Double.NaN);
        int query = 0;
        for (int row = 0; row < batch.size(); row++) {
            if (batch.isQuery(row)) {
                System.arraycopy(values, columns * query++, all, columns * row, columns);
            }
        }
        return all;
    }

    @Override
    public void finish() throws IOException {
        AtomicFile file = output.rewritableFile();
        if (file != null) {
            output.stream().flush();
            NpyWriter.reshape(file, shape());
            return;
        }
        NpyWriter whole = new NpyWriter(output.stream(), shape());
        for (double[] values : waiting) {
            whole.write(values);
        }
    }

    @Override
    public void close() {}
}
