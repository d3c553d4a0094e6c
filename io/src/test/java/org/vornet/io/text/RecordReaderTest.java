package org.vornet.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TextDecoder;

class RecordReaderTest {
    private static final String[] PIECES = {
        "a", "7.5", "é", "比", "😀", "§", "¢", "\"", " ", ",", ";", "\t", "\n", "\r\n", "\r"
    };

    @Property(seed = "1", tries = 300)
    void recordsComeBackWithTheirLines(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        readsBack(random, 1 + random.nextInt(20));
    }

    /** The text is several arrays long, so records of every kind lie across their ends. */
    @Property(seed = "2", tries = 3)
    void recordsComeBackAcrossBlocks(@ForAll long seed) throws IOException {
        readsBack(new Random(seed), 20_000);
    }

    private static void readsBack(Random random, int count) throws IOException {
        char delimiter = ",;\t| §".charAt(random.nextInt(6));
        String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
        List<String> expected = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        long line = 1;
        for (int record = 0; record < count; record++) {
            List<String> fields = new ArrayList<>();
            StringJoiner written = new StringJoiner(String.valueOf(delimiter));
            for (int i = random.nextInt(4); i >= 0; i--) {
                StringBuilder field = new StringBuilder(random.nextInt(1000) == 0 ? "x".repeat(100_000) : "");
                for (int k = random.nextInt(4); k > 0; k--) {
                    field.append(PIECES[random.nextInt(PIECES.length)]);
                }
                String cell = field.toString();
                boolean isBare = !cell.isEmpty()
                        && cell.chars().noneMatch(c -> c <= ' ' || c == delimiter)
                        && !cell.startsWith("\"");
                String blank = random.nextInt(4) == 0 ? " " : "";
                written.add(blank + (isBare ? cell : '"' + cell.replace("\"", "\"\"") + '"') + blank);
                fields.add(cell);
            }
            expected.add(line + " " + fields);
            line += written.toString().lines().count();
            text.append(written).append(record < count - 1 || random.nextBoolean() ? end : "");
        }
        assertThat(read(text.toString(), delimiter)).isEqualTo(expected);
    }

    private static List<String> read(String text, char delimiter) throws IOException {
        ReadSettings settings = new ReadSettings();
        ByteSource source = new ByteSource(new ByteArrayInputStream(text.getBytes(UTF_8)), "t", -1);
        RecordReader records = new RecordReader("", new TextDecoder(source, settings), delimiter, 1, settings);
        List<String> read = new ArrayList<>();
        FieldBuffer cells = new FieldBuffer(1);
        for (records.beginBlock(); records.next(cells); cells.resize(0)) {
            List<String> fields = new ArrayList<>();
            for (int cell = 0; cell < cells.size(); cell++) {
                fields.add(cells.text(cell));
            }
            read.add(records.line() + " " + fields);
            if (records.isBlockFull()) {
                records.beginBlock();
            }
        }
        return read;
    }
}
