package org.vornet.io.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.vornet.io.table.FileErrors;

/** An open .xlsx file (ECMA-376): its sheets, and the strings and number formats that their cells refer to. */
final class Workbook implements Closeable {
    /** Real workbooks unpack to some ten times their size. */
    static final int MAX_RATIO = 100;

    static final long ALWAYS_ALLOWED = 16 << 20;
    static final int MAX_SHEETS = 1 << 12;

    /** What a shared string costs beside its characters. */
    private static final int STRING_BYTES = 56;

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** A worksheet, and the name of its part. */
    record Sheet(String name, String part, boolean isHidden) {}

    private record Relation(String type, String part) {}

    final String file;
    final List<Sheet> sheets = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final List<DateFormats.Shown> styles = new ArrayList<>();

    /** The most bytes that a part, or the text of a sheet's cells, may unpack to. */
    final long maxBytes;

    boolean countsFrom1904;

    /** Whether the program that wrote the file asks for its formulas to be calculated. */
    boolean asksForCalculation;

    private final ZipFile zip;

    private Workbook(String file, ZipFile zip, long size) {
        this.file = file;
        this.zip = zip;
        this.maxBytes = Math.max(ALWAYS_ALLOWED, MAX_RATIO * size);
    }

    static Workbook open(Path path, String file) throws IOException {
        Workbook book;
        try {
            book = new Workbook(file, new ZipFile(path.toFile(), ISO_8859_1), Files.size(path));
        } catch (ZipException | EOFException e) {
            throw new IOException(
                    file + " is a workbook that is cut short or damaged: its list of parts cannot be read", e);
        }
        try {
            book.readParts();
            return book;
        } catch (IOException | RuntimeException e) {
            book.close();
            throw e;
        }
    }

    static String tooLarge(String file, String what, long maxBytes) {
        return file + ": " + what + " unpacks to more than " + (maxBytes >> 20)
                + " MB, which is the limit for it in a workbook of this size; save the sheet as CSV";
    }

