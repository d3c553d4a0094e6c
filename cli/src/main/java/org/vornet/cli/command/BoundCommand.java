package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;
import org.vornet.geometry.ErrorBound;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bound",
        description = "Prints the paper's bound on the L2 error, the largest cell diameter, and where to sample next.",
        footer = "  vornet bound examples/samples.csv --lipschitz 200 --clip 0,0,10,7")
final class BoundCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = "--lipschitz",
            required = true,
            paramLabel = "L",
            order = 1,
            description = "The most that the true function changes over a unit of distance.")
    double lipschitz;

    @Mixin
    ClipOption domain;

    @Option(
            names = "--draws",
            paramLabel = "N",
            order = 20,
            description =
                    "Above two dimensions, the number of random points in the estimate. Default: ${DEFAULT-VALUE}.")
    int draws = ErrorBound.DEFAULT_DRAWS;

    @Option(names = "--seed", paramLabel = "N", order = 21, description = "The seed of those points. Default: 0.")
    long seed;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        options.input.forbidSphere();
        options.forbidHigherOrders("the bound is the paper's theorem for the value of the one nearest sample");
        MapInput map = MapInput.of(options, samples, domain, domain.read(terminal, false));
        VoronoiModel model = map.model();
        Clip clip = map.clipOrDefault();
        TimeForecast.warnIfLong(terminal, model, model.dimension() > 2 ? draws : 0);
        ErrorBound bound = ErrorBound.of(model, clip, lipschitz, draws, seed);
        if (model.dimension() <= 4) {
            terminal.note("domain: " + ClipOrder.describe(clip, model, options.input.schema()));
        }
        terminal.print("l2_bound", bound.l2Bound());
        if (bound.isEstimate()) {
            terminal.print("standard_error", bound.standardError());
        }
        terminal.print("max_diameter", bound.maxDiameter());
        double[] worst = bound.worstPoint();
        terminal.print(
                "worst_point",
                Arrays.stream(map.isTurned() ? new double[] {worst[1], worst[0]} : worst)
                        .mapToObj(Decimals::toString)
                        .collect(Collectors.joining(",")));
        terminal.print("worst_distance", bound.worstDistance());
        terminal.print(
                "method",
                bound.isEstimate()
                        ? "Monte Carlo estimate from " + draws + " points with seed " + seed
                                + "; the true max_diameter and worst_distance may be larger"
                        : "closed form");
        return 0;
    }
}
