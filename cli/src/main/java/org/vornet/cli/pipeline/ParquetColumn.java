package org.vornet.cli.pipeline;

import java.io.IOException;
import java.math.BigInteger;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Column;
import org.vornet.parquet.ParquetWriter;
import org.vornet.parquet.ParquetWriter.Kind;

/**
 * How a column is stored in Parquet: in the type that it came in, or else so that no digit is lost.
 *
 * @param kind whether its cells are added as doubles, as integers or as text
 * @param type the type that it came in, as {@link ParquetWriter#column(String, String)} names it, or null
 */
record ParquetColumn(Kind kind, @Nullable String type) {
    static final ParquetColumn DOUBLES = new ParquetColumn(Kind.DOUBLE, null);

    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");

    /**
     * Chooses for values that are picked from a column, and not computed: the stored type, or else text for labels and codes,
     * integers for whole numbers, and doubles for the rest.
     *
     * @param fill what the column must hold too, or nothing
     */
    static ParquetColumn ofValues(Column column, @Nullable String stored, String fill) {
        boolean isFloats = stored != null && stored.startsWith("float") && column.isNumeric();
        Stream<String> cells = IntStream.range(0, isFloats ? 0 : column.size()).mapToObj(column::text);
        if (stored != null && ParquetWriter.canStore(stored, Stream.concat(Stream.of(fill), cells))) {
            return new ParquetColumn(stored.startsWith("float") ? Kind.DOUBLE : Kind.TEXT, stored);
        }
        return new ParquetColumn(column.isNumeric() ? kindOfNumbers(column) : Kind.TEXT, null);
    }

    /** Chooses for one of the queries' own columns, given its first cells if there are any. */
    static ParquetColumn ofCells(@Nullable Column first, @Nullable String stored) {
        if (stored != null && ParquetWriter.canStore(stored, Stream.empty())) {
            return new ParquetColumn(stored.startsWith("float") ? Kind.DOUBLE : Kind.TEXT, stored);
        }
        return first != null && first.isNumeric() ? DOUBLES : new ParquetColumn(Kind.CELLS, null);
    }

    private static Kind kindOfNumbers(Column column) {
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

    /** Declares the column, and returns the name that it got. */
    String declare(ParquetWriter parquet, String name) {
        return type != null ? parquet.column(name, type) : parquet.column(name, kind);
    }

    boolean takesText() {
        return kind == Kind.TEXT || kind == Kind.CELLS;
    }

    /** Adds a row of a column. */
    void add(ParquetWriter parquet, Column column, int row) throws IOException {
        boolean isSpelled =
                !takesText() && !column.isNumeric() && !column.text(row).isEmpty();
        double number = isSpelled
                ? Double.parseDouble(column.text(row))
                : takesText() || !column.isNumeric() ? Double.NaN : column.number(row);
        add(parquet, number, () -> column.text(row));
    }

    /** Adds a value, or a null where it is missing. Its text is asked for only where its number will not do. */
    void add(ParquetWriter parquet, double number, Supplier<String> text) throws IOException {
        String label = takesText() ? text.get() : "";
        if (!label.isEmpty()) {
            parquet.add(label);
        } else if (takesText() || Double.isNaN(number)) {
            parquet.addNull();
        } else if (kind == Kind.DOUBLE) {
            parquet.add(number);
        } else {
            parquet.add(Math.abs(number) < 0x1p53 ? (long) number : Long.parseLong(text.get()));
        }
    }
}
