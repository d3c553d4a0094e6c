package org.vornet.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.GeographicAxes;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** What the commands that write maps, {@code cells} and {@code grid}, check alike. */
final class MapChecks {
    private MapChecks() {}

    /** Returns which of some endings an output has. Stdout, and a name without an ending, take the first. */
    static String format(@Nullable Path file, String... endings) {
        String ending = file == null ? "" : Destination.extension(file);
        if (!ending.isEmpty() && !List.of(endings).contains(ending)) {
            throw new IllegalArgumentException(
                    "cannot write " + file + ": the name must end in one of " + String.join(", ", endings));
        }
        return ending.isEmpty() ? endings[0] : ending;
    }

    static void warnIfSeveralValues(Terminal terminal, VoronoiModel model, String format) {
        if (model.columns().size() > 1) {
            terminal.warn("a " + format + " file shows one value column, so "
                    + model.columns().get(0).name() + " is used; --values chooses another");
        }
    }

    static void warnIfOnItsSide(Terminal terminal, VoronoiModel model) {
        List<String> axes = model.axisNames();
        if (model.metric() == Metric.EUCLIDEAN && GeographicAxes.isLatitudeFirst(axes)) {
            terminal.warn("the first coordinate runs east, so this map lies on its side; for north up give --coords "
                    + axes.get(1) + "," + axes.get(0));
        }
    }
}