    private void readParts() throws IOException {
        String main = relations("").values().stream()
                .filter(relation -> relation.type.equals("officeDocument"))
                .map(Relation::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        if (!main.endsWith(".xml")) {
            throw new IOException(file + " is a binary workbook; save it as .xlsx or CSV");
        }
        Map<String, Relation> relations = relations(main);
        readSheets(main, relations);
        for (Relation relation : relations.values()) {
            if (relation.type.equals("sharedStrings") && strings.isEmpty() && entry(relation.part) != null) {
                readStrings(relation.part);
            } else if (relation.type.equals("styles") && styles.isEmpty()) {
                try (XmlPart xml = part(relation.part, ALWAYS_ALLOWED * 4)) {
                    styles.addAll(DateFormats.ofStyles(xml));
                }
            }
        }
    }

    /** Returns what a part refers to, by id. */
    private Map<String, Relation> relations(String of) throws IOException {
        String folder = of.substring(0, of.lastIndexOf('/') + 1);
        Map<String, Relation> relations = new LinkedHashMap<>();
        try (XmlPart xml = part(relationsPart(of), ALWAYS_ALLOWED / 8)) {
            while (xml.nextWithin(0)) {
                String type = xml.attribute("Type");
                String target = xml.attribute("Target");
                relations.put(
                        xml.attribute("Id"),
                        new Relation(
                                type.substring(type.lastIndexOf('/') + 1),
                                target.startsWith("/")
                                        ? target.substring(1)
                                        : (folder + target).replaceFirst("[^/]+/\\.\\./", "")));
            }
        }
        return relations;
    }

    private static String relationsPart(String of) {
        int name = of.lastIndexOf('/') + 1;
        return of.substring(0, name) + "_rels/" + of.substring(name) + ".rels";
    }

    private void readSheets(String main, Map<String, Relation> relations) throws IOException {
        try (XmlPart xml = part(main, ALWAYS_ALLOWED)) {
            while (xml.nextWithin(0) && sheets.size() <= MAX_SHEETS) {
                Relation relation = xml.is("sheet") ? relations.get(xml.attribute("id")) : null;
                if (xml.is("sheet") && relation == null) {
                    throw xml.damaged("a sheet has no part");
                } else if (relation != null && relation.type.equals("worksheet")) {
                    sheets.add(new Sheet(
                            xml.attribute("name"),
                            relation.part,
                            xml.attribute("state").matches("hidden|veryHidden")));
                } else if (xml.is("workbookPr")) {
                    countsFrom1904 |= xml.attribute("date1904").matches("1|true");
                } else if (xml.is("calcPr")) {
                    asksForCalculation = xml.attribute("fullCalcOnLoad").matches("1|true");
                }
            }
        }
        if (sheets.isEmpty() || sheets.size() > MAX_SHEETS) {
            throw new IOException(file
                    + (sheets.isEmpty()
                            ? " is an Office document without a worksheet"
                            : " has over " + MAX_SHEETS + " sheets"));
        }
    }

    private void readStrings(String part) throws IOException {
        long budget = Runtime.getRuntime().maxMemory() / 4;
        try (XmlPart xml = part(part, maxBytes)) {
            while (xml.nextWithin(0)) {
                if (xml.is("si")) {
                    String text = richText(xml);
                    strings.add(text);
                    budget -= STRING_BYTES + 2L * text.length();
                }
                if (budget < 0) {
                    throw new IOException(
                            file + ": the workbook's texts need over a quarter of the heap; save the sheet as CSV");
                }
            }
        }
    }

    /** Reads the element that has just started as a string: its runs, without their phonetic guides. */
    static String richText(XmlPart xml) throws IOException {
        StringBuilder text = new StringBuilder();
        for (int own = xml.depth(); xml.nextWithin(own); ) {
            if (xml.is("t")) {
                xml.appendText(text);
            } else if (xml.is("rPh")) {
                xml.skip();
            }
        }
        return unescape(text.toString());
    }

    /** A workbook spells a character that XML cannot hold as _x000D_. */
    static String unescape(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(code.group(1), 16))))
                : text;
    }

    /** Returns the sheet of that name or else that number, from 1, or for null the first that is not hidden. */
    Sheet sheet(@Nullable String wanted) throws IOException {
        for (Sheet sheet : sheets) {
            if (wanted == null ? !sheet.isHidden : sheet.name.equalsIgnoreCase(wanted)) {
                return sheet;
            }
        }
        int number = wanted == null ? 1 : wanted.matches("\\d{1,9}") ? Integer.parseInt(wanted) : 0;
        if (number >= 1 && number <= sheets.size()) {
            return sheets.get(number - 1);
        }
        throw new IOException(
                file + " has no sheet " + FileErrors.quote(String.valueOf(wanted)) + "; --sheet takes one of "
                        + sheets.stream()
                                .limit(20)
                                .map(sheet -> FileErrors.quote(sheet.name))
                                .collect(Collectors.joining(", ")));
    }

    /** Returns the numbers of the rows that a sheet's tables declare to be totals. */
    Set<Integer> totalsRows(Sheet sheet) throws IOException {
        Set<Integer> rows = new HashSet<>();
        if (entry(relationsPart(sheet.part)) == null) {
            return rows;
        }
        for (Relation table : relations(sheet.part).values().stream()
                .distinct()
                .limit(MAX_SHEETS)
                .toList()) {
            if (table.type.equals("table") && entry(table.part) != null) {
                try (XmlPart xml = part(table.part, ALWAYS_ALLOWED)) {
                    if (xml.nextWithin(0)
                            && xml.attribute("totalsRowCount").equals("1")
                            && xml.attribute("ref").matches(".*[A-Z$]\\d{1,7}")) {
                        rows.add(Integer.valueOf(xml.attribute("ref").replaceFirst(".*\\D", "")));
                    }
                }
            }
        }
        return rows;
    }

    XmlPart part(String name, long limit) throws IOException {
        ZipEntry entry = entry(name);
        if (entry == null) {
            throw new IOException(file + " is no workbook, or a damaged one: it lacks " + FileErrors.printable(name));
        }
        return new XmlPart(file, zip, entry, limit);
    }

    /** The names of parts ignore case, and some writers separate folders as Windows does. */
    private @Nullable ZipEntry entry(String name) {
        ZipEntry exact = zip.getEntry(name);
        return exact != null
                ? exact
                : zip.stream()
                        .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(name))
                        .findFirst()
                        .orElse(null);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
