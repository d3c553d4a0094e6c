package org.vornet.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void theOldFileStandsUntilTheCommit() throws IOException {
        Path file = Files.writeString(folder.resolve("out"), "old");
        try (AtomicFile abandoned = AtomicFile.create(file)) {
            abandoned.stream().write("lost".getBytes(UTF_8));
        }
        try (AtomicFile next = AtomicFile.create(file)) {
            next.stream().write("new".getBytes(UTF_8));
            assertThat(file).hasContent("old");
            next.commit();
        }
        assertThat(file).hasContent("new");
        assertThat(folder.toFile().list()).containsExactly("out");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX permissions")
    void linksAndPermissionsAreKept() throws IOException {
        Path file = Files.writeString(folder.resolve("private"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("private"));
        try (AtomicFile next = AtomicFile.create(link)) {
            next.stream().write("new".getBytes(UTF_8));
            next.commit();
        }
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }

    @Test
    void aMissingFolderIsNamed() {
        Path file = folder.resolve("absent/out");
        assertThatIOException()
                .isThrownBy(() -> AtomicFile.create(file))
                .withMessage("cannot write " + file + ": no such file or folder");
    }
}
