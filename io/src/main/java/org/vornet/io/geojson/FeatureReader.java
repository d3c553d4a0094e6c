package org.vornet.io.geojson;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.Closeable;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.json.Json;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.TextDecoder;

/**
 * Reads the features of GeoJSON (RFC 7946) one at a time: those of a collection, a lone feature or geometry, or a sequence of
 * any of these. An object's members may come in any order.
 */
final class FeatureReader implements Closeable {
    /** The most lists of coordinates and geometries in one feature. */
    static final int MAX_POSITIONS = 10_000_000;

    static final int MAX_PROPERTIES = 1 << 12;
    static final int MAX_PROPERTY_TEXT = 1 << 24;

    /** What a position costs as an array and then as JTS's coordinate, with room to spare. */
    private static final int POSITION_BYTES = 256;

    private static final Set<String> SHAPES =
            Set.of("Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon");

    /**
     * A geometry that is no collection.
     *
     * @param coordinates a position, which is an array of two or three doubles, or a list of such coordinates
     */
    record Shape(String type, Object coordinates) {}

    /** A feature's shapes, of which there are none if its geometry is null, and its properties as text. */
    record Feature(List<Shape> shapes, @Nullable String id, Map<String, String> properties) {}

    /** The members of an object, as far as they are read. */
    private static final class Members {
        final List<Shape> shapes = new ArrayList<>();
        final Map<String, String> properties = new LinkedHashMap<>();
        String type = "";

        @Nullable
        String id;

        @Nullable
        Object coordinates;

        boolean hasFeatures;
        boolean hasGeometries;
    }

    private final String name;
    private final JsonParser json;
    private final boolean keepsProperties;
    private final long maxPositions =
            Math.min(MAX_POSITIONS, Runtime.getRuntime().maxMemory() / POSITION_BYTES);
    private @Nullable Members root;
    private boolean isInFeatures;
    private long positions;

    /** What the text so far has declared. */
    ReferenceSystem system = ReferenceSystem.DEGREES;

    FeatureReader(String name, Reader text, boolean keepsProperties) throws IOException {
        this.name = name;
        this.keepsProperties = keepsProperties;
        // RFC 8142 puts a record separator before each text of a sequence.
        this.json = Json.parser(new FilterReader(text) {
            @Override
            public int read(char[] chars, int offset, int length) throws IOException {
                int read = in.read(chars, offset, length);
                for (int i = offset; i < offset + read; i++) {
                    chars[i] = chars[i] == GeoJsonFormat.RECORD_SEPARATOR ? ' ' : chars[i];
                }
                return read;
            }
        });
    }

    /** Returns the next feature, or null at the end. */
    @Nullable
    Feature next() throws IOException {
        try {
            return advance();
        } catch (JsonProcessingException e) {
            throw new IOException(name + " is not valid GeoJSON: " + Json.describe(e, json), e);
        } catch (TextDecoder.BadText e) {
            throw new IOException(name + ", line " + json.currentLocation().getLineNr() + ": " + e.getMessage(), e);
        }
    }

    private @Nullable Feature advance() throws IOException {
        positions = 0;
        while (true) {
            JsonToken token = json.nextToken();
            if (token == null) {
                return null;
            } else if (isInFeatures && token != JsonToken.END_ARRAY) {
                return feature(object());
            } else if (isInFeatures) {
                isInFeatures = false;
            } else if (root == null) {
                expect(JsonToken.START_OBJECT, "an object");
                root = new Members();
            } else if (token == JsonToken.END_OBJECT) {
                Members ended = root;
                root = null;
                if (!ended.hasFeatures) {
                    return feature(ended);
                }
            } else if (json.currentName().equals("features")) {
                json.nextToken();
                expect(JsonToken.START_ARRAY, "a list of features");
                root.hasFeatures = true;
                isInFeatures = true;
            } else {
                member(root);
            }
        }
    }

    private Members object() throws IOException {
        expect(JsonToken.START_OBJECT, "an object");
        count();
        Members members = new Members();
        while (json.nextToken() != JsonToken.END_OBJECT) {
            member(members);
        }
        return members;
    }

