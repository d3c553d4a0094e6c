package org.vornet.cli.input;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.ReadOptions;
import org.vornet.io.Table;
import picocli.CommandLine.Option;

/** The options that settle how a text table is read. Each holds for every file, or after {@code samples=} for one. */
public final class FileOptions {
    private static final List<String> ROLES = List.of("samples", "queries", "against");

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            order = 200,
            description = "The separator of columns: comma, semicolon, tab, blank or any one character. This and the"
                    + " next five are told from the file by default. They hold for every file, or for one"
                    + " after samples=, queries= or against=, as in --delimiter queries=tab.")
    String[] delimiters = {};

    @Option(names = "--decimal", paramLabel = "point|comma", order = 201, description = "The decimal mark.")
    String[] decimalMarks = {};

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            order = 202,
            description = "The encoding of a file without a byte-order mark, such as windows-1251.")
    String[] encodings = {};

    @Option(
            names = "--header",
            paramLabel = "yes|no|units",
            order = 203,
            description = "Whether the table's first line names its columns; units if a row of units follows it.")
    String[] headers = {};

    @Option(names = "--skip-lines", paramLabel = "N", order = 204, description = "The number of lines above the table.")
    String[] skippedLines = {};

    @Option(names = "--date-order", paramLabel = "dmy|mdy", order = 205, description = "How to read 01/02/2024.")
    String[] dateOrders = {};

    @Option(
            names = "--date-format",
            paramLabel = "PATTERN",
            order = 206,
            description = "How dates are written where they look like numbers or are not recognized, in the letters of"
                    + " java.time, such as uuuuMMdd.")
    String[] dateFormats = {};

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            order = 206,
            description = "The zone of times that state none, such as Europe/Paris or +09:00. Default: UTC.")
    String[] timeZones = {};

    @Option(
            names = "--na",
            paramLabel = "VALUE,...",
            order = 207,
            description = "Cells that stand for no value, such as -9999 or n.d.")
    String[] missingValues = {};

    @Option(
            names = "--quotes",
            paramLabel = "double|none",
            order = 208,
            description = "Whether double quotes enclose cells (default), or are characters like any other.")
    String[] quotes = {};

    @Option(
            names = "--sheet",
            paramLabel = "NAME|N",
            order = 220,
            description = "A workbook's sheet, by its name or its number from 1, for every file or as in"
                    + " --sheet queries=Wells. Default: the first.")
    String[] sheets = {};

    /** Opens a file, or stdin for {@code -}, that plays one of the roles samples, queries and against. */
    public Table open(Terminal terminal, Path file, String role) throws IOException {
        ReadOptions options = ReadOptions.DETECT.withWarnings(terminal::warn).withRole(role);
        for (String value : valuesFor(role, delimiters)) {
            options = options.withDelimiter(delimiter(value));
        }
        for (String value : valuesFor(role, decimalMarks)) {
            boolean isMark = value.equals(".") || value.equals(",");
            options = options.withDecimalMark(
                    isMark ? value.charAt(0) : isFirst("--decimal", value, "point", "comma") ? '.' : ',');
        }
        for (String value : valuesFor(role, dateFormats)) {
            options = options.withDateFormat(value);
        }
        for (String value : valuesFor(role, timeZones)) {
            options = options.withTimeZone(zone(value));
        }
        for (String value : valuesFor(role, quotes)) {
            options = options.withQuotes(isFirst("--quotes", value, "double", "none"));
        }
        List<String> missing = new ArrayList<>();
        for (String value : valuesFor(role, missingValues)) {
            missing.addAll(List.of(value.split(",", -1)));
        }
        options = options.withMissingValues(missing);
        for (String value : valuesFor(role, encodings)) {
            options = options.withEncoding(encoding(value));
        }
        for (String value : valuesFor(role, headers)) {
            options = value.equalsIgnoreCase("units")
                    ? options.withUnitsRow()
                    : options.withHeader(isFirst("--header", value, "yes", "no"));
        }
        for (String value : valuesFor(role, skippedLines)) {
            if (!value.matches("\\d{1,9}")) {
                throw new IllegalArgumentException("--skip-lines takes a whole number, not " + value);
            }
            options = options.withSkippedLines(Integer.parseInt(value));
        }
        for (String value : valuesFor(role, dateOrders)) {
            options = options.withDayFirst(isFirst("--date-order", value, "dmy", "mdy"));
        }
        for (String value : valuesFor(role, sheets)) {
            options = options.withSheet(value);
        }
        terminal.input(file);
        return Terminal.isDash(file) ? Table.open(terminal.stdin(), "stdin", options) : Table.open(file, options);
    }

    /** Returns the values that hold for a role, with those for it alone last. */
    private static List<String> valuesFor(String role, String[] given) {
        List<String> values = new ArrayList<>();
        int general = 0;
        for (String value : given) {
            int equals = value.indexOf('=');
            if (equals < 0 || !ROLES.contains(value.substring(0, equals))) {
                values.add(general++, value);
            } else if (value.startsWith(role)) {
                values.add(value.substring(equals + 1));
            }
        }
        return values;
    }

    static boolean isFirst(String option, String value, String first, String second) {
        if (!value.equalsIgnoreCase(first) && !value.equalsIgnoreCase(second)) {
            throw new IllegalArgumentException(option + " takes " + first + " or " + second + ", not " + value);
        }
        return value.equalsIgnoreCase(first);
    }

    private static char delimiter(String value) {
        if (value.length() == 1) {
            return value.charAt(0);
        }
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab", "\\t" -> '\t';
            case "blank", "space" -> ' ';
            default ->
                throw new IllegalArgumentException(
                        "--delimiter takes comma, semicolon, tab, blank or one character, not " + value);
        };
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "--time-zone takes a name such as Europe/Paris, UTC or an offset such as +09:00, not " + name, e);
        }
    }

    private static Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--encoding: no encoding is called " + name, e);
        }
    }
}
