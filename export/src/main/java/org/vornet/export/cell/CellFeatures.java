package org.vornet.export.cell;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;
import org.vornet.core.Decimals;
import org.vornet.export.json.JsonStrings;
import org.vornet.geometry.Cells;
import org.vornet.model.Column;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** Writes cells as GeoJSON. JTS's own writer rounds coordinates, which can make a thin cell invalid. */
public final class CellFeatures {
    /** The properties that every cell has, and the two columns that GDAL gives every GeoPackage. */
    private static final List<String> TAKEN_NAMES = List.of("row", "rows", "area", "weight", "fid", "geom");

    /** What a reader of JSON numbers may not keep: a leading zero, or over fifteen whole digits. */
    private static final Pattern CODE = Pattern.compile("[+-]?(0\\d+|\\d{16,})");

    private final VoronoiModel model;
    private final ColumnWeights weights;
    private final Cells cells;
    private final Writer out;
    private final List<Column> columns;
    private final List<String> names = new ArrayList<>();
    private final List<String> weightNames = new ArrayList<>();
    private final boolean[] isText;

    private CellFeatures(Cells first, Writer out) {
        model = first.model();
        weights = new ColumnWeights(first);
        cells = weights.cells;
        this.out = out;
        columns = model.columns();
        isText = new boolean[columns.size()];
        Set<String> taken = new HashSet<>(TAKEN_NAMES);
        for (Column column : columns) {
            isText[names.size()] = !column.isNumeric() || holdsCodes(column);
            names.add(free(column.name(), "value_", taken));
        }
        for (Column column : weights.differ ? columns : List.<Column>of()) {
            weightNames.add(free("weight_" + column.name(), "weight_", taken));
        }
    }

    /** Takes a name, with a prefix if need be, and quotes it. Many programs that read GeoJSON ignore the case of a name. */
    private static String free(String wanted, String prefix, Set<String> taken) {
        String name = wanted;
        while (!taken.add(name.toLowerCase(Locale.ROOT))) {
            name = prefix + name;
        }
        return JsonStrings.quote(name);
    }

    /**
     * Writes a feature collection, and flushes the stream.
     *
     * @param crs the reference system, as in EPSG:25832, if it is known
     */
    public static void write(Cells cells, @Nullable String crs, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
        writer.write("{\"type\":\"FeatureCollection\",");
        // RFC 7946 knows only WGS 84, but readers still follow the member that GeoJSON had before it.
        if (crs != null && !crs.equals("EPSG:4326")) {
            String name = JsonStrings.quote("urn:ogc:def:crs:" + crs.replace(":", "::"));
            writer.write("\"crs\":{\"type\":\"name\",\"properties\":{\"name\":" + name + "}},");
        }
        new CellFeatures(cells, writer).features();
        writer.flush();
    }

    private void features() throws IOException {
        int[] rows = weights.rows();
        double[] sites = IntStream.of(rows)
                .mapToObj(model::site)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Predictions values = model.evaluate(sites);
        Predictions sharers = weights.differ ? cells.model().evaluate(sites) : values;
        // Where features have no id of their own, GDAL makes a property of that name their unique key.
        boolean needsIds = columns.stream().anyMatch(column -> column.name().equalsIgnoreCase("id"));
        out.write("\"features\":[");
        for (int cell = 0; cell < rows.length; cell++) {
            out.write(cell == 0 ? "\n" : ",\n");
            out.write("{\"type\":\"Feature\"," + (needsIds ? "\"id\":" + rows[cell] + "," : "") + "\"properties\":{");
            properties(values, cell, sharers.members(cell));
            out.write("},\"geometry\":");
            Geometry shape = cells.shape(rows[cell]);
            if (shape.isEmpty()) {
                out.write("null}");
            } else {
                out.write("{\"type\":\"" + shape.getGeometryType() + "\",\"coordinates\":");
                coordinates(shape);
                out.write("}}");
            }
        }
        out.write("\n]}\n");
    }

    private void properties(Predictions values, int cell, int[] rows) throws IOException {
        out.write("\"row\":" + rows[0]);
        if (rows.length > 1) {
            out.write(",\"rows\":" + Arrays.toString(rows).replace(" ", ""));
        }
        for (int k = 0; k < columns.size(); k++) {
            out.write("," + names.get(k) + ":");
            if (Arrays.stream(rows).allMatch(columns.get(k)::isMissing)
                    || values.text(cell, k).isEmpty()) {
                out.write("null");
            } else {
                out.write(isText[k] ? JsonStrings.quote(values.text(cell, k)) : number(values.number(cell, k)));
            }
        }
        out.write(",\"area\":" + number(cells.area(rows[0])));
        out.write(",\"weight\":" + number(weights.of(0, rows[0])));
        for (int k = 0; k < weightNames.size(); k++) {
            out.write("," + weightNames.get(k) + ":" + number(weights.of(k, rows[0])));
        }
    }

    private void coordinates(Geometry shape) throws IOException {
        out.write('[');
        if (shape instanceof LineString line) {
            for (int i = 0; i < line.getNumPoints(); i++) {
                Coordinate point = line.getCoordinateN(i);
                out.write((i == 0 ? "[" : ",[") + number(point.x) + "," + number(point.y) + "]");
            }
        } else if (shape instanceof Polygon polygon) {
            coordinates(polygon.getExteriorRing());
            for (int hole = 0; hole < polygon.getNumInteriorRing(); hole++) {
                out.write(',');
                coordinates(polygon.getInteriorRingN(hole));
            }
        } else {
            for (int part = 0; part < shape.getNumGeometries(); part++) {
                out.write(part == 0 ? "" : ",");
                coordinates(shape.getGeometryN(part));
            }
        }
        out.write(']');
    }

    private static boolean holdsCodes(Column column) {
        return IntStream.range(0, column.size())
                .filter(row -> column.number(row) == Math.rint(column.number(row)))
                .anyMatch(row -> CODE.matcher(column.text(row)).matches());
    }

    private static String number(double number) {
        return Double.isFinite(number) ? Decimals.toString(number) : "null";
    }
}
