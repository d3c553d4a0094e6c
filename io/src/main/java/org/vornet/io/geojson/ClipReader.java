package org.vornet.io.geojson;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.export.clip.ClipPolygons;
import org.vornet.geometry.Clip;
import org.vornet.io.geojson.FeatureReader.Feature;
import org.vornet.io.geojson.FeatureReader.Shape;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.TextDecoder;

/** Reads a clip from GeoJSON or WKT. The content tells which it is, and the file may be gzip. */
public final class ClipReader {
    private static final int MAX_CHARACTERS = 256 << 20;

    /** What a character of a clip may cost once it is part of a polygon. */
    private static final int CHARACTER_BYTES = 16;

    private static final Pattern SRID = Pattern.compile("(?i)SRID=\\d+");

    private ClipReader() {}

    /** One feature of GeoJSON that has polygons, or one geometry of WKT. A feature's id is its first property. */
    public record Part(Clip clip, Map<String, String> properties) {}

    /**
     * What a clip's file holds.
     *
     * @param parts the union itself, unless the parts were asked for
     */
    public record Contents(Clip union, List<Part> parts, ReferenceSystem system) {}

    /**
     * Reads all polygons in a file.
     *
     * @param warnings is told of repairs; without it, a polygon that is not valid is refused
     */
    public static Contents read(Path file, @Nullable Consumer<String> warnings, boolean wantsParts) throws IOException {
        String text = text(file);
        String start = text.strip();
        ClipPolygons polygons = new ClipPolygons(warnings != null);
        List<Map<String, String>> properties = new ArrayList<>();
        try {
            ReferenceSystem system;
            if (start.startsWith("{") || start.startsWith("//")) {
                try (FeatureReader reader = new FeatureReader(file.toString(), new StringReader(text), wantsParts)) {
                    geoJson(reader, polygons, properties);
                    system = reader.system;
                }
            } else {
                polygons.addWkt(start);
                Matcher srid = SRID.matcher(start);
                system = ReferenceSystem.named(srid.find() ? srid.group() : "");
            }
            Clip union = polygons.unite(file.toString(), warnings != null ? warnings : warning -> {});
            List<Part> parts = new ArrayList<>();
            for (Clip clip : wantsParts ? polygons.parts() : List.of(union)) {
                parts.add(
                        new Part(clip, wantsParts && !properties.isEmpty() ? properties.get(parts.size()) : Map.of()));
            }
            return new Contents(union, parts, system);
        } catch (ParseException e) {
            String words = String.valueOf(e.getMessage());
            throw new IOException(
                    file + " is not " + (text.contains("{") ? "GeoJSON, which starts with {, nor " : "") + "valid WKT: "
                            + words.substring(0, Math.min(words.length(), 120)).replaceAll("\\p{Cntrl}", "?"),
                    e);
        } catch (IllegalArgumentException e) {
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

    private static void geoJson(FeatureReader reader, ClipPolygons polygons, List<Map<String, String>> properties)
            throws IOException {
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
            if (polygons.endPart()) {
                Map<String, String> own = new LinkedHashMap<>();
                if (feature.id() != null) {
                    own.put("id", feature.id());
                }
                own.putAll(feature.properties());
                properties.add(own);
            }
        }
    }

    private static List<double[][]> rings(Object polygon, FeatureReader reader) throws IOException {
        List<double[][]> rings = new ArrayList<>();
        for (Object ring : reader.list(polygon)) {
            List<?> positions = reader.list(ring);
            double[][] points = new double[positions.size()][];
            for (int i = 0; i < points.length; i++) {
                points[i] = reader.position(positions.get(i));
                if (!Double.isFinite(points[i][0]) || !Double.isFinite(points[i][1])) {
                    throw reader.invalid("a coordinate that is NaN or infinite");
                }
            }
            rings.add(points);
        }
        return rings;
    }
}
