package org.vornet.io.doubt;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.ColumnNames;
import org.vornet.io.column.NamingHabits;
import org.vornet.model.Column;

/** Text that has made labels of a column of measurements. */
final class StrayText {
    private static final int MAX_MARKS = 3;

    /** What laboratories and loggers write in place of a number, without its dots. */
    private static final Set<String> STAND_INS = ColumnNames.setOf(
            "nd na nm ns nq nr nn bd bdl bql lod loq dl tr trace none nil missing nodata unknown notdetected notmeasured err error");

    /** An id or a house number, such as 102A, 7b, B12 or 12/3. A small letter may be a unit, as in 12m. */
    private static final Pattern CODE = Pattern.compile("\\d+[-/]?[A-Za-f]|[A-Z]{1,4}-?\\d+[A-Z]?|\\d+/\\d+");

    private StrayText() {}

    /** Takes the place and text of the first cell that is no number, or null if there is none. */
    static @Nullable String doubt(Column column, @Nullable String firstText) {
        return firstText != null && isAmongNumbers(column)
                ? firstText + " is not a number, so the whole column is read as text labels; if it stands for no value,"
                        + " list it after --na"
                : null;
    }

    /** Returns whether most cells are numbers, or the others are the few marks that stand in for a measurement. */
    private static boolean isAmongNumbers(Column column) {
        int numberCount = 0;
        int textCount = 0;
        boolean hasFraction = false;
        boolean areCodes = true;
        boolean isNamedSo = NamingHabits.isCode(column.name()) || NamingHabits.mayBeId(column.name());
        Set<String> marks = new HashSet<>();
        for (int row = 0; row < column.size(); row++) {
            String cell = column.text(row).trim();
            if (Numerals.isMissing(cell)) {
                continue;
            }
            if (!Character.isLetter(cell.charAt(0)) && Numerals.isNumber(cell)) {
                numberCount++;
                hasFraction |= cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
            } else {
                textCount++;
                areCodes = areCodes
                        && !isStandIn(cell)
                        && (isNamedSo || CODE.matcher(cell).matches());
                if (marks.size() <= MAX_MARKS && !isStandIn(cell)) {
                    marks.add(cell);
                }
            }
        }
        if (areCodes && !hasFraction) {
            return false;
        }
        boolean isOneMark = marks.size() == 1 && (numberCount > 1 || textCount == 1);
        return numberCount > textCount
                || (numberCount > 0 && (marks.isEmpty() || isOneMark || (hasFraction && marks.size() <= MAX_MARKS)));
    }

    private static boolean isStandIn(String cell) {
        String letters = String.join("", ColumnNames.words(cell));
        return letters.isEmpty() || "<>\u2264\u2265#".indexOf(cell.charAt(0)) >= 0 || STAND_INS.contains(letters);
    }
}
