package org.vornet.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.text.PreviewLine.CellKind;

/**
 * Where a text table starts and what its columns are called.
 *
 * <p>The columns that mostly hold numbers tell the lines apart: the first line with numbers there and no text is data,
 * the header is the line of names above it, and what stands above the header is a title.
 */
final class HeaderSniffer {
    final char delimiter;
    final LineKinds kinds;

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

    /** The cells of that line, or none. */
    List<String> units = List.of();

    /** The number of rows that the first line states, as in a .pts cloud or word2vec's vectors, or -1. */
    long statedRows = -1;

    private final ReadSettings settings;
    private final String file;
    private final int width;

    private final List<PreviewLine> lines = new ArrayList<>();

    HeaderSniffer(Preview preview, String file, ReadSettings settings) throws IOException {
        DelimiterSniffer split = DelimiterSniffer.of(preview, settings);
        this.file = file;
        this.settings = settings;
        this.delimiter = split.delimiter;
        this.width = split.width;
        this.kinds = new LineKinds(split, settings);
        for (PreviewLine line : split.lines) {
            if (!line.startsWithHash || !kinds.isComment(line.cells)) {
                lines.add(line);
            }
        }
        if (lines.isEmpty()) {
            throw new IOException(file
                    + (preview.isWhole()
                            ? " is empty"
                            : " has no table in its first lines; say how many lines stand above it with "
                                    + settings.hint("--skip-lines", "N")));
        }
        if (settings.skippedLines == null
                && lines.size() > 1
                && Numbering.countsRows(lines.get(0), lines.get(1), width)) {
            statedRows = Long.parseLong(lines.remove(0).cells.get(0));
        }
        int start = settings.skippedLines == null ? findStart(settings.header) : 0;
        boolean isHeader = settings.header != null ? settings.header : isHeader(lines.get(start));
        if (isHeader && start + 1 < lines.size() && kinds.isUnits(lines.get(start), lines.get(start + 1))) {
            units = lines.get(start + 1).cells;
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
        startsWithCount = Numbering.startsWithCount(rows);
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
            while (names.size() < (first.count(CellKind.TEXT) == 0 ? Math.max(width, 1) : first.width())) {
                names.add("");
            }
            if (settings.header == null && Numbering.mayNameColumns(first, rows)) {
                settings.warnings.accept(file + ", line " + first.number + " is read as data; if its numbers"
                        + " name the columns, give " + settings.hint("--header", "yes") + ", and if not, "
                        + settings.hint("--header", "no"));
            }
        }
        dropEmptyLastColumns(rows);
    }

    /** Returns the place among the lines of the header, or of the first row if there is none. */
    private int findStart(@Nullable Boolean header) throws IOException {
        int data = 0;
        while (data < lines.size() && !kinds.isData(lines.get(data))) {
            data++;
        }
        int start = data;
        for (int i = 0; i < data && (header == null || header); i++) {
            if (kinds.hasNames(lines.get(i)) && (start == data || data < lines.size() || !lines.get(i).isAttached)) {
                start = i;
            }
        }
        if (start < data && data < lines.size() && start > 0 && lines.get(start).isAttached) {
            boolean isLastAbove = start == data - 1 || !settings.hasUnits;
            if (isLastAbove
                    && kinds.hasNames(lines.get(start - 1))
                    && kinds.isUnits(lines.get(start - 1), lines.get(start))) {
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

    private boolean isPartOfTable(PreviewLine line, PreviewLine next) {
        if (kinds.hasNumbersOfARow(line)) {
            return true;
        }
        return next.isAttached && (line.filled() > 1 || line.count(CellKind.TEXT) == 0);
    }

    private void requireOneHeader(PreviewLine upper, PreviewLine lower) throws IOException {
        if (upper.width() == lower.width() && upper.filled() >= lower.filled() && kinds.hasNames(upper) && width > 1) {
            int column = kinds.firstText(lower);
            throw new IOException(place(lower, column) + " is not a number, and line " + upper.number
                    + " looks like a header too. If line " + lower.number + " names the columns, give "
                    + settings.hint("--skip-lines", lower.number - 1) + "; if it holds units, "
                    + settings.hint("--header", "units"));
        }
    }

    private boolean isHeader(PreviewLine line) throws IOException {
        if (line.kind(0) == CellKind.EMPTY
                && line.width() > 1
                && Numbering.isNumberedFrom(line, 1)
                && lines.size() > 1) {
            // pandas names its index "" and unnamed columns 0, 1, 2.
            return line.count(CellKind.NUMBER) > 1
                    || Numbering.startsWithCount(lines.subList(lines.indexOf(line) + 1, lines.size()));
        }
        if (kinds.isData(line) || line.count(CellKind.TEXT) == 0) {
            return false;
        }
        if (line.count(CellKind.NUMBER) == 0) {
            return !kinds.isLabelledGap(line);
        }
        if (line.width() == width && line.count(CellKind.NUMBER) > 1 && Numbering.isNumberedFrom(line, 0)) {
            return true; // Names stand over numbers, so it is no row.
        }
        if (kinds.hasNames(line) || line.width() != width) {
            return kinds.hasNames(line);
        }
        throw new IOException(place(line, kinds.firstText(line)) + " is not a number, but other cells of the line are."
                + " If the line names the columns, give " + settings.hint("--header", "yes") + "; if it is a row, "
                + settings.hint("--header", "no"));
    }

    private String place(PreviewLine line, int column) {
        return file + ", line " + line.number + ", column " + (column + 1) + ": "
                + FileErrors.quote(line.cells.get(column));
    }

    /** Returns whether the rows start with the names that R's write.table leaves out of the header. */
    private boolean hasRowNames(Preview preview, List<PreviewLine> rows) {
        for (PreviewLine row : rows) {
            if (row.width() != width || row.kind(width - 1) == CellKind.EMPTY) {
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
            boolean isName = PreviewLine.kindOf(words.get(i), settings) == CellKind.TEXT
                    && !words.get(i).contains(" ");
            if (!isName && !(i == 0 && words.get(i).isEmpty() && width > 1)) {
                return false;
            }
        }
        if (words.size() != width) {
            return false;
        }
        // Weather buoys have a comment of names, and below it one of units.
        boolean areUnits = line > preview.firstLine()
                && 2 * words.stream().filter(Units::isUnit).count() > width;
        if (!areUnits || !nameByComment(preview, line - 1)) {
            names.addAll(words);
        }
        isHeaderComment = true;
        return true;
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
