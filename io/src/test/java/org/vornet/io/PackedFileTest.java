package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.vornet.io.table.ByteSource;

class PackedFileTest {
    /** Unpacks so many members of a megabyte, each blank but for some random bytes, and returns the megabytes. */
    private static int unpack(int members, int randomBytes) throws IOException {
        byte[] text = " ".repeat(1 << 20).getBytes(UTF_8);
        byte[] noise = new byte[randomBytes];
        new Random(1).nextBytes(noise);
        System.arraycopy(noise, 0, text, 0, randomBytes);
        byte[] member = Tables.gzip(text);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int i = 0; i < members; i++) {
            packed.write(member);
        }
        int read = 0;
        try (ByteSource source = new ByteSource(new ByteArrayInputStream(packed.toByteArray()), "t", -1)) {
            source.unpack();
            while (source.read(text, 0, text.length) > 0) {
                read++;
            }
        }
        return read;
    }

    @Test
    void onlyWhatGrowsBothLargeAndFarIsRefused() throws IOException {
        assertThat(unpack(100, 0)).isEqualTo(100);
        assertThat(unpack(140, 6000)).isEqualTo(140);
        assertThatIOException().isThrownBy(() -> unpack(3000, 0)).withMessageContainingAll("t: ", "200 times", "zcat");
    }
}
