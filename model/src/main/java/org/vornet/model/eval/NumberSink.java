package org.vornet.model.eval;

import org.vornet.model.search.Lookup;
import org.vornet.simd.Engine;

/** Writes every column's number. Those of query i start at {@code at + i * columns}. */
final class NumberSink extends ValueSink {
    /** Loops take ranges this short, so that a new JVM compiles them after a few calls. */
    private static final int STRIDE = 512;

    private final double[] out;
    private final int at;

    NumberSink(Evaluator evaluator, double[] out, int at) {
        super(evaluator, false);
        this.out = out;
        this.at = at;
    }

    @Override
    void write(int lookup, Matches matches) {
        ColumnRule[] rules = evaluator.rules;
        Chunk chunk = matches.chunk;
        boolean allAnswered = !matches.search().limit.isFinite() && chunk.invalid.isEmpty();
        for (int from = 0; from < chunk.count; from += STRIDE) {
            int count = Math.min(STRIDE, chunk.count - from);
            for (int column = 0; column < rules.length; column++) {
                ColumnRule rule = rules[column];
                int start = at + (chunk.first + from) * rules.length + column;
                if (rule.lookup != lookup) {
                    continue;
                }
                if (rule.takesNearest && allAnswered && rules.length == 1) {
                    gather(rule.column.numbers(), matches.entries, matches.start(from), count, out, start);
                } else {
                    apply(rule, matches, from, count, start);
                }
            }
        }
    }

    private static void gather(double[] numbers, int[] entries, int from, int count, double[] out, int start) {
        for (int i = 0; i < count; i++) {
            out[start + i] = numbers[Lookup.row(entries[from + i])];
        }
    }

    private void apply(ColumnRule rule, Matches matches, int from, int count, int start) {
        double[] numbers = rule.column.numbers();
        int columns = evaluator.rules.length;
        for (int i = 0; i < count; i++) {
            int nearest = matches.nearest(from + i);
            out[start + i * columns] = rule.takesNearest && nearest != Engine.NONE
                    ? numbers[Lookup.row(nearest)]
                    : rule.number(matches, from + i);
        }
    }
}
