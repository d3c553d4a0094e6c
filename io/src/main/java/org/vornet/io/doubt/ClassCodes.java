package org.vornet.io.doubt;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.column.NamingHabits;
import org.vornet.io.table.FileErrors;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.VoronoiModel;

/** Whole numbers that seem to stand for classes, and whose mean is taken by default. */
final class ClassCodes {
    private static final int MAX_CLASSES = 40;

    private ClassCodes() {}

    static @Nullable String doubt(VoronoiModel model, String file) {
        if (model.k() == 1 || model.combine().isPresent() || model.ties().isArithmetic()) {
            return null;
        }
        for (int i = 0; i < model.columns().size(); i++) {
            Column column = model.columns().get(i);
            if (model.combine(i) == Combine.MEAN && holdsCodes(column)) {
                return file + ": column " + FileErrors.printable(column.name()) + " looks like codes, and the mean of"
                        + " the " + model.k()
                        + " nearest is taken; for classes give --combine vote, and for counts --combine mean";
            }
        }
        return null;
    }

    private static boolean holdsCodes(Column column) {
        boolean isNamedSo = NamingHabits.isCode(column.name());
        Set<Double> distinct = new HashSet<>();
        int filled = 0;
        for (int row = 0; row < column.size(); row += 1 + column.size() / MixedVotes.ROWS_TO_TRY) {
            double number = column.number(row);
            if (!Double.isNaN(number)) {
                if (number != Math.rint(number)) {
                    return false;
                }
                isNamedSo |= number > 0 && column.text(row).startsWith("0");
                distinct.add(number);
                filled++;
            }
        }
        return distinct.size() > 1
                && (isNamedSo || (distinct.size() <= MAX_CLASSES && 4 * distinct.size() <= 3 * filled));
    }
}
