package org.vornet.io.doubt;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.core.TieRule;
import org.vornet.io.table.FileErrors;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.VoronoiModel;

/** Two columns with a vote each, whose winners may be a pair that no sample has. */
final class MixedVotes {
    static final int ROWS_TO_TRY = 1 << 12;

    private MixedVotes() {}

    static @Nullable String doubt(VoronoiModel model, String file) {
        Column first = null;
        // Of two members the first wins in every column.
        for (int i = 0; i < model.columns().size() && (model.k() > 2 || model.ties() == TieRule.VOTE); i++) {
            Column column = model.columns().get(i);
            if (model.combine(i) != Combine.VOTE) {
                continue;
            }
            if (first != null && mayMix(first, column)) {
                return file + ": each column has a vote of its own, so an answer may have a "
                        + FileErrors.printable(first.name())
                        + " and a " + FileErrors.printable(column.name()) + " that no sample has together; --values"
                        + " chooses one column, and vornet nearest lists whole samples";
            }
            first = first != null ? first : column;
        }
        return null;
    }

    /** They cannot if each tells the other, as a name and its code do, or if every pair occurs. */
    private static boolean mayMix(Column one, Column other) {
        Set<String> ones = new HashSet<>();
        Set<String> others = new HashSet<>();
        Set<List<String>> pairs = new HashSet<>();
        for (int row = 0; row < one.size(); row += 1 + one.size() / ROWS_TO_TRY) {
            ones.add(one.text(row));
            others.add(other.text(row));
            pairs.add(List.of(one.text(row), other.text(row)));
        }
        return pairs.size() > Math.min(ones.size(), others.size()) && pairs.size() < ones.size() * others.size();
    }
}
