package org.vornet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.vornet.geometry.Clip;
import org.vornet.io.geojson.ClipReader;

/** Reads a clip from GeoJSON or WKT. The content tells which it is, and the file may be gzip. */
public final class ClipFile {
    private ClipFile() {}

    /**
     * Returns the union of all polygons in a file. Points and lines beside them are passed over, and coordinates are
     * taken as they stand, whatever reference system the file names.
     *
     * @throws IOException if the file cannot be read, is malformed, or holds no polygon or one that is not valid
     */
    public static Clip read(Path file) throws IOException {
        return ClipReader.read(file, null, false).union();
    }

    /**
     * Does what {@link #read(Path)} does, but repairs a polygon that is slightly invalid, such as one whose outline touches itself.
     * One whose repair would change its area by more than 5% is still refused.
     *
     * @param warnings is told once if anything was repaired
     */
    public static Clip read(Path file, Consumer<String> warnings) throws IOException {
        return ClipReader.read(file, Objects.requireNonNull(warnings), false).union();
    }
}
