package org.vornet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.piped;
import static org.vornet.cli.Run.vornet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;

class VornetTest extends Folder {
    static final List<String> COMMANDS = Vornet.COMMANDS;

    @ParameterizedTest
    @FieldSource("COMMANDS")
    void everyCommandHasAnExampleAndIsInTheReference(String command) throws IOException {
        String help = String.join("\n", vornet(command + " --help").lines());
        assertThat(help).containsPattern("Examples?:\n  vornet " + command);
        assertThat(vornet("help " + command).out())
                .isEqualTo(vornet(command + " --help").out());
        assertThat(vornet("--help").out()).contains("  " + command + " ");
        assertThat(Files.readString(Path.of("../docs/commands.md"))).contains("| [`" + command + " ");
        assertThat(Files.readString(Path.of("../docs/commands.md")))
                .contains(Pattern.compile("--[a-z-]+")
                        .matcher(help)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|a command is needed",
                "predct|Did you mean",
                "predict -|QUERIES",
                "predict - -|only one file can be -",
                "predict absent.csv -|absent.csv: no such file",
                "info - --ties best|--ties takes first, sum, mean, vote or error, not best",
                "info - --threads 0|--threads must be 1 or more",
                "info - --max-distance -1|--max-distance must be 0 or more",
                "info - --encoding elvish|no encoding is called elvish",
                "info - --coords 1-9|has columns 1 to 2",
                "predict - q --show row -o o.npy|--show needs CSV"
            })
    void badUsageIsExplained(String command, String message) {
        piped("1,2\n", command).isRefused(message);
    }

    @Test
    void infoDescribesTheSamplesAndTheMachine() {
        assertThat(piped("1,5\n1,6\n2,7\n", "info - --strategy sweep").lines())
                .contains("rows: 3", "distinct_sites: 2", "dimension: 1")
                .anyMatch(line -> line.matches("auto: (scan|tree)"));
        assertThat(vornet("info").out()).containsPattern("^kernels: vector \\d+-bit");
    }

    @Test
    void aFullDiskIsAnErrorAndAClosedPipeIsNot() throws IOException {
        predictInto("No space left on device").isRefused("cannot write to stdout: No space left on device");
        assertThat(predictInto("Broken pipe")).isEqualTo(new Run(0, "", ""));
    }

    private Run predictInto(String failure) throws IOException {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(failure);
            }
        };
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Vornet.run(
                InputStream.nullInputStream(), out, err, Run.words("predict {} {} -q", samples(), samples()));
        return new Run(status, "", err.toString(UTF_8));
    }
}
