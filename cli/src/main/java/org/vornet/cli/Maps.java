package org.vornet.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** What the commands that write maps, {@code cells} and {@code grid}, check alike. */
final class Maps {
    private Maps() {}

    /** Returns which of some endings an output has. Stdout, and a name without an ending, take the first. */
    static String format(@Nullable Path file, String... endings) {
        String ending = file == null ? "" : Output.extension(file);
        if (!ending.isEmpty() && !List.of(endings).contains(ending)) {
            throw new IllegalArgumentException(
                    "cannot write " + file + ": the name must end in one of " + String.join(", ", endings));
        }
        return ending.isEmpty() ? endings[0] : ending;
    }

    /** Returns the column that a picture shows. */
    static Column shown(VoronoiModel model) {
        if (model.columns().isEmpty()) {
            throw new IllegalArgumentException("a picture shows values, but the model has no value column");
        }
        return model.columns().get(0);
    }

    static void warnIfSeveralValues(Terminal terminal, VoronoiModel model, String format) {
        if (model.columns().size() > 1) {
            terminal.warn("a " + format + " file shows one value column, so "
                    + shown(model).name() + " is used; --values chooses another");
        }
    }

    static void warnIfOnItsSide(Terminal terminal, VoronoiModel model) {
        List<String> axes = model.axisNames();
        if (model.metric() == Metric.EUCLIDEAN && ModelOptions.isLatitudeFirst(axes)) {
            terminal.warn("the first coordinate runs east, so this map lies on its side; for north up give --coords "
                    + axes.get(1) + "," + axes.get(0));
        }
    }
}
