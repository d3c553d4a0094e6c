package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.picture.CellPicture;
import org.vornet.cli.picture.PictureStyle;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.geometry.Cells;
import org.vornet.geometry.Clip;
import org.vornet.io.CellFile;
import org.vornet.model.Column;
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
        Clip clip = domain.read(terminal);
        try (Destination output = Destination.open(terminal, file, samples)) {
            VoronoiModel model = options.model(samples);
            picture.requireValues(model);
            ClipOrder.warnIfSwapped(terminal, clip, model);
            Cells cells = clip == null ? Cells.of(model) : Cells.of(model, clip);
            MapChecks.warnIfOnItsSide(terminal, model);
            if (format.endsWith("json")) {
                warnOfGaps(terminal, cells);
                CellFile.writeGeoJson(cells, output.stream());
            } else {
                MapChecks.warnIfSeveralValues(terminal, model, format);
                new CellPicture(cells, style, options.input.schema()::holdsDates)
                        .write(output.stream(), format.equals(".svg"));
            }
            output.commit();
            terminal.note(summary(cells));
        }
        return 0;
    }

    /** Several neighbours share the cell of a sample that lacks a value, so no one value can fill it. */
    private static void warnOfGaps(Terminal terminal, Cells cells) {
        List<Column> columns = cells.model().columns();
        int[] rows = cells.rows();
        for (Column column : columns.stream().skip(1).toList()) {
            if (Arrays.stream(rows).anyMatch(column::isMissing)) {
                terminal.warn("these are the cells of " + columns.get(0).name() + ", so no neighbour fills a gap in "
                        + column.name() + ", and it is null there; put it first in --values for its own cells");
            }
        }
    }

    private String summary(Cells cells) {
        int count = cells.rows().length;
        int empty = cells.model().distinctSites() - count;
        return Messages.count(count, "cell", "cells") + " in "
                + ClipOrder.describe(cells.clip(), cells.model(), options.input.schema())
                + (empty == 0 ? "" : "; " + empty + " more outside it, or too thin to hold");
    }
}
