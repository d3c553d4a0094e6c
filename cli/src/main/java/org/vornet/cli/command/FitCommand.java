package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.vornet.cli.input.JoinOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.input.StoredTypes;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.OutputNames;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Saves a model, which every command takes in place of SAMPLES.",
        footer = "  vornet fit examples/samples.csv --ties mean -o rain.vornet")
final class FitCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            order = 1,
            description = "The model file to write, by custom with a name in .vornet.")
    Path file = Path.of("");

    @Mixin
    ModelOptions options;

    @Mixin
    JoinOptions join;

    @Mixin
    CrsOption crs;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        if (Terminal.isDash(file) || Destination.isPacked(file)) {
            throw new IllegalArgumentException("a model is written to a plain file, not to stdout or a .gz");
        }
        if (options.fill != null && options.numericFill() == null) {
            throw new IllegalArgumentException(
                    "a model keeps only a number as its --fill; give " + options.fill + " to predict instead");
        }
        if (OutputNames.isOfAnotherFormat(file, ".vornet")) {
            terminal.warn(file + " will hold a model in Vornet's own format, whose name ends in .vornet by custom");
        }
        Destination.open(terminal, file, samples).close(); // A bad path fails before the work.
        options.input.keepDigits();
        options.input.allowJoin(join);
        VoronoiModel model = crs.applyTo(options.model(samples), terminal);
        try {
            options.input
                    .join()
                    .storeIn(StoredTypes.storeIn(model, options.input.storedTypes()))
                    .save(file);
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
        terminal.note("saved " + file);
        return 0;
    }
}
