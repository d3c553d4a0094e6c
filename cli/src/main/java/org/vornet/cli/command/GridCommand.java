package org.vornet.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.SampleOptions;
import org.vornet.cli.picture.PictureStyle;
import org.vornet.cli.picture.RasterPicture;
import org.vornet.cli.pipeline.TimeForecast;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Progress;
import org.vornet.cli.terminal.Terminal;
import org.vornet.geometry.Clip;
import org.vornet.geometry.Raster;
import org.vornet.io.CsvWriter;
import org.vornet.io.RasterFile;
import org.vornet.io.Schema;
import org.vornet.io.geojson.ClipReader;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "grid",
        description = "Writes the function at the centres of a regular grid's pixels, north up.",
        footer = "  vornet grid examples/samples.csv --size 200x140 --clip 0,0,10,7 --max-distance 1 -o rain.asc")
final class GridCommand implements Callable<Integer> {
    private static final Pattern SIZE = Pattern.compile("(\\d{1,9})(?:[xX×](\\d{1,9}))?");

    @Parameters(index = "0", paramLabel = "SAMPLES", description = SampleOptions.SAMPLES)
    Path samples;

    @Option(
            names = "--size",
            required = true,
            paramLabel = "WxH",
            order = 1,
            description = "The number of pixels across and down. For sites on a line, W is enough.")
    String size = "";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            order = 2,
            description = "A .csv, .npy, .tif (GeoTIFF), .asc (ESRI ASCII) or .png file. Default: CSV on stdout.")
    @Nullable
    Path file;

    @Mixin
    ClipOption domain;

    @Option(
            names = "--legend",
            order = 20,
            description = "Draw a .png as a map with axes and a legend, in place of the bare W by H pixels."
                    + " --title and --width do so too.")
    boolean hasLegend;

    @Option(
            names = "--allow-formulas",
            order = 21,
            description = "In CSV, leave text that a spreadsheet would run as a formula unguarded.")
    boolean allowsFormulas;

    @Option(
            names = "--show",
            paramLabel = "shares",
            order = 22,
            description = "In CSV, add each label's share of the vote.")
    @Nullable
    String shown;

    @Mixin
    PictureOptions picture;

    @Mixin
    ModelOptions options;

    @Override
    public Integer call() throws IOException {
        Terminal terminal = options.terminal();
        String format = MapChecks.format(file, ".csv", ".npy", ".asc", ".tif", ".tiff", ".png");
        Matcher sides = SIZE.matcher(size.strip());
        if (!sides.matches()) {
            throw badSize();
        }
        if (shown != null && (!shown.equalsIgnoreCase("shares") || !format.equals(".csv"))) {
            throw new IllegalArgumentException("a grid can --show only shares, and only as CSV");
        }
        if (hasLegend && !format.equals(".png")) {
            throw new IllegalArgumentException("--legend is for a .png file");
        }
        if (!format.equals(".csv")) {
            options.requireNumericFill(format);
        }
        PictureStyle style = picture.style(format.equals(".png"));
        ClipReader.Contents read = domain.read(terminal, false);
        try (Destination output = Destination.open(terminal, file, samples)) {
            MapInput map = MapInput.of(options, samples, domain, read);
            VoronoiModel model = map.model();
            picture.requireValues(model);
            boolean holdsRows = model.columns().isEmpty() && !format.equals(".csv") && !format.equals(".png");
            Raster raster = raster(holdsRows ? RowValues.of(model) : model, map.clip(), sides);
            long pixels = (long) raster.width() * raster.height();
            MapChecks.warnIfSystemIsLost(terminal, model, format);
            TimeForecast.warnIfLong(terminal, raster.model(), pixels);
            if (!format.equals(".csv")) {
                MapChecks.warnIfSeveralValues(terminal, raster.model(), format);
            }
            try (Progress progress = terminal.progress("grid")) {
                write(raster.withProgress(done -> progress.update(done, pixels)), format, style, output.stream());
            }
            output.commit();
            terminal.note(raster.width() + " x " + raster.height() + " pixels in "
                    + ClipOrder.describe(raster.clip(), model, options.input.schema()));
        }
        return 0;
    }

    private Raster raster(VoronoiModel model, @Nullable Clip clip, Matcher sides) {
        if (sides.group(2) == null && model.dimension() == 2) {
            throw badSize();
        }
        int width = Integer.parseInt(sides.group(1));
        int height = sides.group(2) == null ? 1 : Integer.parseInt(sides.group(2));
        Schema schema = options.input.schema();
        if (clip == null && model.dimension() == 2 && schema.holdsDates(0) != schema.holdsDates(1)) {
            return Raster.of(model, Clip.around(model), width, height); // Seconds and another unit make no square.
        }
        return clip == null ? Raster.of(model, width, height) : Raster.of(model, clip, width, height);
    }

    private IllegalArgumentException badSize() {
        return new IllegalArgumentException("--size takes a width and a height, as in 400x300, not " + size);
    }

    private void write(Raster raster, String format, PictureStyle style, OutputStream out) throws IOException {
        Terminal terminal = options.terminal();
        switch (format) {
            case ".npy" -> RasterFile.writeNpy(raster, out);
            case ".asc" -> RasterFile.writeEsriAscii(raster, out, terminal::warn);
            case ".tif", ".tiff" -> RasterFile.writeGeoTiff(raster, out);
            case ".png" -> {
                RasterPicture drawn = new RasterPicture(raster, style);
                if (hasLegend || picture.needsFrame()) {
                    drawn.writeMap(out, options.input.schema()::holdsDates);
                } else {
                    terminal.note(drawn.writePixels(out) + "; --legend draws axes and a key");
                }
            }
            default -> {
                CsvWriter csv = new CsvWriter(out, !allowsFormulas);
                String fill = options.fillText(raster.model());
                if (shown != null) {
                    RasterFile.writeCsvWithShares(raster, csv, fill, options.input.schema()::holdsDates);
                } else {
                    RasterFile.writeCsv(raster, csv, fill, options.input.schema()::holdsDates);
                }
            }
        }
    }
}
