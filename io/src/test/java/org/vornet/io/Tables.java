package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.vornet.core.Decimals;
import org.vornet.core.TieRule;
import org.vornet.io.table.Rows;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** Reads tables from bytes, for tests. */
final class Tables {
    private Tables() {}

    static Table open(byte[] bytes, ReadOptions options) throws IOException {
        return Table.open(new ByteArrayInputStream(bytes), "t", options);
    }

    /** Returns the names, then every row's cells. */
    static List<List<String>> cells(Table table) throws IOException {
        List<List<String>> all = new ArrayList<>(List.of(table.columnNames()));
        for (Rows rows = table.reader.next(3); rows != null; rows = table.reader.next(3)) {
            for (int row = 0; row < rows.size; row++) {
                List<String> cells = new ArrayList<>();
                for (int column = 0; column < table.reader.width(); column++) {
                    cells.add(rows.text(row, column));
                }
                all.add(cells);
            }
        }
        return all;
    }

    static VoronoiModel model(byte[] bytes, ReadOptions options) throws IOException {
        try (Table table = open(bytes, options)) {
            return Samples.read(table, List.of(), List.of(), false)
                    .builder(TieRule.FIRST)
                    .fit();
        }
    }

    /** Reads samples with the default columns, and writes them as "x y > v | 1 2 > 3 | ...", with - for no value. */
    static String samples(byte[] bytes, ReadOptions options) throws IOException {
        VoronoiModel model = model(bytes, options);
        Column values = model.columns().get(0);
        StringBuilder text = new StringBuilder(String.join(" ", model.axisNames()) + " > " + values.name());
        for (int row = 0; row < model.size(); row++) {
            text.append(" |");
            for (double x : model.site(row)) {
                text.append(' ').append(Decimals.toString(x));
            }
            text.append(" > ").append(values.isMissing(row) ? "-" : values.text(row));
        }
        return text.toString();
    }

    static String samples(String text) throws IOException {
        return samples(text.getBytes(UTF_8), ReadOptions.DETECT);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }
}
