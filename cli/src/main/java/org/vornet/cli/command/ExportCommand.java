package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.OutputNames;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.NetworkForm;
import org.vornet.io.OnnxExport;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Writes the network as ONNX, with the input queries and the outputs values, row and fired."
                + " Other runtimes round, so near a boundary they may differ from Vornet.",
        footer = "  vornet export examples/samples.csv --form pruned -o rain.onnx")
final class ExportCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            order = 1,
            description = "The ONNX file to write; - is stdout.")
    Path file = Path.of("");

    @Option(
            names = "--form",
            paramLabel = "FORM",
            order = 2,
            completionCandidates = Forms.class,
            description = "compact (default; 2n + 1 neurons), pruned (under 7n; 1 or 2 dimensions) or paper (n^2).")
    NetworkForm form = NetworkForm.COMPACT;

    @Option(names = "--float32", order = 3, description = "Take queries and compute in float32, not float64.")
    boolean isFloat32;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        options.input.forbidSphere();
        if (form == NetworkForm.PRUNED) {
            options.forbidHigherOrders(
                    "the pruned form compares only samples whose cells touch, which finds just the nearest");
        }
        if (options.fill != null && options.numericFill() == null) {
            throw new IllegalArgumentException(
                    "an ONNX graph carries only a number as its --fill, not " + options.fill);
        }
        if (OutputNames.isOfAnotherFormat(file, ".onnx", ".pb")) {
            terminal.warn(file + " will hold ONNX; export writes no other format");
        }
        try (Destination output = Destination.open(terminal, file, samples)) {
            VoronoiModel model = options.model(samples);
            OnnxExport export = isFloat32 ? OnnxExport.float32(model, form) : OnnxExport.float64(model, form);
            if (isFloat32) {
                warnOfMergedSites(model, terminal);
                if (form == NetworkForm.COMPACT && NetworkForm.PRUNED.existsFor(model)) {
                    terminal.note(
                            "float32 scores blur the boundaries of close sites; --form pruned keeps them sharper");
                }
            }
            export.writeTo(output.stream());
            output.commit();
            terminal.note("wrote the " + EnumNames.of(form) + " form in " + export.size() + " bytes");
        }
        return 0;
    }

    private static void warnOfMergedSites(VoronoiModel model, Terminal terminal) {
        int distinct = distinctSites(model, x -> x);
        int left = distinctSites(model, x -> (double) (float) x);
        if (left < distinct) {
            terminal.warn("float32 tells only " + left + " of the " + distinct + " distinct sites apart, and queries"
                    + " no better; leave out --float32, or subtract an origin from the coordinates");
        }
    }

    private static int distinctSites(VoronoiModel model, DoubleUnaryOperator rounding) {
        double[] sites = IntStream.range(0, model.size())
                .mapToObj(model::site)
                .flatMapToDouble(Arrays::stream)
                .map(rounding)
                .toArray();
        return VoronoiModel.builder(sites, model.dimension())
                .skipInvalidSites(true)
                .strategy(Strategy.NETWORK) // It has nothing to build.
                .fit()
                .distinctSites();
    }

    static final class Forms extends EnumNames {
        Forms() {
            super(NetworkForm.values());
        }
    }
}
