package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.picture.CellPicture;
import org.vornet.cli.picture.PictureStyle;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.geometry.ArealMeans;
import org.vornet.geometry.Cells;
import org.vornet.io.CellFile;
import org.vornet.io.geojson.ClipReader;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "cells",
        description = "Writes the Voronoi cells, with their values and areas, as GeoJSON or a picture.",
        footer = "  vornet cells examples/samples.csv --clip examples/catchment.geojson -o rain.png")
final class CellsCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 1,
            description = "A .geojson, .svg or .png file. Default: GeoJSON on stdout.")
    @Nullable
    Path file;

    @Mixin
    ClipOption domain;

    @Mixin
    PictureOptions picture;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        options.input.forbidSphere();
        options.forbidHigherOrders(
                "cells writes the area where each sample is the nearest (grid draws the function for any k)");
        String format = MapChecks.format(file, ".geojson", ".json", ".svg", ".png");
        PictureStyle style = picture.style(!format.endsWith("json"));
        ClipReader.Contents read = domain.read(terminal, false);
        try (Destination output = Destination.open(terminal, file, samples)) {
            MapInput map = MapInput.of(options, samples, domain, read);
            VoronoiModel model = map.model();
            picture.requireValues(model);
            Cells cells = Cells.of(model, map.clipOrDefault());
            boolean hasOwnWeights =
                    format.endsWith("json") && ArealMeans.columnsByGaps(model).size() > 1;
            if (hasOwnWeights) {
                terminal.warn("the value columns differ in their gaps, so each has its own weights, as in weight_"
                        + model.columns().get(1).name() + "; vornet mean gives their areal means");
            }
            if (format.endsWith("json")) {
                CellFile.writeGeoJson(cells, output.stream());
            } else {
                MapChecks.warnIfSeveralValues(terminal, model, format);
                new CellPicture(cells, style, options.input.schema()::holdsDates)
                        .write(output.stream(), format.equals(".svg"));
            }
            output.commit();
            terminal.note(summary(cells, hasOwnWeights));
        }
        return 0;
    }

    private String summary(Cells cells, boolean isOfFirstColumn) {
        int count = cells.rows().length;
        int empty = cells.model().distinctSites() - count;
        return Messages.count(count, "cell", "cells")
                + (isOfFirstColumn ? " of " + cells.model().columns().get(0).name() : "") + " in "
                + ClipOrder.describe(cells.clip(), cells.model(), options.input.schema())
                + (empty == 0 ? "" : "; " + empty + " more outside it, or too thin to hold");
    }
}
