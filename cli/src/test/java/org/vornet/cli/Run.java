package org.vornet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** What one run of the command line gave. */
record Run(int status, String out, String err) {
    /** Runs a command whose words are split at blanks, and in which each {@code {}} stands for the next file. */
    static Run vornet(String command, Object... files) {
        return piped("", command, files);
    }

    static Run piped(String stdin, String command, Object... files) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Vornet.run(new ByteArrayInputStream(stdin.getBytes(UTF_8)), out, err, words(command, files));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    static String[] words(String command, Object... files) {
        String[] words = command.isEmpty() ? new String[0] : command.split(" ", -1);
        int next = 0;
        for (int i = 0; i < words.length; i++) {
            words[i] = words[i].equals("{}") ? files[next++].toString() : words[i];
        }
        return words;
    }

    /** Returns the lines of stdout of a run that must have succeeded. */
    List<String> lines() {
        assertThat(status).as(err).isZero();
        return out.lines().toList();
    }

    /** Returns a column of the rows below the header, counted from the last, which is 1. */
    List<String> column(int fromEnd) {
        return lines().stream()
                .skip(1)
                .map(line -> Arrays.asList(line.split(",", -1)))
                .map(cells -> cells.get(cells.size() - fromEnd))
                .toList();
    }

    void isRefused(String... causes) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(causes).doesNotContain("\tat ");
    }
}
