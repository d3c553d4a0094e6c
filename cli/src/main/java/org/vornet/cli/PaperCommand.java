package org.vornet.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.vornet.cli.Experiment.Result;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "paper",
        description = "Repeats the experiments of Wu and Xiu: charts, their numbers, rates.csv and one index.html.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footerHeading = "%nExample:%n",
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
        Terminal terminal = Vornet.terminal(command);
        if (Terminal.isDash(folder) || (Files.exists(folder) && !Files.isDirectory(folder))) {
            throw new IllegalArgumentException("cannot write in " + folder + ": it is not a folder");
        }
        PngCanvas.requireFonts();
        Files.createDirectories(folder);
        try (Output index = Output.open(terminal, folder.resolve("index.html"))) {
            List<Result> results = run(terminal);
            PaperPage page = new PaperPage(results, seed);
            for (PaperFigure figure : figures(results)) {
                byte[] png = figure.png();
                write(figure.name() + ".png", png);
                write(figure.name() + ".csv", figure.csv().getBytes(StandardCharsets.UTF_8));
                page.add(figure, png);
            }
            write("rates.csv", rates(results).getBytes(StandardCharsets.UTF_8));
            index.stream().write(page.html().getBytes(StandardCharsets.UTF_8));
            index.commit();
        }
        terminal.note("wrote " + folder.resolve("index.html") + ", rates.csv, and each figure as .png and .csv");
        return 0;
    }

    private List<Result> run(Terminal terminal) {
        List<Experiment> experiments = Experiment.all();
        List<Result> results = new ArrayList<>();
        try (Progress progress = terminal.progress("paper")) {
            for (Experiment experiment : experiments) {
                results.add(experiment.run(seed));
                progress.update(results.size(), experiments.size());
            }
        }
        return results;
    }

    /** Returns the figures in the paper's order, which shows a function of one variable before its errors. */
    private List<PaperFigure> figures(List<Result> results) {
        List<PaperFigure> figures = new ArrayList<>();
        for (Result result : results) {
            PaperFunction function = result.experiment().function();
            if (figures.isEmpty()) {
                double[] sites = function.randomPoints(32, new SplittableRandom(seed));
                figures.add(PaperFigure.approximation("sine-1d-fit", function, sites, "random"));
            } else if (result.experiment().name().equals("jump-1d")) {
                double[] sites = PaperFunction.evenPoints(1024, 0.5);
                figures.add(PaperFigure.approximation("jump-1d-fit", function, sites, "uniform"));
            }
            figures.add(PaperFigure.errors(result));
        }
        return figures;
    }

    private static String rates(List<Result> results) {
        StringBuilder csv = new StringBuilder("experiment,d,smooth,fitted_rate,expected_rate\n");
        for (Result result : results) {
            Experiment experiment = result.experiment();
            PaperFunction function = experiment.function();
            csv.append(experiment.name() + "," + function.dimension() + "," + function.isSmooth() + ",")
                    .append(PaperFigure.numbers(Math.rint(1000 * result.rate()) / 1000, experiment.expectedRate()));
        }
        return csv.toString();
    }

    private void write(String name, byte[] bytes) throws IOException {
        try (Output output = Output.open(Vornet.terminal(command), folder.resolve(name))) {
            output.stream().write(bytes);
            output.commit();
        }
    }
}
