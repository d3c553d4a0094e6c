package org.vornet.io.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.vornet.io.cell.Numerals;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder.BadText;
import org.vornet.io.text.PreviewLine.CellKind;

/** The head of a text table as one delimiter splits it, and the choice of the delimiter that splits it best. */
final class DelimiterSniffer {
    /** In order of preference. A file with decimal commas has commas on every line, so the comma comes late. */
    private static final String DELIMITERS = "\t;|, ";

    private static final String MARKS = ";|,";
    private static final int LINES = 1000;
    private static final int LINES_WITH_NUMBERS = 60;
    private static final int NUMBERS = 2000;
    private static final int LINES_TO_FIRST_ROW = 100;
    private static final int MIN_LINES = 8;

    final char delimiter;
    private final ReadSettings settings;

    /** The records that are not blank. */
    final List<PreviewLine> lines = new ArrayList<>();

    /** The number of fields on the lines that hold most of the numbers. */
    final int width;

    private DelimiterSniffer(Preview preview, long firstLine, char delimiter, ReadSettings settings)
            throws IOException {
        this.settings = settings;
        this.delimiter = delimiter;
        long line = firstLine;
        while (line <= preview.lastLine() && lines.size() < LINES) {
            line = read(preview, line);
        }
        this.width = usualWidth();
    }

    /** Splits by the delimiter that the user or the file names, or else by the best one. */
    static DelimiterSniffer of(Preview preview, ReadSettings settings) throws IOException {
        String first = preview.line(preview.firstLine());
        boolean isNamed = first.regionMatches(true, 0, "sep=", 0, 4) && first.length() <= 5 && !first.endsWith("\"");
        long firstLine = preview.firstLine() + (isNamed ? 1 : 0);
        if (settings.delimiter != null) {
            return new DelimiterSniffer(preview, firstLine, settings.delimiter, settings);
        }
        if (isNamed) {
            return new DelimiterSniffer(preview, firstLine, first.length() == 5 ? first.charAt(4) : '\t', settings);
        }
        if (hasOneCellToALine(preview, settings)) {
            return new DelimiterSniffer(preview, firstLine, RecordReader.NO_DELIMITER, settings);
        }
        DelimiterSniffer best = null;
        int[] bestRank = {};
        for (int i = 0; i < DELIMITERS.length(); i++) {
            char delimiter = DELIMITERS.charAt(i);
            if (preview.contains(delimiter) || (delimiter == ' ' && preview.contains('\t'))) {
                DelimiterSniffer split = new DelimiterSniffer(preview, firstLine, delimiter, settings);
                if (delimiter != ','
                        && (delimiter != ' ' || !preview.contains('\t'))
                        && split.explainsEveryDelimiter()) {
                    return split;
                }
                int[] rank = split.rank();
                if ((split.width > 1 || delimiter == ';') && Arrays.compare(rank, bestRank) > 0) {
                    best = split;
                    bestRank = rank;
                }
            }
        }
        if (best != null && (preview.contains(';') || best.isPlainlySeveralColumns())) {
            return best;
        }
        // Where there is no semicolon, it gives the reading as a single column.
        DelimiterSniffer single = new DelimiterSniffer(preview, firstLine, ';', settings);
        return best == null || Arrays.compare(single.rank(), bestRank) > 0 ? single : best;
    }

    /** Returns whether the first line is as wide as the rows, so that it is no single name over cells such as 1,5. */
    private boolean isPlainlySeveralColumns() {
        boolean isEven = lines.size() > MIN_LINES && lines.get(1).count(CellKind.NUMBER) > 0;
        for (PreviewLine line : lines) {
            isEven &= line.width() == width;
        }
        return isEven && (settings.decimalMark == null || settings.decimalMark != ',');
    }

    /** Returns whether the lines are times or points, whose blanks and marks separate nothing. */
    private static boolean hasOneCellToALine(Preview preview, ReadSettings settings) {
        String above = "";
        long last = Math.min(preview.lastLine(), preview.firstLine() + LINES_TO_FIRST_ROW);
        for (long number = preview.firstLine(); number <= last; number++) {
            String line = preview.line(number);
            if (line.contains(" ") && !mayBeSeveralCells(line, above) && PreviewLine.isTimeOrPoint(line, settings)) {
                return isSoThroughout(preview, number, settings);
            }
            above = line.isEmpty() ? above : line;
        }
        return false;
    }

    /** 2024.5 3 has the shape of a date, and so has 1 May 2024 under three names. */
    private static boolean mayBeSeveralCells(String line, String above) {
        if (line.contains(",") && above.contains(",")) {
            return true;
        }
        if (line.contains(":") || line.contains("(")) {
            return false;
        }
        return line.toLowerCase(Locale.ROOT).equals(line.toUpperCase(Locale.ROOT))
                || line.split(" ", -1).length == above.split(" ", -1).length;
    }

    /** A title may be a date too, but then the lines below it are not. */
    private static boolean isSoThroughout(Preview preview, long first, ReadSettings settings) {
        int balance = 0;
        for (long number = first; number <= Math.min(preview.lastLine(), first + LINES_TO_FIRST_ROW); number++) {
            String line = preview.line(number);
            if (!Numerals.isMissing(line) && !line.startsWith("#")) {
                balance += PreviewLine.isTimeOrPoint(line, settings) ? 1 : -1;
            }
        }
        return balance >= 0;
    }

