package org.vornet.doctest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Runs a Markdown page's {@code java} and {@code console} blocks, in order and in one folder. */
public final class Page {
    /** A language that is not listed is a fault, so that a misspelt one cannot keep a block from being run. */
    private static final Set<String> NOT_RUN = Set.of("", "sh", "bat", "text", "csv", "json", "xml", "python");

    private Page() {}

    /**
     * Returns the page's faults, each starting with its file name and line. The snippets see this JVM's class path.
     *
     * @param folder the working directory of the snippets and commands
     * @param jvmOptions options for the JVM that runs the snippets
     */
    public static List<String> faults(Path page, Path folder, List<String> jvmOptions)
            throws IOException, InterruptedException {
        List<Block> blocks = Block.allIn(Files.readString(page));
        List<Block> java =
                blocks.stream().filter(block -> block.language().equals("java")).toList();
        Path logs = Files.createTempDirectory(folder, ".logs");
        List<String> faults = new ArrayList<>();
        try (Snippets snippets = java.isEmpty() ? null : new Snippets(java, folder, logs, jvmOptions)) {
            for (Block block : blocks) {
                String place = page.getFileName() + ":" + block.line() + ": ";
                if (snippets != null && block.language().equals("java")) {
                    if (block.equals(java.get(0)) || snippets.isAlive()) {
                        snippets.run(block).ifPresent(fault -> faults.add(place + fault));
                    }
                } else if (!block.language().equals("console")) {
                    if (!NOT_RUN.contains(block.language())) {
                        faults.add(place + "unknown language " + block.language());
                    }
                } else if (block.lines().isEmpty() || !block.lines().get(0).startsWith(Command.PROMPT)) {
                    faults.add(place + "a console block must start with " + Command.PROMPT);
                } else {
                    for (Command command : Command.allIn(block)) {
                        command.run(folder, logs)
                                .ifPresent(
                                        fault -> faults.add(page.getFileName() + ":" + command.line() + ": " + fault));
                    }
                }
            }
        }
        return faults;
    }
}
