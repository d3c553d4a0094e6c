package org.vornet.cli.command;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Terminal;
import org.vornet.geometry.Clip;
import org.vornet.io.geojson.ClipReader;
import org.vornet.io.table.ReferenceSystem;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The domain of {@code cells}, {@code mean}, {@code bound} and {@code grid}. */
final class ClipOption {
    @Option(
            names = "--clip",
            paramLabel = "BOX|FILE",
            order = 10,
            description =
                    "The domain: a box as its lower corner and then its upper one, such as xmin,ymin,xmax,ymax"
                            + " (on the globe, west,south,east,north; on a date axis, ISO dates), or polygons in a GeoJSON or WKT file. Default: the box of the sites, with a margin.")
    @Nullable
    String given;

    @Mixin
    CrsOption crs;

    /** Returns the clip, which has no parts if it is a box, or null if none was given. */
    ClipReader.@Nullable Contents read(Terminal terminal, boolean wantsParts) throws IOException {
        if (given == null) {
            return null;
        }
        boolean isBox = given.matches("[-+.,\\deE\\s]*") || (given.contains(",") && !Files.exists(Path.of(given)));
        return isBox
                ? new ClipReader.Contents(box(given), List.of(), ReferenceSystem.UNKNOWN)
                : ClipReader.read(terminal.input(Path.of(given)), terminal::warn, wantsParts);
    }

    private static Clip box(String text) {
        String refusal = "--clip takes xmin,ymin,xmax,ymax (two numbers for each axis) or an existing GeoJSON or WKT"
                + " file, not \"" + text + "\"";
        double[] ends;
        try {
            ends = Arrays.stream(text.split(",", -1))
                    .mapToDouble(ClipOption::coordinate)
                    .toArray();
        } catch (NumberFormatException | DateTimeException e) {
            throw new IllegalArgumentException(refusal, e);
        }
        if (ends.length % 2 != 0) {
            throw new IllegalArgumentException(refusal);
        }
        int d = ends.length / 2;
        try {
            return Clip.box(Arrays.copyOf(ends, d), Arrays.copyOfRange(ends, d, 2 * d));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--clip takes the lower corner and then the upper, as in xmin,ymin,xmax,ymax: " + e.getMessage(),
                    e);
        }
    }

    /** Reads a number, or a date of ISO 8601 as seconds since 1970. */
    private static double coordinate(String text) {
        String bare = text.strip().replace(' ', 'T');
        if (!bare.matches("\\d{4}-\\d\\d-.*")) {
            return Double.parseDouble(text);
        }
        String time = bare.contains("T") ? bare : bare + "T00:00";
        Instant instant = OffsetDateTime.parse(time.matches(".*T.*[Z+-].*") ? time : time + "Z")
                .toInstant();
        return BigDecimal.valueOf(instant.getNano(), 9)
                .add(BigDecimal.valueOf(instant.getEpochSecond()))
                .doubleValue();
    }
}
