package org.vornet.doctest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A page's {@code java} blocks, as one method in a JVM of its own.
 *
 * <p>Around each block the method writes a zero byte and waits for a byte in answer, so that the page's commands can
 * run in between. Every statement keeps its line number, so the compiler's messages and stack traces point into the
 * page.
 */
final class Snippets implements AutoCloseable {
    private static final List<String> LIBRARY_PACKAGES = List.of(
            "org.vornet.core",
            "org.vornet.simd",
            "org.vornet.index",
            "org.vornet.model",
            "org.vornet.geometry",
            "org.vornet.io",
            "org.vornet.spark",
            "org.locationtech.jts.geom");
    private static final String PAUSE = "System.out.write(0); System.out.flush(); if (System.in.read() < 0) return; ";

    private final Process process;
    private final Path errors;
    private boolean started;

    Snippets(List<Block> blocks, Path folder, Path logs, List<String> jvmOptions) throws IOException {
        Path source = Files.writeString(logs.resolve("Snippets.java"), source(blocks));
        errors = logs.resolve("snippets.err");
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-ea", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), source.toString()));
        process = Processes.start(
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile()));
    }

    private static String source(List<Block> blocks) {
        StringBuilder imports = new StringBuilder();
        Stream.concat(
                        Stream.of("java.util", "java.nio.file"),
                        LIBRARY_PACKAGES.stream().filter(Snippets::isOnClassPath))
                .forEach(name -> imports.append("import ").append(name).append(".*; "));
        StringBuilder body = new StringBuilder();
        int line = 1;
        for (Block block : blocks) {
            body.append(PAUSE).append("\n".repeat(block.line() - line));
            for (String text : block.lines()) {
                (text.startsWith("import ") ? imports : body).append(text);
                body.append('\n');
            }
            line = block.line() + block.lines().size();
        }
        return imports + "class Snippets { public static void main(String[] $) throws Throwable { " + body + PAUSE
                + "} }";
    }

    private static boolean isOnClassPath(String packageName) {
        return ClassLoader.getSystemResource(packageName.replace('.', '/')) != null;
    }

    /** Runs the next block, which is the one given, and tells what went wrong. */
    Optional<String> run(Block block) throws IOException, InterruptedException {
        if (!started && readToPause().isEmpty()) {
            return Optional.of("the page's Java does not compile\n" + errors());
        }
        started = true;
        process.getOutputStream().write(0);
        process.getOutputStream().flush();
        Optional<String> output = readToPause();
        if (output.isEmpty()) {
            return Optional.of("the snippet did not run to its end\n" + errors());
        }
        Expected expected = new Expected(block.output());
        return output.filter(text -> !expected.matches(text))
                .map(text -> "-- the page shows\n" + expected + "\n-- the snippet printed\n" + text);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    private Optional<String> readToPause() throws IOException {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        for (int next; (next = process.getInputStream().read()) >= 0; output.write(next)) {
            if (next == 0) {
                return Optional.of(output.toString(UTF_8));
            }
        }
        return Optional.empty();
    }

    private String errors() throws IOException, InterruptedException {
        process.waitFor();
        return Files.readString(errors);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
