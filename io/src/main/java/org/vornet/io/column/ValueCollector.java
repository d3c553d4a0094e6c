package org.vornet.io.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.TableReader;
import org.vornet.model.Column;

/** Gathers a value column, which is one of numbers until a cell shows that it is one of labels. */
public final class ValueCollector {
    private static final int LONGEST_SHARED = 16;
    private static final int MOST_MARKS = 3;

    /** What laboratories and loggers write in place of a number, without its dots. Punctuation alone leaves nothing. */
    private static final Set<String> STAND_INS = Set.of(
            "",
            "nd",
            "na",
            "nm",
            "ns",
            "nq",
            "nr",
            "nn",
            "bd",
            "bdl",
            "bql",
            "lod",
            "loq",
            "dl",
            "tr",
            "trace",
            "none",
            "nil",
            "missing",
            "nodata",
            "unknown",
            "notdetected",
            "notmeasured",
            "err",
            "error");

    private final String[] recent = new String[256];
    private final String name;
    private final BitSet missing = new BitSet();
    private double[] numbers = new double[0];
    private int size;

    /** The cells as written, which a column of labels needs. A float array has none. */
    private final List<String> cells = new ArrayList<>();

    /** The numbers' plain spellings, kept only once one differs from its cell. */
    private @Nullable List<String> respelled;

    private boolean isText;
    private @Nullable String firstText;

    public ValueCollector(String name, boolean isText) {
        this.name = name;
        this.isText = isText;
    }

    boolean isText() {
        return isText;
    }

    void addNumber(double number, String plain, String cell) {
        if (respelled == null && !plain.equals(cell)) {
            respelled = new ArrayList<>(cells);
        }
        if (respelled != null) {
            respelled.add(plain);
        }
        reserve(1);
        numbers[size++] = number;
        cells.add(shared(cell));
    }

    void addMissing(String cell) {
        if (isText) {
            addText(cell);
            return;
        }
        missing.set(size);
        addNumber(Double.NaN, cell, cell);
    }

    /** Adds numbers that have no spelling. NaN is missing. */
    void addNumbers(double[] more) {
        reserve(more.length);
        System.arraycopy(more, 0, numbers, size, more.length);
        for (double number : more) {
            if (Double.isNaN(number)) {
                missing.set(size);
            }
            size++;
        }
    }

    /** Adds the first cell that is no number. */
    void becomeText(String place, String cell) {
        isText = true;
        firstText = place + ": " + FileErrors.quote(cell);
        addText(cell);
    }

    void addText(String cell) {
        cells.add(shared(cell));
        size++;
    }

    /** Labels and small numbers repeat, so a recent equal string stands in for a new one. */
    private String shared(String cell) {
        if (cell.length() > LONGEST_SHARED) {
            return cell;
        }
        int slot = cell.hashCode() & (recent.length - 1);
        if (!cell.equals(recent[slot])) {
            recent[slot] = cell;
        }
        return recent[slot];
    }

    private void reserve(int more) {
        if (more > numbers.length - size) {
            numbers = Arrays.copyOf(numbers, Math.max(size + more, (int) Math.min(Integer.MAX_VALUE - 8, 2L * size)));
        }
    }

    /** Returns the place and text of the cell that made this a column of labels, or null. */
    public @Nullable String firstText() {
        return firstText;
    }

    /** Warns of numbers that text among them has turned into labels, and of a number that seems to stand for no value. */
    public void warn(TableReader table) {
        double code = isText ? Double.NaN : NoDataCodes.find(numbers, 0, 1, size);
        if (!Double.isNaN(code)) {
            NoDataCodes.warn(table, name, code);
        }
        if (firstText != null && isMeantAsNumbers()) {
            table.warn(firstText + " is not a number, so the whole column is read as text labels; if it stands for no"
                    + " value, list it after --na");
        }
    }

    /** That is so if most cells are numbers, or if the others are the few marks that stand in for a measurement. */
    private boolean isMeantAsNumbers() {
        int numberCount = 0;
        int textCount = 0;
        boolean hasFraction = false;
        Set<String> marks = new HashSet<>();
        for (String written : cells) {
            String cell = written.trim();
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
        return "<>\u2264\u2265#".indexOf(cell.charAt(0)) >= 0
                || STAND_INS.contains(String.join("", ColumnNames.words(cell)));
    }

    /** Returns the column with each missing value as a value that is spelled as nothing, and is NaN among numbers. */
    public static Column withGapsKept(Column column) {
        if (IntStream.range(0, column.size()).noneMatch(column::isMissing)) {
            return column;
        }
        String[] texts = new String[column.size()];
        double[] all = new double[column.isNumeric() ? column.size() : 0];
        Arrays.setAll(texts, column::text);
        Arrays.setAll(all, column::number);
        return column.isNumeric()
                ? Column.ofSpelledNumbers(column.name(), all, texts)
                : Column.ofLabels(column.name(), texts);
    }

    /** Returns the column of all rows but the given ones. */
    public Column toColumn(BitSet without) {
        int count = size - without.cardinality();
        boolean isSpelled = cells.size() == size;
        if (count == size && !isText && missing.isEmpty()) {
            double[] all = Arrays.copyOf(numbers, size);
            List<String> spellings = respelled == null ? cells : respelled;
            return isSpelled
                    ? Column.ofSpelledNumbers(name, all, spellings.toArray(new String[0]))
                    : Column.ofNumbers(name, all);
        }
        List<String> written = isText || respelled == null ? cells : respelled;
        double[] kept = new double[count];
        @Nullable String[] texts = new String[isSpelled ? count : 0];
        BitSet keptMissing = new BitSet();
        for (int row = 0, i = 0; i < count; row++) {
            if (!without.get(row)) {
                if ((isText && isSpelled) ? written.get(row).isEmpty() : missing.get(row)) {
                    keptMissing.set(i);
                } else if (isSpelled) {
                    texts[i] = written.get(row);
                }
                kept[i++] = row < numbers.length ? numbers[row] : Double.NaN;
            }
        }
        if (!isSpelled) {
            return Column.ofNumbers(name, kept).withMissing(keptMissing);
        }
        return isText ? Column.ofLabels(name, texts) : Column.ofSpelledNumbers(name, kept, texts);
    }
}
