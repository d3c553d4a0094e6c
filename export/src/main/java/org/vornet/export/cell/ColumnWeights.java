package org.vornet.export.cell;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.vornet.geometry.ArealMeans;
import org.vornet.geometry.Cells;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** The cells of all samples that have any value, and each column's weights, which come from the samples that have that one. */
final class ColumnWeights {
    final Cells cells;

    /** Whether the columns differ in their gaps, and so in their weights. */
    final boolean differ;

    /** For each column, or once if there is none, and for each cell by its lowest row, its share of the clip. */
    private final double[][] weights;

    /** Takes the cells of a model's first column. */
    ColumnWeights(Cells first) {
        VoronoiModel model = first.model();
        List<List<Integer>> groups = ArealMeans.columnsByGaps(model);
        differ = groups.size() > 1;
        cells = differ ? Cells.of(model.withValues(anyValue(model)), first.clip()) : first;
        weights = new double[Math.max(1, model.columns().size())][];
        for (List<Integer> columns : groups.isEmpty() ? List.of(List.of(0)) : groups) {
            int column = columns.get(0);
            double[] shared = byLowestRow(
                    column == 0
                            ? first
                            : Cells.of(model.withValues(model.columns().get(column)), first.clip()));
            columns.forEach(each -> weights[each] = shared);
        }
    }

    private static Column anyValue(VoronoiModel model) {
        BitSet bare = new BitSet();
        IntStream.range(0, model.size())
                .filter(row -> model.columns().stream().allMatch(column -> column.isMissing(row)))
                .forEach(bare::set);
        return Column.ofNumbers("any", new double[model.size()]).withMissing(bare);
    }

    private double[] byLowestRow(Cells own) {
        int[] sharers = new int[own.size()];
        IntStream.range(0, own.size())
                .map(own::lowestRow)
                .filter(row -> row >= 0)
                .forEach(row -> sharers[row]++);
        double[] shares = new double[own.size()];
        for (int row : own.rows()) {
            shares[cells.lowestRow(row)] = own.weight(row) * sharers[row];
        }
        return shares;
    }

    /** Returns the lowest row of each cell that reaches into the clip, or does so for some column, ascending. */
    int[] rows() {
        BitSet rows = new BitSet();
        IntStream.of(cells.rows()).forEach(rows::set);
        for (int column = 0; differ && column < weights.length; column++) {
            double[] shares = weights[column];
            IntStream.range(0, shares.length).filter(row -> shares[row] > 0).forEach(rows::set);
        }
        return rows.stream().toArray();
    }

    double of(int column, int row) {
        return weights[column][row];
    }
}
