package org.vornet.cli.command;

import java.util.Arrays;
import org.vornet.core.TieRule;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Lets a model without values answer where only numbers can be written. */
final class RowValues {
    private RowValues() {}

    /** Returns the model with each row's number as its value. Of tied rows the lowest counts, as in {@code row}. */
    static VoronoiModel of(VoronoiModel model) {
        double[] rows = new double[model.size()];
        Arrays.setAll(rows, row -> row);
        return model.toBuilder()
                .values(Column.ofNumbers("row", rows))
                .k(1)
                .combine(null)
                .ties(model.ties() == TieRule.ERROR ? TieRule.ERROR : TieRule.FIRST)
                .fit();
    }
}
