package org.vornet.io.xlsx;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;
import org.vornet.core.Decimals;
import org.vornet.io.table.FileErrors;

/** Walks the cells of a sheet that hold something, in reading order and without declared totals, and spells each in full whatever it shows. */
final class SheetCells implements Closeable {
    static final int MAX_ROWS = 1 << 20;
    static final int MAX_COLUMNS = 1 << 14;

    private final Workbook book;
    private final XmlPart xml;
    private final char decimalMark;

    /** The rows that are passed over. */
    final Set<Integer> totals;

    private final StringBuilder stored = new StringBuilder();

    // The cell in hand. Rows and columns count from 1.
    int row;
    int column;
    String text = "";
    boolean isString;
    boolean hasFormula;
    boolean hasValue;

    SheetCells(Workbook book, Workbook.Sheet sheet, char decimalMark) throws IOException {
        this.book = book;
        this.totals = book.totalsRows(sheet);
        this.xml = book.part(sheet.part(), book.maxBytes);
        this.decimalMark = decimalMark;
    }

    /** Moves to the next cell that has text or a formula, or returns false at the end. */
    boolean next() throws IOException {
        while (xml.nextWithin(0)) {
            if (xml.depth() == 3 && xml.is("row")) {
                String number = xml.attribute("r");
                row = following(row, number.isEmpty() ? row + 1 : index(number), MAX_ROWS);
                column = 0;
            } else if (xml.depth() == 4 && xml.is("c") && row > 0) {
                String address = xml.attribute("r");
                column = following(column, address.isEmpty() ? column + 1 : columnOf(address), MAX_COLUMNS);
                readCell();
                if ((!text.isEmpty() || hasFormula) && (totals.isEmpty() || !totals.contains(row))) {
                    return true;
                }
            }
        }
        return false;
    }

    private int following(int last, int next, int max) throws IOException {
        if (next <= last || next > max) {
            throw xml.damaged("after " + address() + " the cells are out of order, or beyond the edge of a sheet");
        }
        return next;
    }

    private static int columnOf(String address) {
        int column = 0;
        for (int i = 0;
                i < Math.min(address.length(), 4) && address.charAt(i) >= 'A' && address.charAt(i) <= 'Z';
                i++) {
            column = 26 * column + address.charAt(i) - 'A' + 1;
        }
        return column;
    }

    /** Returns a whole number, or -1 for other text. */
    private static int index(String digits) {
        try {
            return digits.isEmpty() ? -1 : Integer.parseInt(digits.trim());
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    private void readCell() throws IOException {
        String type = xml.attribute("t");
        int style = Math.max(0, index(xml.attribute("s")));
        String inline = null;
        stored.setLength(0);
        hasFormula = false;
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.is("v")) {
                xml.appendText(stored);
            } else if (xml.is("is")) {
                inline = Workbook.richText(xml);
            } else {
                hasFormula |= xml.is("f");
                xml.skip();
            }
        }
        String value = stored.toString();
        isString = type.equals("s") || type.equals("str") || inline != null;
        hasValue = isString || !value.isEmpty();
        text = inline != null ? inline : value.isEmpty() ? "" : format(type, value, style);
    }

    private String format(String type, String value, int style) throws IOException {
        return switch (type) {
            case "s" -> {
                int index = index(value);
                if (index < 0 || index >= book.strings.size()) {
                    throw xml.damaged(address() + " refers to a text that is not there");
                }
                yield book.strings.get(index);
            }
            case "b" -> value.equals("0") || value.equals("false") ? "FALSE" : "TRUE";
            case "", "n" ->
                number(value.trim(), style < book.styles.size() ? book.styles.get(style) : DateFormats.Shown.NUMBER);
            default -> Workbook.unescape(value);
        };
    }

    /** Excel writes 17 digits, so 1.1 is stored as 1.1000000000000001. Whole numbers keep all theirs. */
    private String number(String digits, DateFormats.Shown shown) throws IOException {
        double number;
        try {
            number = JavaDoubleParser.parseDouble(digits);
        } catch (NumberFormatException e) {
            throw xml.damaged(address() + " holds " + FileErrors.quote(digits) + " as a number");
        }
        String date = DateFormats.format(number, shown, book.countsFrom1904);
        if (date != null) {
            return date;
        }
        boolean isWhole = digits.indexOf('.') < 0 && digits.indexOf('E') < 0 && digits.indexOf('e') < 0;
        return isWhole ? digits : Decimals.toString(number).replace('.', decimalMark);
    }

    /** Names the cell in hand as a spreadsheet does. */
    String address() {
        StringBuilder letters = new StringBuilder();
        for (int rest = Math.max(column, 1); rest > 0; rest = (rest - 1) / 26) {
            letters.insert(0, (char) ('A' + (rest - 1) % 26));
        }
        return "cell " + letters + Math.max(row, 1);
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
