package org.vornet.langchain4j;

import static dev.langchain4j.store.embedding.filter.MetadataFilterBuilder.metadataKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.filter.Filter;
import dev.langchain4j.store.embedding.inmemory.InMemoryEmbeddingStore;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Prints the time of a search for the top 10 beside InMemoryEmbeddingStore's, on one thread. The stores take turns, and the
 * best round of each counts. The last 1,000 rows of the array are the queries. It is not part of the build:
 *
 * <pre>
 * mvn -q -Dquick -pl langchain4j -am test -Dtest=StoreReport -Dsurefire.failIfNoSpecifiedTests=false -Dembeddings=$PWD/FILE.npy
 * </pre>
 */
class StoreReport {
    private static final int QUERIES = 1000;
    private static final int TENANTS = 50;
    private static final int ROUNDS = 4;
    private static final long ROUND_NANOS = 700_000_000;

    private final EmbeddingStore<TextSegment> theirs = new InMemoryEmbeddingStore<>();
    private final EmbeddingStore<TextSegment> ours = new VornetEmbeddingStore<>();

    @Test
    void print() throws IOException {
        assertThat(System.getProperty("embeddings")).as("-Dembeddings=FILE.npy").isNotNull();
        List<Embedding> all = read(Path.of(System.getProperty("embeddings")));
        int count = all.size() - QUERIES;
        List<String> ids = IntStream.range(0, count).mapToObj(Integer::toString).toList();
        List<TextSegment> segments = IntStream.range(0, count)
                .mapToObj(row -> TextSegment.from(
                        "text " + row,
                        new Metadata().put("tenant", "t" + row % TENANTS).put("day", row % TENANTS)))
                .toList();
        theirs.addAll(ids, all.subList(0, count), segments);
        ours.addAll(ids, all.subList(0, count), segments);

        List<Embedding> queries = all.subList(count, all.size());
        System.out.printf("n = %,d, d = %d%n%n", count, all.get(0).dimension());
        System.out.println("| search | `InMemoryEmbeddingStore`, ms | Vornet | ratio |\n| --- | --- | --- | --- |");
        race("no filter", queries, null);
        race("a filter that leaves 2%", queries, metadataKey("tenant").isEqualTo("t7"));
        race("a range that leaves 2%", queries, metadataKey("day").isLessThan(1));
        race("a filter that leaves 98%", queries, metadataKey("tenant").isNotEqualTo("t7"));
        for (int row = 0; row < count; row += 2) {
            ours.remove(ids.get(row));
            ours.addAll(List.of(ids.get(row)), List.of(all.get(row)), List.of(segments.get(row)));
        }
        race("no filter, after half were replaced one by one", queries, null);
    }

    private void race(String name, List<Embedding> queries, Filter filter) {
        List<EmbeddingSearchRequest> requests = queries.stream()
                .map(query -> new EmbeddingSearchRequest(query, 10, 0.0, filter))
                .toList();
        for (EmbeddingSearchRequest request : requests.subList(0, 20)) {
            assertThat(scores(ours, request)).isEqualTo(scores(theirs, request));
        }
        double slow = Double.POSITIVE_INFINITY;
        double fast = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            slow = Math.min(slow, millis(theirs, requests));
            fast = Math.min(fast, millis(ours, requests));
        }
        System.out.printf("| %s | %.2f | %.2f | %.1fx |%n", name, slow, fast, slow / fast);
    }

    private static List<Double> scores(EmbeddingStore<TextSegment> store, EmbeddingSearchRequest request) {
        return store.search(request).matches().stream()
                .map(match -> match.score())
                .toList();
    }

    private static double millis(EmbeddingStore<TextSegment> store, List<EmbeddingSearchRequest> requests) {
        long start = System.nanoTime();
        int done = 0;
        while (System.nanoTime() - start < ROUND_NANOS) {
            assertThat(store.search(requests.get(done++ % requests.size())).matches())
                    .isNotEmpty();
        }
        return (System.nanoTime() - start) / 1e6 / done;
    }

    /** Reads a .npy file of float16. */
    private static List<Embedding> read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        byte[] header = new byte[bytes.position(8).getShort()];
        bytes.get(header);
        Matcher shape = Pattern.compile("'<f2', 'fortran_order': False, 'shape': \\(\\d+, (\\d+)\\)")
                .matcher(new String(header, StandardCharsets.US_ASCII));
        assertThat(shape.find()).as(file + " holds a matrix of float16").isTrue();
        List<Embedding> embeddings = new ArrayList<>();
        while (bytes.hasRemaining()) {
            float[] vector = new float[Integer.parseInt(shape.group(1))];
            for (int axis = 0; axis < vector.length; axis++) {
                short half = bytes.getShort();
                vector[axis] = Math.copySign(Float.intBitsToFloat((half & 0x7fff) << 13) * 0x1p112f, half);
            }
            embeddings.add(Embedding.from(vector));
        }
        return embeddings;
    }
}