    private void member(Members of) throws IOException {
        String key = json.currentName();
        if (json.nextToken() == JsonToken.VALUE_NULL) {
            return;
        }
        switch (key) {
            case "type" -> of.type = Json.text(json);
            case "id" -> of.id = Json.text(json);
            case "coordinates" -> of.coordinates = coordinates();
            case "geometry" -> of.shapes.addAll(shapes(object()));
            case "geometries" -> {
                expect(JsonToken.START_ARRAY, "a list of geometries");
                of.hasGeometries = true;
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    of.shapes.addAll(shapes(object()));
                }
            }
            case "properties" -> properties(of.properties);
            case "crs" -> system = ReferenceSystem.of(Json.parseOrNull(Json.text(json)));
            default -> json.skipChildren();
        }
    }

    private void properties(Map<String, String> into) throws IOException {
        if (!keepsProperties || json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        long length = 0;
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            String text = Json.text(json);
            if (into.put(key, text) != null) {
                throw fault("a feature has the property " + FileErrors.quote(key) + " twice");
            }
            length += key.length() + text.length();
            if (into.size() > MAX_PROPERTIES || length > MAX_PROPERTY_TEXT) {
                throw fault("a feature has over " + MAX_PROPERTIES + " properties, or over " + MAX_PROPERTY_TEXT
                        + " characters in them");
            }
        }
    }

    private Object coordinates() throws IOException {
        expect(JsonToken.START_ARRAY, "a list of coordinates");
        count();
        if (json.nextToken().isNumeric()) {
            return position();
        }
        List<Object> lists = new ArrayList<>();
        for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
            lists.add(coordinates());
        }
        return lists;
    }

    private double[] position() throws IOException {
        double[] position = new double[3];
        int size = 0;
        for (; json.currentToken().isNumeric(); json.nextToken()) {
            if (size < position.length) {
                position[size++] = json.getDoubleValue();
            }
        }
        if (size >= 2 && json.currentToken() == JsonToken.VALUE_NULL) {
            json.nextToken(); // An unknown height.
        }
        expect(JsonToken.END_ARRAY, "a number");
        if (size < 2) {
            throw fault("the position [" + Decimals.toString(position[0]) + "] has no y");
        }
        return Arrays.copyOf(position, size);
    }

    private Feature feature(Members members) throws IOException {
        return new Feature(
                members.type.equals("Feature") ? members.shapes : shapes(members), members.id, members.properties);
    }

    private List<Shape> shapes(Members geometry) throws IOException {
        if (geometry.type.equals("GeometryCollection") && geometry.hasGeometries) {
            return geometry.shapes;
        }
        if (!SHAPES.contains(geometry.type)) {
            throw fault(
                    geometry.type.isEmpty()
                            ? "an object has no type, such as Feature or Point"
                            : "an object of the type " + FileErrors.quote(geometry.type)
                                    + " is not read, or lacks its content");
        }
        if (geometry.coordinates == null) {
            throw fault("a " + geometry.type + " has no coordinates");
        }
        return List.of(new Shape(geometry.type, geometry.coordinates));
    }

    /** Returns a part of a shape's coordinates that must be a list. */
    List<?> list(Object coordinates) throws IOException {
        if (coordinates instanceof List<?> list) {
            return list;
        }
        throw wrongDepth();
    }

    /** Returns a part of a shape's coordinates that must be a position. */
    double[] position(Object coordinates) throws IOException {
        if (coordinates instanceof double[] position) {
            return position;
        }
        throw list(coordinates).isEmpty() ? invalid("an empty position") : wrongDepth();
    }

    private IOException wrongDepth() {
        return invalid("coordinates that are not numbers in lists of the right depth");
    }

    IOException invalid(String what) {
        return new IOException(name + " is not valid GeoJSON: the feature that ends on line "
                + json.currentLocation().getLineNr() + " has " + what);
    }

    private void count() throws IOException {
        if (++positions > maxPositions) {
            throw new IOException(name + ": a feature has more than " + maxPositions
                    + " positions, which is the limit with this heap");
        }
    }

    private void expect(JsonToken token, String what) throws IOException {
        if (json.currentToken() != token) {
            throw fault(what + " was expected, not " + FileErrors.quote(json.getText()));
        }
    }

    private JsonParseException fault(String cause) {
        return new JsonParseException(json, cause);
    }

    @Override
    public void close() throws IOException {
        json.close();
    }
}
