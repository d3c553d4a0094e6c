package org.vornet.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.List;
import java.util.Random;

/** Damages files at random, for the readers' properties. */
final class DamagedFiles {
    /** The name that {@link Tables#open} gives a file, as a word of its own, and then a cause. */
    private static final String NAMES_THE_FILE = "(?s)t[ ,:].{10,}";

    private DamagedFiles() {}

    /** Changes a byte of a file many times. Each copy must be read, or be refused by name. Returns how many were refused. */
    static int refusals(byte[] whole, int trials) {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? bytes[random.nextInt(bytes.length)] : (byte) random.nextInt();
            try {
                cells(bytes);
            } catch (IOException e) {
                assertThat(e).hasMessageMatching(NAMES_THE_FILE);
                refused++;
            }
        }
        return refused;
    }

    static List<List<String>> cells(byte[] bytes) throws IOException {
        try (Table table = Tables.open(bytes, ReadOptions.DETECT)) {
            return Tables.cells(table);
        }
    }

    static void isRefused(byte[] bytes, String cause) {
        assertThatIOException()
                .isThrownBy(() -> cells(bytes))
                .withMessageMatching(NAMES_THE_FILE)
                .withMessageContaining(cause);
    }
}
