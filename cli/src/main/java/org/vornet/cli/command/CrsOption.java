package org.vornet.cli.command;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Terminal;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.model.VoronoiModel;
import picocli.CommandLine.Option;

/** The samples' reference system, which a model carries in its metadata to the maps that are written of it. */
final class CrsOption {
    @Option(
            names = "--crs",
            paramLabel = "EPSG:N",
            order = 11,
            description = "The samples' reference system, for GeoJSON and GeoTIFF to name. Nothing is reprojected."
                    + " Default: the one that their file declares.")
    @Nullable
    String given;

    /** Returns the model with the system that was given, if any. */
    VoronoiModel applyTo(VoronoiModel model, Terminal terminal) {
        if (given == null) {
            return model;
        }
        String code = ReferenceSystem.named(given.strip()).code();
        if (code == null) {
            throw new IllegalArgumentException("--crs takes a code such as EPSG:25832, not " + given);
        }
        Map<String, String> notes = new HashMap<>(model.metadata());
        String declared = notes.put(ReferenceSystem.METADATA_KEY, code);
        if (declared != null && !declared.equals(code)) {
            terminal.warn("the samples declare " + declared + ", and --crs calls them " + code
                    + " instead; their coordinates are not reprojected");
        }
        return model.toBuilder().metadata(notes).fit();
    }
}
