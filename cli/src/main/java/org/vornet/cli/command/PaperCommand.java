package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vornet.cli.paper.PaperReport;
import org.vornet.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "paper",
        description = "Repeats the experiments of Wu and Xiu: charts, their numbers, rates.csv and one index.html.",
        footer = "  vornet paper -o figures")
final class PaperCommand implements Callable<Integer> {
    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            order = 1,
            description = "The folder to write in, which is made if need be.")
    Path folder = Path.of("");

    @Option(names = "--seed", paramLabel = "N", order = 2, description = "The seed of all random points. Default: 0.")
    long seed;

    @Spec
    CommandSpec command;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = Terminal.of(command);
        if (Terminal.isDash(folder) || (Files.exists(folder) && !Files.isDirectory(folder))) {
            throw new IllegalArgumentException("cannot write in " + folder + ": it is not a folder");
        }
        new PaperReport(terminal, folder, seed).write();
        terminal.note("wrote " + folder.resolve("index.html") + ", rates.csv, and each figure as .png and .csv");
        return 0;
    }
}
