package org.vornet.cli.command;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Destination;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.table.ReferenceSystem;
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

    /** Warns if the samples have a reference system that a raster's format cannot name. */
    static void warnIfSystemIsLost(Terminal terminal, VoronoiModel model, String format) {
        ReferenceSystem system = ReferenceSystem.declaredBy(model);
        boolean fitsTiff = system.epsg() > 0 && system.epsg() < Short.MAX_VALUE;
        if (system.code() != null && (format.equals(".asc") || (format.startsWith(".tif") && !fitsTiff))) {
            terminal.warn("a " + format + " file cannot name " + system.code()
                    + ", so the program that reads it must be" + " told" + (fitsTiff ? "; a .tif file can" : ""));
        }
    }
}
