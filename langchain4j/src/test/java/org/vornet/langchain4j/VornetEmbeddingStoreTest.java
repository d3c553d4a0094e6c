package org.vornet.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.model.VoronoiModel;

class VornetEmbeddingStoreTest {
    @TempDir
    Path folder;

    private VornetEmbeddingStore<TextSegment> store = new VornetEmbeddingStore<>();

    private static Embedding vector(float... coordinates) {
        return Embedding.from(coordinates);
    }

    private static Embedding random(Random random, int dimension) {
        float[] coordinates = new float[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            coordinates[axis] = (float) random.nextGaussian();
        }
        return vector(coordinates);
    }

    private static <T> List<EmbeddingMatch<T>> all(EmbeddingStore<T> store, Embedding query) {
        return store.search(new EmbeddingSearchRequest(query, Integer.MAX_VALUE, 0.0, null))
                .matches();
    }

    private VornetEmbeddingStore<TextSegment> reopened() {
        store.serializeToFile(folder.resolve("store"));
        return VornetEmbeddingStore.fromFile(folder.resolve("store"));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 48})
    void answersAsTheStoreThatItReplacesThroughARandomHistory(int dimension) {
        Random random = new Random(dimension);
        InMemoryEmbeddingStore<TextSegment> peer = new InMemoryEmbeddingStore<>();
        for (int step = 0; step < 1500; step++) {
            String id = "id" + random.nextInt(200);
            Filter filter = metadataKey("tenant").isEqualTo(random.nextInt(4));
            int choice = random.nextInt(100);
            if (choice < 60) {
                Embedding embedding = random(random, dimension);
                TextSegment segment =
                        choice < 5 ? null : TextSegment.from(id, new Metadata().put("tenant", random.nextInt(4)));
                store.add(id, embedding, segment);
                peer.add(id, embedding, segment);
            } else if (choice < 97) {
                store.remove(id);
                peer.remove(id);
            } else if (choice < 99) {
                store.removeAll(filter);
                peer.removeAll(filter);
            } else {
                store = reopened();
            }
            EmbeddingSearchRequest request = new EmbeddingSearchRequest(
                    random(random, dimension),
                    1 + random.nextInt(20),
                    0.7 * random.nextDouble(),
                    random.nextBoolean() ? filter : null);
            assertThat(store.search(request).matches())
                    .isEqualTo(peer.search(request).matches());
            assertThat(store.size()).isEqualTo(peer.size());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 90})
    void filtersALargeStoreAsThatOneDoes(int percent) {
        Random random = new Random(percent);
        InMemoryEmbeddingStore<TextSegment> peer = new InMemoryEmbeddingStore<>();
        for (int row = 0; row < 2000; row++) {
            Embedding embedding = random(random, 8);
            TextSegment segment = TextSegment.from("text", new Metadata().put("percentile", row % 100));
            store.add("id" + row, embedding, segment);
            peer.add("id" + row, embedding, segment);
        }
        store.removeAll(metadataKey("percentile").isEqualTo(1));
        peer.removeAll(metadataKey("percentile").isEqualTo(1));
        EmbeddingSearchRequest request = new EmbeddingSearchRequest(
                random(random, 8), 10, 0.0, metadataKey("percentile").isLessThan(percent));
        assertThat(reopened().search(request).matches())
                .isEqualTo(store.search(request).matches())
                .isEqualTo(peer.search(request).matches());
    }

    @Test
    void aZeroVectorScoresOneHalf() {
        store.add("opposite", vector(-1, 0));
        store.add("zero", vector(0, 0));
        store.add("same", vector(2, 0));
        store = reopened();
        assertThat(all(store, vector(1, 0)))
                .containsExactly(
                        new EmbeddingMatch<>(1.0, "same", vector(2, 0), null),
                        new EmbeddingMatch<>(0.5, "zero", vector(0, 0), null),
                        new EmbeddingMatch<>(0.0, "opposite", vector(-1, 0), null));
        assertThat(all(store, vector(0, 0))).extracting(EmbeddingMatch::score).containsExactly(0.5, 0.5, 0.5);
        store.remove("zero");
        assertThat(all(reopened(), vector(1, 0)))
                .extracting(EmbeddingMatch::embeddingId)
                .containsExactly("same", "opposite");
    }

    @Test
    void aRefusedBatchAddsNothing() {
        store.add("kept", vector(1, 0));
        List<TextSegment> none = Arrays.asList(null, null);
        assertThatThrownBy(() -> store.addAll(List.of("a", "b"), List.of(vector(1, 1), vector(1, 2, 3)), none))
                .hasMessage("the embedding b has 3 dimensions, but the store has 2");
        assertThatThrownBy(() -> store.addAll(List.of("a", "b"), List.of(vector(1, 1), vector(1, Float.NaN)), none))
                .hasMessage("the embedding b has NaN at index 1");
        assertThatThrownBy(() -> all(store, vector(1))).hasMessage("the query has 1 dimensions, but the store has 2");
        assertThat(store.size()).isEqualTo(1);
    }

    @Test
    void anEmptiedStoreTakesAnotherDimension() {
        store.remove(store.add(vector(1, 0)));
        store = reopened();
        assertThat(all(store, vector(1, 2, 3))).isEmpty();
        store.add(vector(1, 2, 3));
        assertThat(all(store, vector(1, 2, 3))).hasSize(1);
    }

    @Test
    void aSearchSeesEachWriteWholeOrNotAtAll() {
        List<Embedding> pair = List.of(vector(1, 0), vector(0, 1));
        store.addAll(pair);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int round = 0; round < 2000; round++) {
                store.removeAll(store.addAll(pair));
            }
        });
        do {
            assertThat(all(store, vector(1, 1)).size()).isIn(2, 4);
        } while (!writer.isDone());
        writer.join();
    }

    @Test
    void aFileKeepsEveryTypeAndCharacter() {
        Metadata metadata = new Metadata()
                .put("text", "7")
                .put("uuid", new UUID(1, 2))
                .put("int", 7)
                .put("long", 7L)
                .put("float", 0.1f)
                .put("double", Double.NaN);
        TextSegment segment = TextSegment.from("\"naïve\"\n\0 half an emoji: \ud83d", metadata);
        store.add("ключ", vector(0.1f, -0f, Float.MIN_VALUE), segment);
        assertThat(all(reopened(), vector(1, 0, 0)))
                .isEqualTo(all(store, vector(1, 0, 0)))
                .extracting(EmbeddingMatch::embedding)
                .containsExactly(vector(0.1f, -0f, Float.MIN_VALUE));
    }

    @Test
    void aSaveThatFailsLeavesTheOldFile() {
        store.add(vector(1, 0));
        Path file = folder.resolve("store");
        store.serializeToFile(file);
        VornetEmbeddingStore<Integer> numbers = new VornetEmbeddingStore<>();
        numbers.add("seven", vector(1, 0), 7);
        assertThatThrownBy(() -> numbers.serializeToFile(file)).hasMessageContaining("seven is a java.lang.Integer");
        assertThat(VornetEmbeddingStore.fromFile(file).size()).isEqualTo(1);
        assertThat(folder.toFile().list()).containsExactly("store");
    }

    @Test
    void opensTheFileOfTheStoreThatItReplaces() {
        InMemoryEmbeddingStore<TextSegment> peer = new InMemoryEmbeddingStore<>();
        peer.add("a", vector(0.1f, 0.7f), TextSegment.from("Tea", new Metadata().put("year", 2024)));
        peer.add("b", vector(0.3f, 0.2f));
        Path file = folder.resolve("store.json");
        peer.serializeToFile(file);
        assertThat(all(VornetEmbeddingStore.fromFile(file), vector(1, 1))).isEqualTo(all(peer, vector(1, 1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "{}", "x,y", "{\"entries\":[null]}", "{\"entries\":[{\"id\":\"a\"}]}"})
    void refusesOtherText(String text) throws Exception {
        Path file = Files.writeString(folder.resolve("other.json"), text);
        assertThatThrownBy(() -> VornetEmbeddingStore.fromFile(file))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("other.json is neither");
    }

    @Test
    void refusesAModelThatIsNoStore() throws Exception {
        Path file = folder.resolve("rain.vornet");
        VoronoiModel.fit(new double[][] {{1, 2}}, new double[] {3}).save(file);
        assertThatThrownBy(() -> VornetEmbeddingStore.fromFile(file))
                .hasMessageEndingWith("rain.vornet is a Vornet model, but no embedding store");
    }
}
