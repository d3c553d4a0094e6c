package org.vornet.langchain4j;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.segment.TextSegment;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Column;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/**
 * A store's file is a model file with one column of labels. A label is JSON such as
 * {@code {"id":"a","text":"Tea","metadata":{"year":["Integer","2024"]}}}, which keeps the type of each value. The
 * model holds no value for the row of a zero vector, so that label is in its metadata, under the column's name and the row.
 */
final class StoreFile {
    private static final String COLUMN = "langchain4j.entry";

    /** The escapes keep half a surrogate pair, which a splitter may leave and UTF-8 cannot hold. */
    private static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private StoreFile() {}

    static void write(Snapshot<?> snapshot, Path file) throws IOException {
        String[] labels = new String[snapshot.model.size()];
        Map<String, String> zeros = new HashMap<>();
        for (int row : snapshot.rows().toArray()) {
            labels[row] = label(snapshot.entry(row));
            if (!snapshot.model.contains(row)) {
                zeros.put(COLUMN + "." + row, labels[row]);
            }
        }
        snapshot.model.toBuilder()
                .values(Column.ofLabels(COLUMN, labels))
                .metadata(zeros)
                .fit()
                .save(file);
    }

    static Snapshot<TextSegment> read(Path file) throws IOException {
        VoronoiModel model = VoronoiModel.load(file, Set.of());
        List<Column> columns = model.columns();
        if (model.metric() != Metric.COSINE
                || !columns.stream().map(Column::name).toList().equals(List.of(COLUMN))) {
            throw new IOException(file + " is a Vornet model, but no embedding store");
        }
        List<@Nullable Entry<TextSegment>> entries = new ArrayList<>();
        for (int row = 0; row < model.size(); row++) {
            String label = model.contains(row)
                    ? columns.get(0).text(row)
                    : model.metadata().get(COLUMN + "." + row);
            try {
                entries.add(label == null ? null : entry(label));
            } catch (JsonProcessingException | IllegalArgumentException e) {
                throw new IOException(file + ": the entry in row " + row + " is damaged: " + e.getMessage(), e);
            }
        }
        return Snapshot.of(
                model.toBuilder().values(List.of()).metadata(Map.of()).fit(), entries);
    }

    private static String label(Entry<?> entry) throws JsonProcessingException {
        ObjectNode json = JSON.createObjectNode().put("id", entry.id());
        Object embedded = entry.embedded();
        if (embedded instanceof TextSegment segment) {
            ObjectNode metadata = json.put("text", segment.text()).putObject("metadata");
            new TreeMap<>(segment.metadata().toMap())
                    .forEach((key, value) -> metadata.putArray(key)
                            .add(value.getClass().getSimpleName())
                            .add(value.toString()));
        } else if (embedded != null) {
            throw new UnsupportedOperationException("only text segments can be saved, but " + entry.id() + " is a "
                    + embedded.getClass().getName());
        }
        return JSON.writeValueAsString(json);
    }

    private static Entry<TextSegment> entry(String label) throws JsonProcessingException {
        JsonNode json = JSON.readTree(label);
        String id = json.required("id").asText();
        if (!json.has("text")) {
            return new Entry<>(id, null);
        }
        Map<String, Object> metadata = new HashMap<>();
        for (Map.Entry<String, JsonNode> field : json.required("metadata").properties()) {
            JsonNode typed = field.getValue();
            metadata.put(
                    field.getKey(),
                    value(typed.required(0).asText(), typed.required(1).asText()));
        }
        return new Entry<>(id, TextSegment.from(json.required("text").asText(), Metadata.from(metadata)));
    }

    private static Object value(String type, String text) {
        return switch (type) {
            case "String" -> text;
            case "UUID" -> UUID.fromString(text);
            case "Integer" -> Integer.valueOf(text);
            case "Long" -> Long.valueOf(text);
            case "Float" -> Float.valueOf(text);
            case "Double" -> Double.valueOf(text);
            default -> throw new IllegalArgumentException("metadata cannot be of the type " + type);
        };
    }
}
