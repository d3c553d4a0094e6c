package org.vornet.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NpySpellingsTest {
    @ParameterizedTest
    @CsvSource({
        "<d, 000000000000f83f, 1.5",
        ">d, 3ff8000000000000, 1.5",
        "=f8, 000000000000f83f, 1.5",
        "float64, 000000000000f83f, 1.5",
        "double, 000000000000f83f, 1.5",
        "f, 0000c03f, 1.5",
        "float32, 0000c03f, 1.5",
        "u1, ff, 255",
        "b, ff, -1",
        "uint16, ffff, 65535",
        ">h, fffe, -2",
        "|i4, feffffff, -2",
        "<q, feffffffffffffff, -2",
        "uint64, ffffffffffffffff, 18446744073709551615"
    })
    void aTypeIsReadAsNumPyReadsItsSpelling(String type, String data, String expected) throws IOException {
        String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (1,)}\n";
        String file = "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header
                + new String(HexFormat.of().parseHex(data), ISO_8859_1);
        assertThat(DamagedFiles.cells(file.getBytes(ISO_8859_1)).get(1)).containsExactly(expected);
    }
}
