package org.vornet.io.geojson;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.geojson.GeoJsonReader;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.vornet.geometry.Clip;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.TextDecoder;

/** Reads a clip from GeoJSON or WKT. The content tells which it is, and the file may be gzip. */
public final class ClipReader {
    private static final int MAX_CHARACTERS = 256 << 20;
    private static final Pattern COORDINATES = Pattern.compile("\"coordinates\"\\s*+:[\\s\\[\\],0-9.eE+-]*+");
    private static final Pattern LONE_NUMBER = Pattern.compile("\\[\\s*+[0-9.eE+-]++[\\s,]*+]");
    private static final Pattern NO_GEOMETRY = Pattern.compile("\"geometry\"\\s*+:\\s*+null");
    private static final String EMPTY_GEOMETRY = "\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":[]}";
    private static final Pattern SRID = Pattern.compile("(?i)SRID=\\d+;");

    private ClipReader() {}

    /** Returns the union of all polygons in a file. */
    public static Clip read(Path file) throws IOException {
        String text = text(file).strip();
        try {
            List<Polygon> polygons = new ArrayList<>();
            for (Geometry geometry : text.startsWith("{") ? List.of(geoJson(text)) : wkt(text)) {
                PolygonExtracter.getPolygons(geometry, polygons);
            }
            polygons.removeIf(Polygon::isEmpty);
            if (polygons.isEmpty()) {
                throw new IOException(file + " holds no polygon");
            }
            // Each is checked first, since a union of faulty polygons would hide or garble the fault.
            List<Clip> clips = polygons.stream().map(Clip::polygon).toList();
            return clips.size() == 1 ? clips.get(0) : Clip.polygon(OverlayNGRobust.union(new ArrayList<>(polygons)));
        } catch (ParseException e) {
            throw new IOException(file + " is not " + expected(text) + ": " + cause(e), e);
        } catch (IllegalArgumentException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        } catch (StackOverflowError e) {
            throw new IOException(file + ": the geometry is nested too deeply", e);
        }
    }

    private static String expected(String text) {
        return text.startsWith("{")
                ? "valid GeoJSON"
                : text.contains("{") ? "GeoJSON, which starts with {, nor valid WKT" : "valid WKT";
    }

    private static String text(Path file) throws IOException {
        StringWriter text = new StringWriter();
        try (ByteSource source = ByteSource.open(file)) {
            source.unpack();
            Reader reader = new TextDecoder(source, new ReadSettings());
            char[] buffer = new char[1 << 16];
            for (int read = reader.read(buffer); read >= 0; read = reader.read(buffer)) {
                text.write(buffer, 0, read);
                if (text.getBuffer().length() > MAX_CHARACTERS) {
                    throw new IOException(file + ": a clip is limited to " + MAX_CHARACTERS + " characters");
                }
            }
        } catch (TextDecoder.BadText e) {
            throw new IOException(file + " is not text: a clip must be GeoJSON or WKT, in UTF-8", e);
        }
        return text.toString();
    }

    private static Geometry geoJson(String text) throws ParseException {
        // JTS would take a missing y for 0.
        for (Matcher coordinates = COORDINATES.matcher(text); coordinates.find(); ) {
            Matcher lone = LONE_NUMBER.matcher(coordinates.group());
            if (lone.find()) {
                throw new ParseException("the position " + FileErrors.printable(lone.group()) + " has no y");
            }
        }
        try {
            // RFC 7946 lets a feature have no geometry, and JTS does not.
            return new GeoJsonReader(new GeometryFactory())
                    .read(NO_GEOMETRY.matcher(text).replaceAll(EMPTY_GEOMETRY));
        } catch (RuntimeException e) {
            throw new ParseException(e);
        }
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

    private static String cause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        if (root instanceof NullPointerException || root instanceof ClassCastException) {
            return "a geometry or its coordinates are missing, or not numbers in lists of the right depth";
        }
        // The JSON parser's exception has its words in toString.
        String words = root.getMessage() != null ? root.getMessage() : root.toString();
        return words.substring(0, Math.min(words.length(), 120)).replaceAll("\\p{Cntrl}", "?");
    }
}
