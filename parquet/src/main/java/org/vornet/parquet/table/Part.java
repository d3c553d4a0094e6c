package org.vornet.parquet.table;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.parquet.file.Footer;

/**
 * One file of a table. Spark, Dask and Arrow save a table as a folder of them.
 *
 * @param name what messages call it
 * @param keys the columns that the names of its folders hold, as year=2024 does
 */
record Part(Path file, String name, Map<String, String> keys) {
    private static final int MAX_KEYS = 16;

    /** Returns the source itself, or the files of a folder in the order of their names. */
    static List<Part> allOf(ByteSource source) throws IOException {
        Part whole = new Part(source.asFile(), source.name, Map.of());
        if (!source.isFolder()) {
            return List.of(whole);
        }
        List<Part> parts = new ArrayList<>();
        whole.addFiles(parts, source.name);
        if (parts.isEmpty()) {
            throw noTable(source.name, "it holds no Parquet file");
        }
        return parts;
    }

    private void addFiles(List<Part> parts, String table) throws IOException {
        for (Path entry : entries()) {
            String own = entry.getFileName().toString();
            int equals = own.indexOf('=');
            if (own.equals("_delta_log") || own.equals(".hoodie")) {
                throw noTable(table, "Delta Lake and Hudi keep deleted rows among their files, so export it first");
            } else if (equals > 0 && Files.isDirectory(entry) && keys.size() < MAX_KEYS) {
                Map<String, String> more = new LinkedHashMap<>(keys);
                if (more.put(unescape(own.substring(0, equals)), unescape(own.substring(equals + 1))) != null) {
                    throw noTable(table, entry + " repeats a key");
                }
                new Part(entry, entry.toString(), more).addFiles(parts, table);
            } else if (!own.startsWith("_") && !own.startsWith(".")) {
                if (!isParquet(entry)) {
                    throw noTable(table, FileErrors.quote(own) + " in it is no Parquet file");
                }
                parts.add(new Part(entry, entry.toString(), keys));
            }
        }
    }

    /** Numbers in names count as numbers, since Dask's part.10 follows its part.9. */
    private List<Path> entries() throws IOException {
        Pattern number = Pattern.compile("\\d+");
        try (Stream<Path> entries = Files.list(file)) {
            return entries.sorted()
                    .sorted(Comparator.comparing(entry -> number.matcher(
                                    entry.getFileName().toString())
                            .replaceAll(digits ->
                                    "0".repeat(Math.max(0, 20 - digits.group().length())) + digits.group())))
                    .toList();
        } catch (IOException e) {
            throw new IOException(name + ": " + FileErrors.reason(e), e);
        }
    }

    private static boolean isParquet(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (ByteSource source = ByteSource.open(file)) {
            return source.peek(4).equals(Footer.MAGIC) || source.peek(4).equals("PARE");
        }
    }

    private static String unescape(String text) {
        String escaped = text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B");
        return text.equals("__HIVE_DEFAULT_PARTITION__") ? "" : URLDecoder.decode(escaped, StandardCharsets.UTF_8);
    }

    private static IOException noTable(String folder, String cause) {
        return new IOException(folder + " is a folder, not a file, and is not read as one Parquet table: " + cause);
    }
}
