package org.vornet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QueryStreamTest extends Folder {
    /** Stops a run at its first warning. */
    private static final class Warned extends RuntimeException {
        private static final long serialVersionUID = 1;

        Warned(String warning) {
            super(warning);
        }
    }

    @Test
    void aJobOfHoursSaysSoBeforeItsFirstQuery() throws IOException {
        Path samples = file(
                "s.csv", IntStream.range(0, 50_000).mapToObj(i -> i + ",1\n").collect(Collectors.joining()));
        String[] words = Run.words("predict {} {} -q --strategy network", samples, file("q.csv", "7\n".repeat(5000)));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        OutputStream err = new ByteArrayOutputStream() {
            private String first = "";

            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                first = first.isEmpty() ? new String(bytes, offset, length, UTF_8) : first;
                throw new Warned(first);
            }
        };
        assertThatThrownBy(() -> Vornet.run(InputStream.nullInputStream(), out, err, words))
                .isInstanceOf(Warned.class)
                .hasMessageContainingAll("hours", "--strategy tree");
        assertThat(out.size()).isZero();
    }

    @Test
    void aShortJobOnAStreamDoesNot() throws IOException {
        Path samples =
                file("s.csv", IntStream.range(0, 2000).mapToObj(i -> i + ",1\n").collect(Collectors.joining()));
        Run run = Run.piped("7\n", "predict {} - -q --strategy network", samples);
        assertThat(run.column(1)).containsExactly("1");
        assertThat(run.err()).isEmpty();
    }
}
