package org.vornet.model.eval;

import java.util.Arrays;
import org.vornet.core.TieRule;
import org.vornet.model.samples.ArrayColumn;
import org.vornet.model.search.RowSearch;

/** Writes every column's number. Those of query i start at {@code at + i * columns}. */
final class NumberSink extends ValueSink {
    private final double[] out;
    private final int at;
    private final int columns;

    NumberSink(Evaluator evaluator, BatchQueries queries, double[] out, int at) {
        super(evaluator, queries, false);
        this.out = out;
        this.at = at;
        columns = evaluator.rules.length;
    }

    @Override
    public void skip(int position) {
        Arrays.fill(out, at + position * columns, at + (position + 1) * columns, Double.NaN);
    }

    @Override
    void write(int position, int column, MemberList members) {
        out[at + position * columns + column] = evaluator.rules[column].number(members);
    }

    @Override
    boolean writeAll(int column, NearestBatch nearest) {
        ColumnRule rule = evaluator.rules[column];
        if (evaluator.settings.ties() != TieRule.FIRST
                || rule.search != nearest.search
                || !nearest.chunk.isContiguous
                || !(rule.column instanceof ArrayColumn values && values.numbers != null)) {
            return false;
        }
        int count = nearest.to - nearest.from;
        int start = at + nearest.chunk.first * columns + column;
        for (int from = 0; from < count; from += NearestBatch.STRIDE) {
            gather(values.numbers, nearest.rows, from, Math.min(count, from + NearestBatch.STRIDE), start);
        }
        return true;
    }

    private void gather(double[] numbers, int[] rows, int from, int to, int start) {
        double fill = evaluator.settings.fill();
        for (int i = from; i < to; i++) {
            out[start + i * columns] = rows[i] == RowSearch.NONE ? fill : numbers[RowSearch.plain(rows[i])];
        }
    }
}
