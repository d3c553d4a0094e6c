package org.vornet.io.geojson;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.vornet.geometry.Clip;
import org.vornet.io.geojson.FeatureReader.Feature;
import org.vornet.io.geojson.FeatureReader.Shape;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TextDecoder;

/** Reads a clip from GeoJSON or WKT. The content tells which it is, and the file may be gzip. */
public final class ClipReader {
    private static final int MAX_CHARACTERS = 256 << 20;

    /** What a character of a clip may cost once it is part of a polygon. */
    private static final int CHARACTER_BYTES = 16;

    private static final Pattern SRID = Pattern.compile("(?i)SRID=\\d+;");

    private ClipReader() {}

    /**
     * Returns the union of all polygons in a file.
     *
     * @param warnings is told of repairs; without it, a polygon that is not valid is refused
     */
    public static Clip read(Path file, @Nullable Consumer<String> warnings) throws IOException {
        String text = text(file);
        String start = text.strip();
        ClipPolygons polygons = new ClipPolygons(warnings != null);
        try {
            if (start.startsWith("{")) {
                geoJson(text, file.toString(), polygons);
            } else {
                List<Polygon> all = new ArrayList<>();
                wkt(start).forEach(geometry -> PolygonExtracter.getPolygons(geometry, all));
                all.forEach(polygons::add);
            }
            return polygons.unite(file.toString(), warnings != null ? warnings : warning -> {});
        } catch (ParseException e) {
            String words = String.valueOf(e.getMessage());
            throw new IOException(
                    file + " is not " + (text.contains("{") ? "GeoJSON, which starts with {, nor " : "") + "valid WKT: "
                            + words.substring(0, Math.min(words.length(), 120)).replaceAll("\\p{Cntrl}", "?"),
                    e);
        } catch (IllegalArgumentException | TopologyException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new IOException(file + ": the geometry is nested too deeply", e);
        }
    }

    private static String text(Path file) throws IOException {
        long limit = Math.min(MAX_CHARACTERS, Runtime.getRuntime().maxMemory() / CHARACTER_BYTES);
        StringWriter text = new StringWriter();
        try (ByteSource source = ByteSource.open(file)) {
            source.unpack();
            Reader reader = new TextDecoder(source, new ReadSettings());
            char[] buffer = new char[1 << 16];
            for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                text.write(buffer, 0, read);
                if (text.getBuffer().length() > limit) {
                    throw new IOException(file + ": with this heap, a clip is limited to " + limit + " characters");
                }
            }
        } catch (TextDecoder.BadText e) {
            throw new IOException(file + " is not text: a clip must be GeoJSON or WKT, in UTF-8", e);
        }
        return text.toString();
    }

    private static void geoJson(String text, String name, ClipPolygons polygons) throws IOException {
        try (FeatureReader reader = new FeatureReader(name, new StringReader(text), false)) {
            for (Feature feature = reader.next(); feature != null; feature = reader.next()) {
                for (Shape shape : feature.shapes()) {
                    if (shape.type().equals("Polygon")) {
                        polygons.add(rings(shape.coordinates(), reader));
                    } else if (shape.type().equals("MultiPolygon")) {
                        for (Object part : reader.list(shape.coordinates())) {
                            polygons.add(rings(part, reader));
                        }
                    }
                }
            }
        }
    }

    private static List<Coordinate[]> rings(Object polygon, FeatureReader reader) throws IOException {
        List<Coordinate[]> rings = new ArrayList<>();
        for (Object ring : reader.list(polygon)) {
            List<?> positions = reader.list(ring);
            Coordinate[] points = new Coordinate[positions.size()];
            for (int i = 0; i < points.length; i++) {
                double[] position = reader.position(positions.get(i));
                points[i] = new Coordinate(position[0], position[1]);
            }
            rings.add(points);
        }
        return rings;
    }

    /** JTS reads one geometry and ignores the rest, so the text is cut wherever all brackets have closed. */
    private static List<Geometry> wkt(String marked) throws ParseException {
        String text = SRID.matcher(marked).replaceAll("").replaceAll("(?m)^\\s*+#.*+$", "");
        List<Geometry> geometries = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            depth += c == '(' ? 1 : c == ')' ? -1 : 0;
            if ((depth == 0 && (c == ')' || text.regionMatches(true, i - 4, "EMPTY", 0, 5)))
                    || i == text.length() - 1) {
                String one = text.substring(start, i + 1);
                if (!one.isBlank()) {
                    geometries.add(new WKTReader().read(one));
                }
                start = i + 1;
            }
        }
        return geometries;
    }
}
