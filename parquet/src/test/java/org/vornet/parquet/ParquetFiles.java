package org.vornet.parquet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.vornet.core.Decimals;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.parquet.table.ParquetFormat;

/** Reads Parquet files as Vornet does and as DuckDB does, for tests. */
final class ParquetFiles {
    private static Connection duck;

    private ParquetFiles() {}

    static TableReader open(Path file, List<String> warnings) throws IOException {
        ReadSettings settings = new ReadSettings();
        settings.warnings = warnings::add;
        ByteSource source = Files.isDirectory(file) ? ByteSource.ofFolder(file) : ByteSource.open(file);
        try {
            return new ParquetFormat().open(source, settings);
        } catch (IOException e) {
            source.close();
            throw e;
        }
    }

    /** Returns the names and then every row, with bars between the cells. A cell's number and time must fit its text. */
    static List<String> lines(Path file) throws IOException {
        try (TableReader table = open(file, new ArrayList<>())) {
            List<String> lines = new ArrayList<>(List.of(String.join("|", table.columnNames())));
            for (Rows rows = table.next(777); rows != null; rows = table.next(777)) {
                for (int row = 0; row < rows.size; row++) {
                    StringJoiner line = new StringJoiner("|");
                    for (int column = 0; column < table.width(); column++) {
                        line.add(checkedText(rows, row, column));
                    }
                    lines.add(line.toString());
                }
            }
            return lines;
        }
    }

    private static String checkedText(Rows rows, int row, int column) {
        String text = rows.text(row, column);
        if (rows.type(column) == Rows.Type.DECIMAL && !text.startsWith("a decimal")) {
            assertEquals(text.isEmpty() ? Double.NaN : Double.parseDouble(text), rows.number(row, column));
        } else if (rows.type(column) == Rows.Type.TIME) {
            String full = (text.contains("T") ? text.replace("Z", "") : text + "T00:00:00") + "Z";
            assertEquals(text.isEmpty() ? null : Instant.parse(full), rows.time(row, column));
        }
        return text;
    }

    /** Runs a statement in DuckDB, and returns its rows in the form of {@link #lines}. Each ? stands for the file. */
    static List<String> duck(String sql, Path file) throws SQLException {
        duck = duck != null ? duck : DriverManager.getConnection("jdbc:duckdb:", offline());
        try (Statement statement = duck.createStatement()) {
            if (!statement.execute(sql.replace("?", "'" + file.toString().replace("'", "''") + "'"))) {
                return List.of();
            }
            List<String> lines = new ArrayList<>();
            try (ResultSet rows = statement.getResultSet()) {
                while (rows.next()) {
                    StringJoiner line = new StringJoiner("|");
                    for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                        Object cell = rows.getObject(column);
                        boolean isFloat = cell instanceof Double || cell instanceof Float;
                        line.add(
                                cell == null
                                        ? ""
                                        : isFloat ? Decimals.toString(((Number) cell).doubleValue()) : cell.toString());
                    }
                    lines.add(line.toString());
                }
            }
            return lines;
        }
    }

    private static Properties offline() {
        Properties settings = new Properties();
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("enable_external_file_cache", "false");
        settings.setProperty("threads", "1");
        return settings;
    }
}
