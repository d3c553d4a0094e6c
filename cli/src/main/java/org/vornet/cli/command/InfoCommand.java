package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.JoinOptions;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.NetworkSize;
import org.vornet.io.NetworkForm;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.JoinSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "info",
        description = "Describes the samples and their network, and the kernels that this machine runs.",
        footer = "  vornet info examples/samples.csv")
final class InfoCommand implements Callable<Integer> {
    @Parameters(index = "0", arity = "0..1", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    @Nullable
    Path samples;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        if (samples != null) {
            options.input.keepDigits();
            options.input.allowJoin(new JoinOptions());
            VoronoiModel model = options.model(samples);
            printSamples(model, terminal);
            if (options.input.join().isNone()) {
                printNetworks(model, terminal);
            } else {
                printJoin(options.input.join(), terminal);
            }
            VoronoiModel auto = model.toBuilder().strategy(Strategy.AUTO).fit();
            terminal.print("auto", EnumNames.of(auto.strategy()));
            double pruning = auto.expectedPruning();
            terminal.print(
                    "expected_pruning",
                    Double.isNaN(pruning)
                            ? "not measured"
                            : String.format(Locale.ROOT, "%.1f%%", Math.floor(1000 * pruning) / 10));
        }
        terminal.print("kernels", VoronoiModel.kernels());
        terminal.print("processors", Runtime.getRuntime().availableProcessors());
        terminal.print("java", Runtime.version().toString());
        return 0;
    }

    private static void printSamples(VoronoiModel model, Terminal terminal) throws IOException {
        terminal.print("rows", model.size());
        if (model.count() < model.size()) {
            terminal.print("rows_taking_part", model.count());
        }
        terminal.print("distinct_sites", model.distinctSites());
        terminal.print("dimension", model.dimension());
        terminal.print("coordinates", Messages.list(model.axisNames()));
        terminal.print("values", model.columns().isEmpty() ? "none" : Messages.list(Messages.names(model.columns())));
        terminal.print("k", model.k());
        if (model.k() > 1 && !model.columns().isEmpty()) {
            List<String> rules = IntStream.range(0, model.columns().size())
                    .mapToObj(column -> EnumNames.of(model.combine(column)))
                    .toList();
            terminal.print("combine", Messages.list(rules));
        }
        if (model.inverseDistance() > 0) {
            terminal.print("inverse_distance", model.inverseDistance());
        }
        terminal.print("ties", EnumNames.of(model.ties()));
        terminal.print("metric", EnumNames.of(model.metric()));
        terminal.print("scale", EnumNames.of(model.scale()));
        if (Double.isFinite(model.maxDistance())) {
            terminal.print("max_distance", model.maxDistance());
        }
    }

    private static void printJoin(JoinSettings join, Terminal terminal) throws IOException {
        terminal.print("by", join.keys().isEmpty() ? "none" : Messages.list(Messages.names(join.keys())));
        terminal.print("direction", EnumNames.of(join.direction()));
    }

    private static void printNetworks(VoronoiModel model, Terminal terminal) throws IOException {
        for (NetworkForm form : NetworkForm.values()) {
            if (form.existsFor(model)) {
                NetworkSize size = form.size(model);
                terminal.print(EnumNames.of(form) + "_first_layer", size.firstLayer());
                terminal.print(EnumNames.of(form) + "_neurons", size.neurons());
                terminal.print(EnumNames.of(form) + "_weights", size.weights());
            }
        }
    }
}
