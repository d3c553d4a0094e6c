package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.geometry.ArealMeans;
import org.vornet.io.CsvWriter;
import org.vornet.io.geojson.ClipReader;
import org.vornet.io.geojson.ClipReader.Part;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mean",
        description = "Writes the areal mean of each value column over the clip, by Thiessen's method, as CSV.",
        footer = {
            "  vornet mean examples/samples.csv --clip examples/catchment.geojson",
            "  vornet mean examples/gauges.csv --coords x,y --clip examples/basins.geojson --each"
        })
final class MeanCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 1,
            description = "The CSV file to write. Default: stdout.")
    @Nullable
    Path file;

    @Mixin
    ClipOption domain;

    @Option(
            names = "--each",
            order = 20,
            description =
                    "Write a line for each polygon of the clip's file, with its properties, not one for their union.")
    boolean isForEach;

    @Option(
            names = "--allow-formulas",
            order = 21,
            description = "Leave text that a spreadsheet would run as a formula unguarded.")
    boolean allowsFormulas;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        options.input.forbidSphere();
        options.forbidHigherOrders("mean weighs each sample by the area where it is the nearest");
        MapChecks.format(file, ".csv", ".txt");
        ClipReader.Contents read = domain.read(terminal, isForEach);
        if (isForEach && (read == null || read.parts().isEmpty())) {
            throw new IllegalArgumentException("--each needs a GeoJSON or WKT file of polygons as --clip");
        }
        try (Destination output = Destination.open(terminal, file, samples)) {
            MapInput map = MapInput.of(options, samples, domain, read);
            VoronoiModel model = withNumbersOnly(map.model());
            List<Part> parts =
                    isForEach && read != null ? read.parts() : List.of(new Part(map.clipOrDefault(), Map.of()));
            ArealMeans means =
                    ArealMeans.of(model, parts.stream().map(Part::clip).toList());
            write(new CsvWriter(output.stream(), !allowsFormulas), parts, model.columns(), means);
            output.commit();
            terminal.note((isForEach ? "means over " + Messages.count(parts.size(), "polygon", "polygons") : "the mean")
                    + " in " + ClipOrder.describe(map.clipOrDefault(), model, options.input.schema()));
        }
        return 0;
    }

    /** Leaves out labels, such as the stations' names, unless they were asked for. */
    private VoronoiModel withNumbersOnly(VoronoiModel model) {
        List<Column> labels =
                model.columns().stream().filter(column -> !column.isNumeric()).toList();
        if (labels.size() == model.columns().size()) {
            throw new IllegalArgumentException(
                    Terminal.name(samples) + " has no column of numbers to take the mean of; --values chooses them");
        }
        if (labels.isEmpty() || options.isGiven("--values")) {
            return model;
        }
        options.terminal().note("labels have no mean: " + Messages.list(Messages.names(labels)));
        return model.withValues(
                model.columns().stream().filter(Column::isNumeric).toArray(Column[]::new));
    }

    private void write(CsvWriter csv, List<Part> parts, List<Column> columns, ArealMeans means) throws IOException {
        List<String> properties = parts.stream()
                .flatMap(part -> part.properties().keySet().stream())
                .distinct()
                .toList();
        csv.row(header(properties, columns));
        for (int part = 0; part < parts.size(); part++) {
            if (isForEach) {
                csv.field(part);
            }
            for (String name : properties) {
                csv.field(parts.get(part).properties().getOrDefault(name, ""));
            }
            csv.field(means.area(part));
            for (int column = 0; column < columns.size(); column++) {
                double mean = means.mean(part, column);
                csv.field(Double.isNaN(mean) ? "" : Decimals.toString(mean));
            }
            csv.endRow();
        }
        csv.flush();
    }

    private String[] header(List<String> properties, List<Column> columns) {
        Set<String> taken = new HashSet<>(List.of("polygon", "area"));
        List<String> means = Messages.apart(
                columns.stream().map(column -> "mean_" + column.name()).toList(), "value_", taken);
        List<String> names = new ArrayList<>(isForEach ? List.of("polygon") : List.of());
        names.addAll(Messages.apart(properties, "polygon_", taken));
        names.add("area");
        names.addAll(means);
        return names.toArray(String[]::new);
    }
}
