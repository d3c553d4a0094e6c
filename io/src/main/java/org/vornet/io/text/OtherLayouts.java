package org.vornet.io.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.OtherFormats;

/** Recognizes text that holds a table in another way than by a delimiter, and says how to convert it. */
final class OtherLayouts {
    static final String FIXED_WIDTH = "convert it to CSV, as pandas.read_fwf(IN).to_csv(OUT) does";

    private static final int LINES = 40;

    private OtherLayouts() {}

    /** Refuses text whose first lines show another layout. */
    static void refuse(Preview preview, String file) throws IOException {
        long last = Math.min(preview.lastLine(), preview.firstLine() + LINES);
        boolean isFirst = true;
        for (long number = preview.firstLine(); number <= last; number++) {
            String line = preview.line(number);
            String layout = null;
            if (isFirst && !line.startsWith("#") && !line.isEmpty()) {
                isFirst = false;
                layout = byFirstLine(line);
            }
            if (line.startsWith("# .PCD")
                    || (line.startsWith("FIELDS ") && next(preview, number).startsWith("SIZE "))) {
                layout = OtherFormats.PCD;
            } else if (number > preview.firstLine() && isRule(line)) {
                layout = byRule(preview.line(number - 1), line, next(preview, number));
            }
            if (layout != null) {
                throw new IOException(file + " is " + layout);
            }
        }
    }

    /** Returns the last line of an ARFF header, below which the rows are comma-separated, or 0 for other text. */
    static long endOfArffHeader(Preview preview) {
        boolean isArff = false;
        for (long number = preview.firstLine(); number <= preview.lastLine(); number++) {
            String line = preview.line(number);
            isArff |= line.regionMatches(true, 0, "@relation", 0, 9);
            if (isArff ? line.equalsIgnoreCase("@data") : !line.isEmpty() && !line.startsWith("%")) {
                return isArff ? number : 0;
            }
        }
        return 0;
    }

    private static String next(Preview preview, long number) {
        return number < preview.lastLine() ? preview.line(number + 1) : "";
    }

    private static @Nullable String byFirstLine(String line) {
        if (line.startsWith("<?xml") || line.regionMatches(true, 0, "<!doctype", 0, 9) || line.startsWith("<html")) {
            return "XML or HTML; convert KML, GPX or GML with ogr2ogr -f CSV -lco GEOMETRY=AS_XY OUT.csv IN, and a web"
                    + " page with pandas.read_html";
        }
        if (line.equals("[") || line.equals("{") || line.startsWith("[{") || line.startsWith("{\"")) {
            return "JSON; convert it to CSV, as pandas.read_json(IN).to_csv(OUT) does";
        }
        return isLibsvm(line)
                ? "in the sparse LIBSVM format; convert it to a .npy array with sklearn.datasets.load_svmlight_file"
                        + " and numpy.save"
                : null;
    }

    /** A label and pairs of an index and a value. 7 12:30 is a number and a time of day. */
    private static boolean isLibsvm(String line) {
        if (!line.contains(":") || !line.contains(" ")) {
            return false;
        }
        String[] words = line.split("#", -1)[0].trim().split("\\s+", -1);
        boolean isClock = true;
        for (int i = 1; i < words.length; i++) {
            if (!words[i].matches("(\\d+|qid):[-+]?[\\d.]+([eE][-+]?\\d+)?")) {
                return false;
            }
            isClock &= words[i].matches("\\d\\d?:\\d\\d");
        }
        return !isClock && words[0].matches("[-+]?[\\d.,]+([eE][-+]?\\d+)?");
    }

    private static boolean isRule(String line) {
        for (int i = 0; i < line.length(); i++) {
            if ("-=+|: \u2500\u253c".indexOf(line.charAt(i)) < 0) {
                return false;
            }
        }
        return line.contains("-") || line.contains("==") || line.contains("\u2500");
    }

    private static @Nullable String byRule(String above, String rule, String below) {
        if (above.chars().noneMatch(Character::isLetterOrDigit)) {
            return null;
        }
        if (rule.contains("|") && above.contains("|") && (rule.contains("--") || rule.startsWith("|"))) {
            return "a Markdown table; convert it by deleting the line of dashes and the outer bars, or export it as CSV";
        }
        if ((rule.contains("-+-") || rule.contains("\u253c")) && (above.contains("|") || above.contains("\u2502"))) {
            return "a table as psql or mysql prints it; export it as CSV, as psql --csv or mysql --batch does";
        }
        boolean isUnderNames = rule.matches("[-=]+( +[-=]+)+") && (rule.contains("--") || rule.contains("=="));
        return isUnderNames && !below.contains(";") && !below.contains("\t") && below.contains("  ")
                ? "a fixed-width table; " + FIXED_WIDTH
                : null;
    }
}
