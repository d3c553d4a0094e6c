package org.vornet.parquet.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Arrays;
import org.vornet.io.csv.FieldSink;
import org.vornet.io.table.Rows;

/** The texts of a column of numbers in one block, as bytes. */
final class SpelledNumbers {
    private static final int USUAL_LENGTH = 20;

    private final int[] starts;
    private byte[] bytes;

    SpelledNumbers(Rows rows, int column) {
        starts = new int[rows.size + 1];
        bytes = new byte[USUAL_LENGTH * rows.size];
        for (int row = 0; row < rows.size; row++) {
            byte[] digits = rows.text(row, column).getBytes(ISO_8859_1);
            starts[row + 1] = starts[row] + digits.length;
            if (starts[row + 1] > bytes.length) {
                bytes = Arrays.copyOf(bytes, starts[row + 1] + bytes.length / 4);
            }
            System.arraycopy(digits, 0, bytes, starts[row], digits.length);
        }
    }

    void write(int row, FieldSink sink) throws IOException {
        sink.verbatim(bytes, starts[row], starts[row + 1]);
    }
}
