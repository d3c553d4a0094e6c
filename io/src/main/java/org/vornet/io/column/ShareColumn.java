package org.vornet.io.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.vornet.io.table.FileErrors;
import org.vornet.model.Column;
import org.vornet.model.Combine;
import org.vornet.model.VoronoiModel;

/** A column of output that has one label's share of the vote in one value column. */
public record ShareColumn(String name, int column, String label) {
    private static final int MAX_LABELS = 10_000;

    /**
     * Returns those of all columns that are voted on, with the labels in ascending order.
     *
     * @throws IllegalArgumentException if there is no such column, or one has so many labels that they are most likely ids
     */
    public static List<ShareColumn> allOf(VoronoiModel model) {
        List<ShareColumn> shares = new ArrayList<>();
        for (int index = 0; index < model.columns().size(); index++) {
            Column column = model.columns().get(index);
            for (String label : model.combine(index) == Combine.VOTE ? labels(model, column) : List.<String>of()) {
                shares.add(new ShareColumn("share_" + column.name() + "_" + label, index, label));
            }
        }
        if (shares.isEmpty()) {
            throw new IllegalArgumentException(
                    "shares need a column of labels; if numbers stand for classes, give --combine vote");
        }
        return shares;
    }

    private static List<String> labels(VoronoiModel model, Column column) {
        Map<String, Double> numbers = new HashMap<>();
        for (int row = 0; row < model.size(); row++) {
            if (model.contains(row) && !column.isMissing(row)) {
                numbers.putIfAbsent(column.text(row), column.isNumeric() ? column.number(row) : 0);
            }
            if (numbers.size() > MAX_LABELS) {
                throw new IllegalArgumentException("column " + FileErrors.printable(column.name()) + " has more than "
                        + MAX_LABELS + " labels, too many for a share of each; --values chooses other columns");
            }
        }
        return numbers.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue()
                        .thenComparing(Comparator.comparing(Map.Entry::getKey)))
                .map(Map.Entry::getKey)
                .toList();
    }
}
