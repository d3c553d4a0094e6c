package org.vornet.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class StagedFileTest {
    /** Starts a file, says so, and waits to be stopped. */
    static final class Writer {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            StagedFile.create(Path.of(arguments[0]));
            System.out.println();
            Thread.sleep(60_000);
        }

        private Writer() {}
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "a process is ended there with no signal")
    void aSignalLeavesNothingBehind(@TempDir Path folder) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("model"), "old");
        Process writer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Writer.class.getName(),
                        file.toString())
                .start();
        try {
            assertThat(writer.getInputStream().read()).isEqualTo('\n');
            assertThat(folder.toFile().list()).hasSize(2);
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(folder.toFile().list()).containsExactly("model");
        assertThat(file).hasContent("old");
    }
}
