package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.vornet.io.json.Json;

/**
 * Small files as users save them. Each folder's case.json has the words to {@code run}, the columns that the output
 * {@code gives}, a pattern for what stderr {@code says}, and for a file with two readings one that will do {@code or_says}.
 */
class InputCasesTest {
    private static final Path CASES = Path.of("src/test/resources/inputs");

    static List<Path> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void hasItsOutcome(Path folder) throws IOException {
        Map<?, ?> outcome = (Map<?, ?>) Json.parseOrNull(Files.readString(folder.resolve("case.json")));
        Object[] words = Stream.of((outcome.get("run") + " --quiet").split(" "))
                .map(word -> Files.exists(folder.resolve(word)) ? folder.resolve(word) : word)
                .toArray();
        Run run = Run.vornet("{} ".repeat(words.length).trim(), words);
        String said = run.err().replace(folder.toString(), "");
        assertThat(run.status()).as(said).isIn(0, 2);
        if (outcome.get("or_says") instanceof String other
                && pattern(other).matcher(said).find()) {
            return;
        }
        if (outcome.get("gives") instanceof Map<?, ?> columns) {
            List<List<String>> rows =
                    run.lines().stream().map(InputCasesTest::cells).toList();
            columns.forEach((name, cells) -> assertThat(rows.stream()
                            .skip(1)
                            .map(row -> row.get(rows.get(0).indexOf(name)))
                            .toList())
                    .as("%s", name)
                    .isEqualTo(cells));
        }
        if (outcome.get("says") instanceof String says) {
            assertThat(said).containsPattern(pattern(says));
        } else if (!outcome.containsKey("or_says")) {
            assertThat(said).isEmpty();
        }
    }

    private static Pattern pattern(String text) {
        return Pattern.compile(text, Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    }

    /** A comma separates cells if an even number of quotes follows it. */
    private static List<String> cells(String line) {
        return Stream.of(line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1))
                .map(cell -> cell.startsWith("\"")
                        ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"")
                        : cell)
                .toList();
    }
}
