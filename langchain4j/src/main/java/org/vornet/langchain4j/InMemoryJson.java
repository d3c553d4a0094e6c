package org.vornet.langchain4j;

import static dev.langchain4j.internal.ValidationUtils.ensureNotNull;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the file of LangChain4j's InMemoryEmbeddingStore. The records have the shape of its JSON. */
final class InMemoryJson {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS, DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .build();

    record Store(
            @JsonSetter(nulls = Nulls.FAIL, contentNulls = Nulls.FAIL)
            List<Item> entries) {}

    record Item(
            String id,
            @JsonSetter(nulls = Nulls.FAIL) Vector embedding,
            @Nullable Segment embedded) {}

    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Vector(float[] vector) {}

    record Segment(
            String text, @JsonSetter(nulls = Nulls.FAIL) Values metadata) {}

    record Values(Map<String, Object> metadata) {}

    private InMemoryJson() {}

    static void read(Path file, VornetEmbeddingStore<TextSegment> into) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            Store store = JSON.readValue(in, Store.class);
            List<String> ids = new ArrayList<>();
            List<Embedding> embeddings = new ArrayList<>();
            List<@Nullable TextSegment> segments = new ArrayList<>();
            for (Item item : ensureNotNull(store, "the store").entries()) {
                Segment segment = item.embedded();
                ids.add(item.id());
                embeddings.add(Embedding.from(item.embedding().vector()));
                segments.add(
                        segment == null
                                ? null
                                : TextSegment.from(
                                        segment.text(),
                                        Metadata.from(segment.metadata().metadata())));
            }
            into.addAll(ids, embeddings, segments);
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw new IOException(
                    file + " is neither a Vornet store nor a usable one in LangChain4j's JSON: " + e.getMessage(), e);
        }
    }
}
