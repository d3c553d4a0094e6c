package org.vornet.io.column;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;

/** Tells a column of numbers with some text in it from a column of labels. */
final class StrayText {
    private static final int MOST_MARKS = 3;

    /** What laboratories and loggers write in place of a number, without its dots. */
    private static final Set<String> STAND_INS = ColumnNames.setOf(
            "nd na nm ns nq nr nn bd bdl bql lod loq dl tr trace none nil missing nodata unknown notdetected notmeasured err error");

    private StrayText() {}

    /** Returns whether most cells are numbers, or the others are the few marks that stand in for a measurement. */
    static boolean isAmongNumbers(List<@Nullable String> cells) {
        int numberCount = 0;
        int textCount = 0;
        boolean hasFraction = false;
        Set<String> marks = new HashSet<>();
        for (String written : cells) {
            String cell = written == null ? "" : written.trim();
            if (Numerals.isMissing(cell)) {
                continue;
            }
            if (!Character.isLetter(cell.charAt(0)) && Numerals.isNumber(cell)) {
                numberCount++;
                hasFraction |= cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
            } else {
                textCount++;
                if (marks.size() <= MOST_MARKS && !isStandIn(cell)) {
                    marks.add(cell);
                }
            }
        }
        boolean isOneMark = marks.size() == 1 && (numberCount > 1 || textCount == 1);
        return numberCount > textCount
                || (numberCount > 0 && (marks.isEmpty() || isOneMark || (hasFraction && marks.size() <= MOST_MARKS)));
    }

    private static boolean isStandIn(String cell) {
        String letters = String.join("", ColumnNames.words(cell));
        return letters.isEmpty() || "<>\u2264\u2265#".indexOf(cell.charAt(0)) >= 0 || STAND_INS.contains(letters);
    }
}
