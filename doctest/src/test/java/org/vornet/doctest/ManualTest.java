package org.vornet.doctest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual. -Dpage=guide picks one page. */
class ManualTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** Each of these pages is run by its own module, which alone has its library on the class path. */
    private static final List<Path> ADAPTERS_PAGES =
            List.of(ROOT.resolve("docs/spark.md"), ROOT.resolve("docs/langchain4j.md"));

    private static Path launcher;

    /** Lays out the real launcher, with a lib folder whose one jar points at the classes under test. */
    @BeforeAll
    static void install(@TempDir Path home) throws IOException, InterruptedException {
        launcher = Files.copy(
                ROOT.resolve("cli/src/dist/bin/vornet"),
                Files.createDirectory(home.resolve("bin")).resolve("vornet"),
                StandardCopyOption.COPY_ATTRIBUTES);
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes()
                .put(
                        Attributes.Name.CLASS_PATH,
                        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        Path jar = Files.createDirectory(home.resolve("lib")).resolve("classes.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();

        // The first run saves the classes. Pages that start together would each do that.
        ProcessBuilder first = new ProcessBuilder(launcher.toString(), "--version");
        assertThat(Processes.start(first).waitFor()).isZero();
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> top = Files.list(ROOT);
                Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(top, docs)
                    .filter(page -> page.toString().endsWith(System.getProperty("page", "") + ".md"))
                    .filter(page -> !ADAPTERS_PAGES.contains(page))
                    .map(ROOT::relativize)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pages")
    @Execution(ExecutionMode.CONCURRENT)
    void runsAsWritten(Path page, @TempDir Path folder) throws Exception {
        Files.createSymbolicLink(folder.resolve("vornet"), launcher);
        try (Stream<Path> examples = Files.walk(ROOT.resolve("examples"))) {
            for (Path example : examples.toList()) {
                Files.copy(example, folder.resolve(ROOT.relativize(example)));
            }
        }
        assertThat(Page.faults(ROOT.resolve(page), folder, List.of("--add-modules=jdk.incubator.vector")))
                .isEmpty();
    }
}
