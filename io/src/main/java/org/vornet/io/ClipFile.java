package org.vornet.io;

import java.io.IOException;
import java.nio.file.Path;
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
        return ClipReader.read(file);
    }
}
