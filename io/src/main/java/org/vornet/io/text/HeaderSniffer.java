package org.vornet.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.DateText;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.text.PreviewLine.Kind;

/**
 * Where a text table starts and what its columns are called.
 *
 * <p>The columns that mostly hold numbers tell the lines apart: the first line with numbers there and no text is data,
 * the header is the line of names above it, and what stands above the header is a title.
 */
final class HeaderSniffer {
    /** So many numbers in a row seldom rise by chance. */
    private static final int FEWEST_RISING = 6;

    final char delimiter;

    /** The names as written, empty for a column that has none. */
    final List<String> names = new ArrayList<>();

    /** The line of the header, or 0. */
    long headerLine;

    /** The line on which the rows start. */
    long dataLine;

    /** Whether the names come from a comment, as NumPy writes them, and so may be no names at all. */
    boolean isHeaderComment;

    /** Whether the first column counts the rows, from 0 or 1. */
    boolean startsWithCount;

    /** The line of units below the header, or 0. */
    long unitsLine;

    private final ReadSettings settings;
    private final String file;
    private final int width;
    private final boolean[] isNumeric;
    private final List<PreviewLine> lines = new ArrayList<>();

    HeaderSniffer(Preview preview, String file, ReadSettings settings) throws IOException {
        DelimiterSniffer split = DelimiterSniffer.of(preview, settings);
        this.file = file;
        this.settings = settings;
        this.delimiter = split.delimiter;
        this.width = split.width;
        this.isNumeric = numericColumns(split);
        for (PreviewLine line : split.lines) {
            if (!line.startsWithHash || !isComment(line.cells)) {
                lines.add(line);
            }
        }
        if (lines.isEmpty()) {
            throw new IOException(file
                    + (preview.isWhole()
                            ? " is empty"
                            : " has no table in its first lines; " + "say how many lines stand above it with "
                                    + settings.hint("--skip-lines", "N")));
        }
        int start = settings.skippedLines == null ? findStart(settings.header) : 0;
        boolean isHeader = settings.header != null ? settings.header : isHeader(lines.get(start));
        if (isHeader && start + 1 < lines.size() && isUnits(lines.get(start), lines.get(start + 1))) {
            unitsLine = lines.remove(start + 1).number;
            if (!settings.hasUnits) {
                settings.warnings.accept(
                        file + ", line " + unitsLine + " is taken for a row of units, and left out; if it"
                                + " names the columns, give " + settings.hint("--skip-lines", unitsLine - 1));
            }
        }
        List<PreviewLine> rows = lines.subList(start + (isHeader ? 1 : 0), lines.size());
        PreviewLine first = lines.get(start);
        dataLine = first.number;
        startsWithCount = startsWithCount(rows);
        if (isHeader) {
            headerLine = first.number;
            names.addAll(first.cells);
            if (first.startsWithHash) {
                names.set(0, names.get(0).substring(1).trim());
            }
            if (first.width() == width - 1 && hasRowNames(preview, rows)) {
                names.add(0, "");
            }
        } else if (settings.header != null || !nameByComment(preview, first.number - 1)) {
            while (names.size() < (first.count(Kind.TEXT) == 0 ? Math.max(width, 1) : first.width())) {
                names.add("");
            }
            if (settings.header == null && mayNameColumns(first, rows)) {
                settings.warnings.accept(file + ", line " + first.number + " is read as data; if its rising numbers"
                        + " name the columns, give " + settings.hint("--header", "yes") + ", and if not, "
                        + settings.hint("--header", "no"));
            }
        }
        dropEmptyLastColumns(rows);
    }

    private static boolean[] numericColumns(DelimiterSniffer split) {
        List<PreviewLine> rows = new ArrayList<>();
        for (PreviewLine line : split.lines) {
            if (line.width() == split.width && line.count(Kind.NUMBER) > 0 && !line.isPlainComment()) {
                rows.add(line);
            }
        }
        boolean[] isNumeric = new boolean[split.width];
        for (int column = 0; column < split.width; column++) {
            int numbers = 0;
            int texts = 0;
            for (PreviewLine row : rows) {
                numbers += row.kind(column) == Kind.NUMBER ? 1 : 0;
                texts += row.kind(column) == Kind.TEXT ? 1 : 0;
            }
            isNumeric[column] = numbers > 0 && numbers >= texts;
        }
        return isNumeric;
    }

    /** Returns whether a record that starts with an unquoted # is a comment, and not a row such as #ff0000,1,2. */
    boolean isComment(List<String> cells) {
        if (cells.size() != width) {
            return true;
        }
        if (isNumeric[0]) {
            return !cells.get(0).matches("#(N/A|[A-Z/0]+[!?])");
        }
        for (int column = 1; column < width; column++) {
            if (isNumeric[column] && PreviewLine.kindOf(cells.get(column), settings) != Kind.TEXT) {
                return false;
            }
        }
        return true;
    }

    private int inNumericColumns(PreviewLine line, Kind kind) {
        int count = 0;
        for (int column = 0; column < width; column++) {
            count += isNumeric[column] && line.kind(column) == kind ? 1 : 0;
        }
        return count;
    }

