package org.vornet.io.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TableReader;
import org.vornet.io.text.TextTable;

/**
 * A sheet as CSV, with a line for each of its rows, so that titles, units and notes are told from the table as they are in a text
 * file. The sheet is read twice: first for its width, and to refuse it before any of it is used.
 */
final class SheetText extends InputStream {
    private static final Pattern GROUPED_OR_DECIMAL = Pattern.compile("\\s*[+-]?[1-9]\\d{0,2},\\d{3}\\s*");

    private final ByteSource file;
    private final Workbook book;
    private final SheetCells cells;
    private final Extent extent;
    private final StringBuilder line = new StringBuilder();
    private ByteBuffer ready = ByteBuffer.allocate(0);
    private boolean hasCell;
    private int row;

    /** The columns and the last row that hold anything. */
    private record Extent(int firstColumn, int lastColumn, int lastRow) {}

    private SheetText(ByteSource file, Workbook book, SheetCells cells, Extent extent) throws IOException {
        this.file = file;
        this.book = book;
        this.cells = cells;
        this.extent = extent;
        this.hasCell = cells.next();
    }

    static TableReader open(ByteSource source, ReadSettings settings) throws IOException {
        Workbook book = Workbook.open(source.asFile(), source.name);
        try {
            Workbook.Sheet sheet = book.sheet(settings.sheet);
            String name =
                    source.name + (book.sheets.size() > 1 ? " (sheet " + FileErrors.printable(sheet.name()) + ")" : "");
            Extent extent = survey(book, sheet, name, settings);
            ReadSettings csv = settings.copy();
            char mark = settings.decimalMark != null ? settings.decimalMark : '.';
            csv.decimalMark = mark;
            csv.delimiter = ',';
            csv.hasQuotes = true;
            csv.encoding = UTF_8;
            SheetText text = new SheetText(source, book, new SheetCells(book, sheet, mark), extent);
            return TextTable.open(new ByteSource(text, name, -1), csv);
        } catch (IOException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    private static Extent survey(Workbook book, Workbook.Sheet sheet, String name, ReadSettings settings)
            throws IOException {
        int first = SheetCells.MAX_COLUMNS;
        int last = 0;
        int lastRow = 0;
        long characters = 0;
        Map<Doubt, String> doubts = new TreeMap<>();
        boolean isCalculated = !book.asksForCalculation;
        try (SheetCells cells = new SheetCells(book, sheet, '.')) {
            while (cells.next()) {
                first = Math.min(first, cells.column);
                last = Math.max(last, cells.column);
                lastRow = cells.row;
                characters += cells.text.length();
                if (characters + (last - first + 1L) * lastRow > book.maxBytes) {
                    throw new IOException(Workbook.tooLarge(name, "the table", book.maxBytes));
                }
                Doubt doubt = Doubt.of(cells, settings);
                if (doubt != null && !doubts.containsKey(doubt)) {
                    doubts.put(doubt, cells.address());
                }
                isCalculated |= cells.hasFormula && doubt == null;
            }
            if (!cells.totals.isEmpty()) {
                settings.warnings.accept(name + ": row " + Collections.min(cells.totals)
                        + " of the sheet is declared to hold a table's totals, and is left out");
            }
        }
        if (last == 0) {
            throw new IOException(name + " is empty"
                    + (book.sheets.size() > 1 ? "; " + settings.hint("--sheet", "NAME") + " chooses another" : ""));
        }
        if (isCalculated) {
            doubts.remove(Doubt.ZERO_RESULT);
        }
        doubts.forEach((doubt, address) -> settings.warnings.accept(name + ", " + address + ": " + doubt.words));
        return new Extent(first, last, lastRow);
    }

    /** What a cell may hold in place of what its author sees. */
    private enum Doubt {
        NO_RESULT(
                "a formula has no stored result, so the cell is read as empty; open and save the workbook in a spreadsheet"),
        ZERO_RESULT(
                "every formula has the stored result 0, so they seem never to have been calculated; open and save the workbook in a spreadsheet"),
        COMMA(
                "a number is stored as text, and its comma is taken to group thousands; --decimal comma makes it the decimal mark");

        final String words;

        Doubt(String words) {
            this.words = words;
        }

        static @Nullable Doubt of(SheetCells cell, ReadSettings settings) {
            if (cell.hasFormula && (!cell.hasValue || cell.text.equals("0"))) {
                return cell.hasValue ? ZERO_RESULT : NO_RESULT;
            }
            boolean isOpen = cell.isString && settings.decimalMark == null && cell.text.indexOf(',') > 0;
            return isOpen && GROUPED_OR_DECIMAL.matcher(cell.text).matches() ? COMMA : null;
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!ready.hasRemaining()) {
            if (row == extent.lastRow) {
                return -1;
            }
            ready = ByteBuffer.wrap(nextLine().getBytes(UTF_8));
        }
        int count = Math.min(length, ready.remaining());
        ready.get(into, offset, count);
        return count;
    }

    private String nextLine() throws IOException {
        line.setLength(0);
        row++;
        boolean isBlank = !hasCell || cells.row > row;
        for (int column = extent.firstColumn; column <= extent.lastColumn && !isBlank; column++) {
            line.append(column == extent.firstColumn ? "" : ",");
            if (hasCell && cells.row == row && cells.column == column) {
                append(cells.text);
                hasCell = cells.next();
            }
        }
        return line.append('\n').toString();
    }

    private void append(String cell) throws IOException {
        if (line.length() > XmlPart.MAX_TOKEN * 4) {
            throw new IOException("row " + row + " has more than " + XmlPart.MAX_TOKEN * 4 + " characters");
        }
        boolean needsQuotes = cell.startsWith("#");
        for (int i = 0; i < cell.length() && !needsQuotes; i++) {
            needsQuotes = ",\"\r\n".indexOf(cell.charAt(i)) >= 0;
        }
        line.append(needsQuotes ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
    }

    @Override
    public void close() throws IOException {
        try (file;
                book) {
            cells.close();
        }
    }
}