    /** Reads records from a line on, and returns the line after the first malformed one. */
    private long read(Preview preview, long from) throws IOException {
        RecordReader records = new RecordReader(preview.linesFrom(from), null, delimiter, from, settings);
        FieldBuffer cells = new FieldBuffer(16);
        boolean isAttached = true;
        int withNumbers = 0;
        int numbers = 0;
        try {
            while (lines.size() < LINES
                    && withNumbers < LINES_WITH_NUMBERS
                    && (withNumbers < MIN_LINES || numbers < NUMBERS)
                    && records.next(cells)) {
                List<String> texts = cells.trimmedFrom(0);
                cells.resize(0);
                boolean isHash = !texts.isEmpty() && texts.get(0).startsWith("#") && !records.isFirstQuoted();
                PreviewLine line = new PreviewLine(records.line(), isAttached, isHash, texts, settings);
                isAttached = line.filled() > 0;
                if (isAttached) {
                    lines.add(line);
                    numbers += isHash ? 0 : line.count(CellKind.NUMBER);
                    withNumbers += isHash || line.count(CellKind.NUMBER) == 0 ? 0 : 1;
                }
            }
            return Long.MAX_VALUE;
        } catch (BadText e) {
            // A title need not be well-formed. If the line is part of the table, reading it will report the fault.
            String text = preview.line(records.line());
            List<String> pieces = new ArrayList<>();
            for (String piece : text.split(Pattern.quote(String.valueOf(delimiter)), TableReader.MAX_COLUMNS + 1)) {
                pieces.add(piece.trim());
            }
            lines.add(new PreviewLine(records.line(), isAttached, text.startsWith("#"), pieces, settings));
            return withNumbers >= MIN_LINES ? Long.MAX_VALUE : records.line() + 1;
        }
    }

    private int usualWidth() {
        Map<Integer, Long> weights = new TreeMap<>();
        for (PreviewLine line : lines) {
            if (!line.isPlainComment()) {
                long weight = 1 + (long) LINES * line.count(CellKind.NUMBER);
                weights.put(line.width(), weights.getOrDefault(line.width(), 0L) + weight);
            }
        }
        int usual = 0;
        for (Map.Entry<Integer, Long> entry : weights.entrySet()) {
            if (entry.getValue() >= weights.getOrDefault(usual, 0L)) {
                usual = entry.getKey();
            }
        }
        return usual;
    }

    /**
     * Returns whether the rows are even and any comma in them is a number's own. Rows such as {@code 1,5 kg} leave that open,
     * unless one of them, or their header, has no comma.
     */
    private boolean explainsEveryDelimiter() {
        int above = 0;
        int rows = 0;
        boolean isProven = false;
        for (PreviewLine line : lines) {
            if (line.isPlainComment()) {
                continue;
            }
            boolean proves = line.width() == width
                    && (line.count(CellKind.NUMBER) > 1
                            || !String.join("", line.cells).contains(","));
            if (line.width() == width && line.count(CellKind.NUMBER) > 0 && !line.hasTextWith(MARKS)) {
                rows++;
                isProven |= proves;
            } else if (rows == 0) {
                above++;
                isProven = proves;
            } else {
                return false;
            }
        }
        return width > 1 && rows > 0 && rows >= above - 1 && (isProven || delimiter != ' ');
    }

    /** Returns the merits of this split, the weightiest first. */
    private int[] rank() {
        int numbers = 0;
        boolean isHeaded = false;
        boolean isEven = true;
        boolean isAllNumbers = true;
        boolean hasComma = false;
        PreviewLine above = null;
        for (PreviewLine line : lines) {
            if (line.isPlainComment()) {
                continue;
            }
            if (numbers == 0 && line.width() == width && line.count(CellKind.NUMBER) > 0) {
                isHeaded = above != null && above.width() == width && above.count(CellKind.TEXT) > 0 && line.isAttached;
                if (isHeaded
                        && width == 1
                        && above != null
                        && above.cells.get(0).contains(",")) {
                    return new int[] {0};
                }
            }
            numbers += line.width() == width ? line.count(CellKind.NUMBER) : 0;
            if (numbers > 0) {
                isEven &= line.width() == width;
                isAllNumbers &= line.count(CellKind.TEXT) == 0;
                hasComma |= line.cells.get(0).contains(",");
            }
            above = line;
        }
        if (width == 1 && hasComma) {
            // Are the lines 1,5 and 2,5 one column or two? One, if a single name heads them or the user says so.
            boolean isTold = settings.decimalMark != null && settings.decimalMark == ',';
            if (!isAllNumbers || !(isHeaded || isTold)) {
                return new int[] {0};
            }
            return isTold ? new int[] {2} : new int[] {1, 0, 2}; // A split that has a header too is the better one.
        }
        int preference = -DELIMITERS.indexOf(delimiter);
        if (numbers == 0) {
            return new int[] {0, bit(width > 1), bit(delimiter != ' '), width, preference};
        }
        return new int[] {1, bit(isHeaded), bit(isAllNumbers), bit(delimiter != ' '), bit(isEven), numbers, preference};
    }

    private static int bit(boolean merit) {
        return merit ? 1 : 0;
    }
}
