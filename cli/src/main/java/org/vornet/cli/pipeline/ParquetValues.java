package org.vornet.cli.pipeline;

import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.vornet.model.Column;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/** Chooses how a value column is stored in Parquet, so that no digit is lost. */
final class ParquetValues {
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");

    private ParquetValues() {}

    /**
     * Returns text for labels and codes, integers for whole numbers, and else doubles.
     *
     * @param isComputed whether values are added up or averaged, and not only picked
     */
    static Kind kind(Column column, boolean isComputed) {
        if (!column.isNumeric() || isComputed) {
            return column.isNumeric() ? Kind.DOUBLE : Kind.TEXT;
        }
        boolean isWhole = true;
        for (int row = 0; row < column.size(); row++) {
            double number = column.number(row);
            String text = !column.isMissing(row) && number == Math.rint(number) ? column.text(row) : "";
            boolean isDigits = WHOLE.matcher(text).matches();
            if (isDigits && isCode(text)) {
                return Kind.TEXT;
            }
            isWhole &= isDigits || column.isMissing(row) || Double.isNaN(number);
        }
        return isWhole ? Kind.LONG : Kind.DOUBLE;
    }

    private static boolean isCode(String digits) {
        return (digits.length() > 1 && digits.charAt(0) == '0')
                || (digits.length() > 18 && new BigInteger(digits).bitLength() >= Long.SIZE);
    }

    /** Returns the kind for one of the queries' own columns, which are none if there is no query. */
    static Kind kindOfCells(List<Column> cells, int index) {
        return cells.isEmpty() || !cells.get(index).isNumeric() ? Kind.CELLS : Kind.DOUBLE;
    }

    /** Adds a line of the queries' own columns. */
    static void addCells(ParquetWriter parquet, List<Column> cells, int line) throws IOException {
        for (Column column : cells) {
            if (!column.isNumeric()) {
                parquet.add(column.text(line));
            } else if (Double.isNaN(column.number(line))) {
                parquet.addNull();
            } else {
                parquet.add(column.number(line));
            }
        }
    }

    /** Declares a column, and warns if it cannot have its name. */
    static void declare(ParquetWriter parquet, String name, Kind kind, Consumer<String> warnings) {
        String given = parquet.column(name, kind);
        if (!given.equals(name)) {
            warnings.accept("the output already has a column " + name + ", so the second is called " + given);
        }
    }

    /** Adds a value, or a null where it is missing. Its text is asked for only where its number will not do. */
    static void add(ParquetWriter parquet, Kind kind, double number, Supplier<String> text) throws IOException {
        String label = kind == Kind.TEXT ? text.get() : "";
        if (!label.isEmpty()) {
            parquet.add(label);
        } else if (kind == Kind.TEXT || Double.isNaN(number)) {
            parquet.addNull();
        } else if (kind == Kind.DOUBLE) {
            parquet.add(number);
        } else {
            parquet.add(Math.abs(number) < 0x1p53 ? (long) number : Long.parseLong(text.get()));
        }
    }
}
