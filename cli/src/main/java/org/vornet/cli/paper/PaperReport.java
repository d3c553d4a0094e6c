package org.vornet.cli.paper;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.vornet.cli.paper.Experiment.Result;
import org.vornet.cli.picture.PngCanvas;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Progress;
import org.vornet.cli.terminal.Terminal;

/** Runs every experiment, and fills a folder with the charts, their numbers and the page that holds them all. */
public final class PaperReport {
    private final Terminal terminal;
    private final Path folder;
    private final long seed;

    public PaperReport(Terminal terminal, Path folder, long seed) {
        this.terminal = terminal;
        this.folder = folder;
        this.seed = seed;
    }

    public void write() throws IOException {
        PngCanvas.requireFonts();
        Files.createDirectories(folder);
        try (Destination index = Destination.open(terminal, folder.resolve("index.html"))) {
            List<Result> results = run();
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
    }

    private List<Result> run() {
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
        try (Destination output = Destination.open(terminal, folder.resolve(name))) {
            output.stream().write(bytes);
            output.commit();
        }
    }
}