    /** Returns whether a line has the table's width, and a number in a column of numbers. */
    boolean hasNumbersOfARow(PreviewLine line) {
        return line.width() == width && inNumericColumns(line, Kind.NUMBER) > 0;
    }

    boolean startsWithNumbers() {
        return width > 0 && isNumeric[0];
    }

    private boolean isData(PreviewLine line) {
        if (line.width() != width) {
            return line.count(Kind.TEXT) == 0 && line.count(Kind.NUMBER) > 0;
        }
        return inNumericColumns(line, Kind.TEXT) == 0 && inNumericColumns(line, Kind.NUMBER) > 0;
    }

    /** Returns whether a line has names for most columns. Some may be years or dates. */
    private boolean hasNames(PreviewLine line) {
        boolean fits = line.width() >= width - 1 && line.filledWidth() <= width;
        int beyondFirst = line.filled() - (line.kind(0) == Kind.EMPTY ? 0 : 1);
        if (!fits || 2 * beyondFirst < width - 1 || line.count(Kind.TEXT) == 0 || isLabelledGap(line)) {
            return false;
        }
        for (int column = 0; column < Math.min(width, line.width()); column++) {
            if (line.kind(column) == Kind.NUMBER
                    && isNumeric[column]
                    && (inNumericColumns(line, Kind.TEXT) < 2 || !isYearOrDate(line.cells.get(column)))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the place among the lines of the header, or of the first row if there is none. */
    private int findStart(@Nullable Boolean header) throws IOException {
        int data = 0;
        while (data < lines.size() && !isData(lines.get(data))) {
            data++;
        }
        int start = data;
        for (int i = 0; i < data && (header == null || header); i++) {
            if (hasNames(lines.get(i)) && (start == data || data < lines.size() || !lines.get(i).isAttached)) {
                start = i;
            }
        }
        if (start < data && data < lines.size() && start > 0 && lines.get(start).isAttached) {
            boolean isLastAbove = start == data - 1 || !settings.hasUnits;
            if (isLastAbove && hasNames(lines.get(start - 1)) && isUnits(lines.get(start - 1), lines.get(start))) {
                return start - 1;
            }
            requireOneHeader(lines.get(start - 1), lines.get(start));
        }
        if (start == lines.size()) {
            return 0;
        }
        if (start == data) {
            // With no header to end it, only a lone cell or a blank line sets a title off from a faulty first row.
            while (start > 0 && isPartOfTable(lines.get(start - 1), lines.get(start))) {
                start--;
            }
        }
        return start;
    }

    /** Returns whether the line below a header holds units where the rows hold numbers. */
    private boolean isUnits(PreviewLine header, PreviewLine line) {
        if (settings.hasUnits) {
            return true;
        }
        if (!line.isAttached || line.filled() > header.filled() || line.width() > header.width()) {
            return false;
        }
        int units = 0;
        int others = 0;
        for (int column = 0; column < Math.min(width, line.width()); column++) {
            if (line.kind(column) == Kind.NUMBER && !line.cells.get(column).equals("1")) {
                return false;
            }
            if (isNumeric[column] && line.kind(column) == Kind.TEXT) {
                boolean isUnit = Units.isUnit(line.cells.get(column));
                units += isUnit ? 1 : 0;
                others += isUnit ? 0 : 1;
            }
        }
        return units > others && units > line.count(Kind.NUMBER);
    }

    private boolean isPartOfTable(PreviewLine line, PreviewLine next) {
        if (hasNumbersOfARow(line)) {
            return true;
        }
        return next.isAttached && (line.filled() > 1 || line.count(Kind.TEXT) == 0);
    }

    private void requireOneHeader(PreviewLine upper, PreviewLine lower) throws IOException {
        if (upper.width() == lower.width() && upper.filled() >= lower.filled() && hasNames(upper) && width > 1) {
            int column = firstText(lower);
            throw new IOException(place(lower, column) + " is not a number, and line " + upper.number
                    + " looks like a header too. If line " + lower.number + " names the columns, give "
                    + settings.hint("--skip-lines", lower.number - 1) + "; if it holds units, "
                    + settings.hint("--header", "units"));
        }
    }

    private boolean isHeader(PreviewLine line) throws IOException {
        if (line.kind(0) == Kind.EMPTY && line.width() > 1 && isNumberedFrom(line, 1) && lines.size() > 1) {
            // pandas names its index "" and unnamed columns 0, 1, 2.
            return line.count(Kind.NUMBER) > 1 || startsWithCount(lines.subList(lines.indexOf(line) + 1, lines.size()));
        }
        if (isData(line) || line.count(Kind.TEXT) == 0) {
            return false;
        }
        if (line.count(Kind.NUMBER) == 0) {
            return !isLabelledGap(line);
        }
        if (line.width() == width && line.count(Kind.NUMBER) > 1 && isNumberedFrom(line, 0)) {
            return true; // Names stand over numbers, so it is no row.
        }
        if (hasNames(line) || line.width() != width) {
            return hasNames(line);
        }
        throw new IOException(place(line, firstText(line)) + " is not a number, but other cells of the line are."
                + " If the line names the columns, give " + settings.hint("--header", "yes") + "; if it is a row, "
                + settings.hint("--header", "no"));
    }

    /** Returns whether a line has text only where the rows have it, as NA,NA,Paris does. */
    private boolean isLabelledGap(PreviewLine line) {
        return line.width() == width && inNumericColumns(line, Kind.TEXT) == 0 && hasNumericColumn();
    }

    private static boolean isYearOrDate(String cell) {
        return cell.matches("\\d+") || DateText.of(cell) != null;
    }

    private boolean hasNumericColumn() {
        for (boolean numeric : isNumeric) {
            if (numeric) {
                return true;
            }
        }
        return false;
    }

    private int firstText(PreviewLine line) {
        for (int column = 0; column < width; column++) {
            if (isNumeric[column] && line.kind(column) == Kind.TEXT) {
                return column;
            }
        }
        return 0;
    }

    private String place(PreviewLine line, int column) {
        return file + ", line " + line.number + ", column " + (column + 1) + ": "
                + FileErrors.quote(line.cells.get(column));
    }

    /** Returns whether the cells from a column on are 0, 1, 2 and so forth, and then perhaps names. */
    private static boolean isNumberedFrom(PreviewLine line, int first) {
        int column = first;
        while (column < line.width() && line.cells.get(column).equals(Integer.toString(column - first))) {
            column++;
        }
        return column > first && line.count(Kind.TEXT) == line.width() - column;
    }

    /** Returns whether a first row may be pandas' 0, 1, 2, or a spectrum's wavelengths, and is unlike the other rows. */
    private static boolean mayNameColumns(PreviewLine first, List<PreviewLine> rows) {
        boolean isCount = isNumberedFrom(first, 0) && first.count(Kind.NUMBER) > 1;
        if (rows.size() < 2 || !(isCount || (first.count(Kind.NUMBER) >= FEWEST_RISING && rises(first)))) {
            return false;
        }
        boolean isLong = first.count(Kind.NUMBER) >= FEWEST_RISING;
        for (PreviewLine row : rows.subList(1, rows.size())) {
            if (isLong ? rises(row) && !hasFraction(row) : !hasFraction(row)) {
                return false;
            }
        }
        return isCount || !rises(rows.get(1));
    }

    private static boolean hasFraction(PreviewLine line) {
        for (int column = 0; column < line.width(); column++) {
            if (line.kind(column) == Kind.NUMBER && !line.cells.get(column).matches("[+-]?\\d+")) {
                return true;
            }
        }
        return false;
    }

    private static boolean rises(PreviewLine line) {
        double last = Double.NEGATIVE_INFINITY;
        for (String cell : line.cells) {
            String plain = Numerals.plain(cell, '.');
            if (plain != null) {
                if (Numerals.value(plain) <= last) {
                    return false;
                }
                last = Numerals.value(plain);
            }
        }
        return true;
    }

    private static boolean startsWithCount(List<PreviewLine> rows) {
        int first = !rows.isEmpty() && rows.get(0).cells.get(0).equals("1") ? 1 : 0;
        for (int i = 0; i < rows.size(); i++) {
            if (!rows.get(i).cells.get(0).equals(Integer.toString(first + i))) {
                return false;
            }
        }
        return !rows.isEmpty();
    }

    /** Returns whether the rows start with the names that R's write.table leaves out of the header. */
    private boolean hasRowNames(Preview preview, List<PreviewLine> rows) {
        for (PreviewLine row : rows) {
            if (row.width() != width || row.kind(width - 1) == Kind.EMPTY) {
                return false;
            }
        }
        return !rows.isEmpty()
                && (preview.line(rows.get(0).number).startsWith("\"") || (startsWithCount && rows.size() > 1));
    }

    /** Takes the names from a comment just above the rows, if it has one word for each column. */
    private boolean nameByComment(Preview preview, long line) {
        String comment = line < preview.firstLine() ? "" : preview.line(line);
        if (!comment.startsWith("#")) {
            return false;
        }
        String separator = delimiter == ' ' ? "\\s+" : "\\s*\\Q" + delimiter + "\\E\\s*";
        List<String> words = List.of(comment.substring(1).trim().split(separator, -1));
        for (int i = 0; i < words.size(); i++) {
            boolean isName = PreviewLine.kindOf(words.get(i), settings) == Kind.TEXT
                    && !words.get(i).contains(" ");
            if (!isName && !(i == 0 && words.get(i).isEmpty() && width > 1)) {
                return false;
            }
        }
        isHeaderComment = words.size() == width;
        if (isHeaderComment) {
            names.addAll(words);
        }
        return isHeaderComment;
    }

    /** Drops the columns that a separator at the end of each line makes. */
    private void dropEmptyLastColumns(List<PreviewLine> rows) {
        int filled = 1;
        for (PreviewLine row : rows) {
            filled = Math.max(filled, row.filledWidth());
        }
        while (names.size() > filled && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
    }

    boolean hasHeader() {
        return headerLine > 0 || isHeaderComment;
    }
}
