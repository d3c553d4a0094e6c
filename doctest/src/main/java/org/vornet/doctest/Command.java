package org.vornet.doctest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One {@code $} line of a {@code console} block, with the output shown under it. */
record Command(int line, String text, Expected expected) {
    static final String PROMPT = "$ ";

    /** What a shell reports of a program whose reader, such as {@code head}, left early. */
    private static final int BROKEN_PIPE = 141;

    /** Splits a block that starts with a prompt. A backslash at the end of a command's line continues it. */
    static List<Command> allIn(Block block) {
        List<String> lines = block.lines();
        List<Command> commands = new ArrayList<>();
        int at = 0;
        while (at < lines.size()) {
            int start = at++;
            while (at < lines.size() && lines.get(at - 1).endsWith("\\")) {
                at++;
            }
            int output = at;
            while (at < lines.size() && !lines.get(at).startsWith(PROMPT)) {
                at++;
            }
            String text = String.join("\n", lines.subList(start, output)).substring(PROMPT.length());
            commands.add(new Command(block.line() + start, text, new Expected(lines.subList(output, at))));
        }
        return commands;
    }

    /** Runs it and tells what went wrong. It may exit with an error only where the page shows what it then prints. */
    Optional<String> run(Path folder, Path logs) throws IOException, InterruptedException {
        Path out = logs.resolve("command.out");
        Path err = logs.resolve("command.err");
        Process process = Processes.start(new ProcessBuilder("bash", "-o", "pipefail", "-c", text)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile()));
        process.getOutputStream().close();
        int status = process.waitFor();
        String output = new String(Files.readAllBytes(out), UTF_8);
        boolean succeeded = status == 0 || status == BROKEN_PIPE;
        if (expected.isOpen() ? succeeded : expected.matches(output)) {
            return Optional.empty();
        }
        return Optional.of("$ %s\nexited with %d\n-- the page shows\n%s\n-- it printed\n%s-- and on stderr\n%s"
                .formatted(text, status, expected, output, Files.readString(err)));
    }
}
