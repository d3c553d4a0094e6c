package org.vornet.io.geojson;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Decimals;
import org.vornet.io.geojson.FeatureReader.Feature;
import org.vornet.io.geojson.FeatureReader.Shape;
import org.vornet.io.json.Json;
import org.vornet.io.table.ByteSource;
import org.vornet.io.table.FileErrors;
import org.vornet.io.table.PointColumns;
import org.vornet.io.table.ReadSettings;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.io.table.Rows;
import org.vornet.io.table.TableReader;
import org.vornet.io.table.TextDecoder;

/**
 * The points of GeoJSON as rows: the coordinates, the feature's id, and its properties. Any feature may bring a new property, so
 * the file is read twice.
 */
final class PointTable extends TableReader {
    private static final int BLOCK_CELLS = 1 << 19;
    private static final int BLOCK_CHARACTERS = 1 << 21;
    private static final double[] NOWHERE = {};

    private final FeatureSurvey survey;
    private final InputStream file;
    private final FeatureReader features;
    private Feature feature = new Feature(List.of(), null, Map.of());
    private Iterator<double[]> points = Collections.emptyIterator();
    private long rowsRead;

    /** What the first reading finds. */
    private static final class FeatureSurvey {
        final Set<String> properties = new LinkedHashSet<>();
        final ReferenceSystem system;
        int dimension = 2;
        boolean hasFlatPoints;
        boolean hasIds;
        long features;
        long rows;

        FeatureSurvey(FeatureReader reader, String name) throws IOException {
            long nameLength = 0;
            for (Feature feature = reader.next(); feature != null; feature = reader.next()) {
                for (double[] point : points(feature, reader, name + ", feature " + features)) {
                    dimension = Math.max(dimension, point.length);
                    hasFlatPoints |= point.length == 2;
                    rows++;
                }
                for (String property : feature.properties().keySet()) {
                    nameLength += properties.add(property) ? property.length() : 0;
                }
                if (properties.size() > FeatureReader.MAX_PROPERTIES || nameLength > Json.MAX_TEXT) {
                    throw new IOException(name + " has over " + FeatureReader.MAX_PROPERTIES
                            + " different properties, or over " + Json.MAX_TEXT + " characters in their names");
                }
                hasIds |= feature.id() != null;
                features++;
            }
            system = reader.system;
            hasIds &= properties.stream().noneMatch("id"::equalsIgnoreCase);
        }

        List<String> names() {
            List<String> names = new ArrayList<>(PointColumns.AXES.subList(0, dimension));
            if (hasIds) {
                names.add("id");
            }
            properties.forEach(property -> names.add(PointColumns.besideAxes(property, dimension)));
            return names;
        }
    }

    private PointTable(ByteSource source, ReadSettings settings, FeatureSurvey survey) throws IOException {
        super(source, settings, survey.names());
        this.survey = survey;
        this.file = Files.newInputStream(source.asFile());
        this.features = reader(file, source.name, settings);
    }

    static PointTable open(ByteSource source, ReadSettings settings) throws IOException {
        FeatureSurvey survey;
        ReadSettings quiet = settings.copy();
        quiet.warnings = warning -> {};
        try (InputStream file = Files.newInputStream(source.asFile());
                FeatureReader reader = reader(file, source.name, quiet)) {
            survey = new FeatureSurvey(reader, source.name);
        }
        if (survey.rows > survey.features) {
            settings.warnings.accept(source.name + ": each point of a MultiPoint is a row of its own, so its "
                    + FileErrors.count(survey.features, "feature") + " make " + survey.rows + " rows");
        }
        return new PointTable(source, settings, survey);
    }

    private static FeatureReader reader(InputStream file, String name, ReadSettings settings) throws IOException {
        return new FeatureReader(name, new TextDecoder(new ByteSource(file, name, -1), settings), true);
    }

    /** Returns a feature's points. One that has none keeps its row, without coordinates. */
    private static List<double[]> points(Feature feature, FeatureReader reader, String place) throws IOException {
        List<double[]> points = new ArrayList<>();
        for (Shape shape : feature.shapes()) {
            if (shape.type().equals("MultiPoint")) {
                for (Object position : reader.list(shape.coordinates())) {
                    points.add(reader.position(position));
                }
            } else if (!shape.type().equals("Point")) {
                throw new IOException(place + " is a " + shape.type()
                        + ", and only points can be read as a table; a GIS can replace each shape by its centroid");
            } else if (!shape.coordinates().equals(List.of())) {
                points.add(reader.position(shape.coordinates()));
            }
        }
        return points.isEmpty() ? List.of(NOWHERE) : points;
    }

    @Override
    public @Nullable Rows next(int maxRows) throws IOException {
        List<double[]> positions = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        long characters = 0;
        while (positions.size() < maxRows
                && cells.size() + positions.size() < BLOCK_CELLS
                && characters < BLOCK_CHARACTERS
                && hasPoint()) {
            positions.add(points.next());
            int start = cells.size();
            if (survey.hasIds) {
                cells.add(Objects.requireNonNullElse(feature.id(), ""));
            }
            survey.properties.forEach(property -> cells.add(feature.properties().getOrDefault(property, "")));
            for (String cell : cells.subList(start, cells.size())) {
                characters += cell.length();
            }
        }
        rowsRead += positions.size();
        return positions.isEmpty() ? null : new PointRows(positions, cells);
    }

    private boolean hasPoint() throws IOException {
        Feature next = points.hasNext() ? null : features.next();
        if (next != null) {
            feature = next;
            points = points(next, features, name()).iterator();
        }
        return points.hasNext();
    }

    @Override
    public int[] coordinateColumns() {
        return IntStream.range(0, survey.hasFlatPoints ? 2 : survey.dimension).toArray();
    }

    @Override
    public ReferenceSystem referenceSystem() {
        return survey.system;
    }

    @Override
    public double shareRead() {
        return survey.rows == 0 ? 1 : (double) rowsRead / survey.rows;
    }

    @Override
    public boolean hasHeader() {
        return true;
    }

    @Override
    public void close() throws IOException {
        try (source;
                file) {
            features.close();
        }
    }

    private final class PointRows extends Rows {
        private final List<double[]> positions;
        private final List<String> cells;

        PointRows(List<double[]> positions, List<String> cells) {
            super(PointTable.this, rowsRead - positions.size(), positions.size());
            this.positions = positions;
            this.cells = cells;
        }

        @Override
        public Type type(int column) {
            return column < survey.dimension ? Type.FLOAT : Type.TEXT;
        }

        @Override
        public double number(int row, int column) {
            return column < positions.get(row).length ? positions.get(row)[column] : Double.NaN;
        }

        @Override
        public String text(int row, int column) {
            if (column >= survey.dimension) {
                return cells.get(row * (width() - survey.dimension) + column - survey.dimension);
            }
            return Double.isNaN(number(row, column)) ? "" : Decimals.toString(number(row, column));
        }
    }
}
