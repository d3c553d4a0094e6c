package org.vornet.cli.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.core.Decimals;
import org.vornet.io.CsvWriter;
import org.vornet.io.Queries.Batch;
import org.vornet.io.column.ShareColumn;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;

/** Writes each query's own columns, its predicted values, and the extras that were asked for. Without values, the row is the answer. */
public final class CsvPredictions implements PredictionWriter {
    /** What {@code --show} can add. */
    public enum Extra {
        ROW,
        DISTANCE,
        MEMBERS,
        SHARES
    }

    private final CsvWriter csv;
    private final SampleSearch search;
    private final VoronoiModel model;
    private final int columns;
    private final Extra[] extras;
    private final List<ShareColumn> shares;
    private final String fill;
    private final TieCounts counts = new TieCounts();

    public CsvPredictions(CsvWriter csv, SampleSearch search, List<String> queryNames, List<Extra> shown, String fill)
            throws IOException {
        this.csv = csv;
        this.search = search;
        this.model = search.model;
        this.columns = model.columns().size();
        this.extras = extras(model, shown);
        this.shares = shares(model, shown);
        this.fill = fill;
        for (String name : queryNames) {
            csv.field(name);
        }
        for (Column column : model.columns()) {
            csv.field("predicted_" + column.name());
        }
        for (Extra extra : extras) {
            csv.field(EnumNames.of(extra));
        }
        for (ShareColumn share : shares) {
            csv.field(share.name());
        }
        csv.endRow();
    }

    static List<ShareColumn> shares(VoronoiModel model, List<Extra> shown) {
        return shown.contains(Extra.SHARES) ? ShareColumn.allOf(model) : List.of();
    }

    /** Returns the extras of one column each that were asked for, and the row too where there are no values. */
    static Extra[] extras(VoronoiModel model, List<Extra> shown) {
        List<Extra> all = new ArrayList<>(shown);
        all.removeAll(List.of(Extra.SHARES));
        if (model.columns().isEmpty() && !all.contains(Extra.ROW)) {
            all.add(0, Extra.ROW);
        }
        return all.toArray(new Extra[0]);
    }

    @Override
    public void accept(Batch batch) throws IOException {
        BatchAnswers predictions = search.evaluate(batch);
        int query = 0;
        for (int row = 0; row < batch.size(); row++) {
            batch.copyRow(row, csv);
            if (batch.isQuery(row)) {
                write(batch, predictions, query++);
            } else {
                for (int i = 0; i < columns + extras.length + shares.size(); i++) {
                    csv.field("");
                }
            }
            csv.endRow();
        }
    }

    private void write(Batch batch, BatchAnswers predictions, int query) throws IOException {
        for (int column = 0; column < columns; column++) {
            csv.field(predictions.hasValue(query, column) ? predictions.text(query, column) : fill);
        }
        boolean isFound = predictions.row(query) >= 0;
        for (Extra extra : extras) {
            csv.field(
                    isFound ? text(extra, batch, predictions, query) : columns == 0 && extra == Extra.ROW ? fill : "");
        }
        for (ShareColumn share : shares) {
            double part = predictions.share(query, share.column(), share.label());
            csv.field(Double.isNaN(part) ? "" : Decimals.toString(part));
        }
        counts.add(predictions, query);
    }

    private static String text(Extra extra, Batch batch, BatchAnswers predictions, int query) {
        return switch (extra) {
            case ROW -> Integer.toString(predictions.row(query));
            case DISTANCE -> Decimals.toString(batch.toDistance(predictions.distance(query)));
            default -> {
                StringJoiner members = new StringJoiner(" ");
                for (int member : predictions.members(query)) {
                    members.add(Integer.toString(member));
                }
                yield members.toString();
            }
        };
    }

    @Override
    public void finish() throws IOException {
        csv.flush();
    }

    @Override
    public String summary() {
        return counts.summary(search);
    }

    @Override
    public void close() {}
}
