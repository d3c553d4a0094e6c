package org.vornet.langchain4j;

import static dev.langchain4j.internal.ValidationUtils.ensureNotBlank;
import static dev.langchain4j.internal.ValidationUtils.ensureNotEmpty;
import static dev.langchain4j.internal.ValidationUtils.ensureNotNull;

import dev.langchain4j.data.document.Metadata;
import dev.langchain4j.data.embedding.Embedding;
import dev.langchain4j.data.segment.TextSegment;
import dev.langchain4j.store.embedding.CosineSimilarity;
import dev.langchain4j.store.embedding.EmbeddingMatch;
import dev.langchain4j.store.embedding.EmbeddingSearchRequest;
import dev.langchain4j.store.embedding.EmbeddingSearchResult;
import dev.langchain4j.store.embedding.EmbeddingStore;
import dev.langchain4j.store.embedding.RelevanceScore;
import dev.langchain4j.store.embedding.filter.Filter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.model.VoronoiModel;

/**
 * An embedding store in memory that takes the place of LangChain4j's {@code InMemoryEmbeddingStore}, with the same scores and
 * filters. It finds the embeddings of the greatest cosine exactly, and of equal ones those that were added first.
 *
 * <pre>{@code
 * EmbeddingStore<TextSegment> store = new VornetEmbeddingStore<>();
 * }</pre>
 *
 * <p>It is safe to share between threads. A search takes no lock, and sees each write whole or not at all. As in that store,
 * an id may be added twice, and a search's filter lets through whatever is no {@link TextSegment}. Unlike it, this one refuses
 * an embedding that is not finite, or whose dimension differs from that of those it holds.
 *
 * @param <Embedded> what was embedded, most often {@link TextSegment}
 */
public final class VornetEmbeddingStore<Embedded> implements EmbeddingStore<Embedded> {
    private final Object writing = new Object();

    /** It belongs to the holder of {@link #writing}. */
    private final Map<String, List<Integer>> rowsById = new HashMap<>();

    private volatile Snapshot<Embedded> current = Snapshot.empty(1);

    /** Makes an empty store. Its first embedding sets its dimension. */
    public VornetEmbeddingStore() {}

    /**
     * Opens a file that {@link #serializeToFile(Path)} wrote, or the JSON file of an {@code InMemoryEmbeddingStore}.
     *
     * @throws UncheckedIOException if the file cannot be read, is no store or is damaged
     */
    public static VornetEmbeddingStore<TextSegment> fromFile(Path file) {
        VornetEmbeddingStore<TextSegment> store = new VornetEmbeddingStore<>();
        try {
            if (VoronoiModel.isModelFile(file)) {
                store.replace(StoreFile.read(file));
            } else {
                InMemoryJson.read(file, store);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        return store;
    }

    /** Does what {@link #fromFile(Path)} does. */
    public static VornetEmbeddingStore<TextSegment> fromFile(String file) {
        return fromFile(Path.of(file));
    }

    /**
     * Saves the store as it is at this moment, while searches and writes go on. The file is replaced whole or not at all.
     *
     * @throws UnsupportedOperationException if something other than a {@link TextSegment} is embedded
     * @throws UncheckedIOException if the file cannot be written
     */
    public void serializeToFile(Path file) {
        try {
            StoreFile.write(current, file);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    /** Does what {@link #serializeToFile(Path)} does. */
    public void serializeToFile(String file) {
        serializeToFile(Path.of(file));
    }

    /** Returns the number of embeddings. */
    public int size() {
        return current.count();
    }

    /** Returns whether there is no embedding. */
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public String add(Embedding embedding) {
        return add(embedding, null);
    }

    @Override
    public void add(String id, Embedding embedding) {
        add(id, embedding, null);
    }

    @Override
    public String add(Embedding embedding, @Nullable Embedded embedded) {
        String id = UUID.randomUUID().toString();
        add(id, embedding, embedded);
        return id;
    }

    /** Adds an embedding, and what was embedded, under an id. */
    public void add(String id, Embedding embedding, @Nullable Embedded embedded) {
        addAll(
                Collections.singletonList(id),
                Collections.singletonList(embedding),
                Collections.singletonList(embedded));
    }

    @Override
    public List<String> addAll(List<Embedding> embeddings) {
        return addAll(embeddings, Collections.nCopies(embeddings.size(), null));
    }

    @Override
    public void addAll(List<String> ids, List<Embedding> embeddings, List<Embedded> embedded) {
        if (ids.size() != embeddings.size() || ids.size() != embedded.size()) {
            throw new IllegalArgumentException("the lists must have the same size, but there are " + ids.size()
                    + " ids, " + embeddings.size() + " embeddings and " + embedded.size() + " embedded");
        }
        if (ids.isEmpty()) {
            return;
        }
        List<Entry<Embedded>> entries = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            entries.add(new Entry<>(ensureNotBlank(ids.get(i), "id"), embedded.get(i)));
            ensureNotNull(embeddings.get(i), "embedding");
        }
        synchronized (writing) {
            Snapshot<Embedded> before =
                    isEmpty() ? Snapshot.empty(embeddings.get(0).dimension()) : current;
            for (int i = 0; i < ids.size(); i++) {
                requireUsable(embeddings.get(i), before, ids.get(i));
            }
            Snapshot<Embedded> after = before.withAdded(entries, embeddings);
            index(after, IntStream.range(before.model.size(), after.model.size()));
            current = after;
        }
    }

    /** A null id stands for the query. */
    private static void requireUsable(Embedding embedding, Snapshot<?> snapshot, @Nullable String id) {
        float[] vector = embedding.vector();
        int dimension = snapshot.model.dimension();
        String fault =
                vector.length == dimension ? null : vector.length + " dimensions, but the store has " + dimension;
        for (int axis = 0; fault == null && axis < dimension; axis++) {
            if (!Float.isFinite(vector[axis])) {
                fault = vector[axis] + " at index " + axis;
            }
        }
        if (fault != null) {
            throw new IllegalArgumentException((id == null ? "the query" : "the embedding " + id) + " has " + fault);
        }
    }

    @Override
    public void removeAll(Collection<String> ids) {
        ensureNotEmpty(ids, "ids");
        synchronized (writing) {
            removeRows(ids.stream()
                    .distinct()
                    .flatMap(id -> rowsById.getOrDefault(id, List.of()).stream())
                    .mapToInt(Integer::intValue)
                    .sorted()
                    .toArray());
        }
    }

    @Override
    public void removeAll(Filter filter) {
        ensureNotNull(filter, "filter");
        synchronized (writing) {
            Snapshot<Embedded> snapshot = current;
            removeRows(snapshot.rows()
                    .filter(row -> isRemovedBy(filter, snapshot.entry(row).embedded()))
                    .toArray());
        }
    }

    private static boolean isRemovedBy(Filter filter, @Nullable Object embedded) {
        if (embedded != null && !(embedded instanceof TextSegment)) {
            throw new UnsupportedOperationException("a filter removes text segments, but the store holds a "
                    + embedded.getClass().getName());
        }
        return embedded instanceof TextSegment segment && filter.test(segment.metadata());
    }

    @Override
    public void removeAll() {
        synchronized (writing) {
            replace(Snapshot.empty(1));
        }
    }

    /** Once most rows are removed ones, the rest get new rows. Each removal pays for at most one of those. */
    private void removeRows(int[] rows) {
        Snapshot<Embedded> after = current.without(rows);
        if (after.count() < after.model.size() - after.count()) {
            replace(after.renumbered());
            return;
        }
        for (int row : rows) {
            rowsById.computeIfPresent(current.entry(row).id(), (id, shared) -> {
                shared.remove(Integer.valueOf(row));
                return shared.isEmpty() ? null : shared;
            });
        }
        current = after;
    }

    private void replace(Snapshot<Embedded> snapshot) {
        rowsById.clear();
        index(snapshot, snapshot.rows());
        current = snapshot;
    }

    private void index(Snapshot<Embedded> snapshot, IntStream rows) {
        rows.forEach(row -> rowsById.computeIfAbsent(snapshot.entry(row).id(), id -> new ArrayList<>(1))
                .add(row));
    }

    @Override
    public EmbeddingSearchResult<Embedded> search(EmbeddingSearchRequest request) {
        Snapshot<Embedded> snapshot = current;
        List<EmbeddingMatch<Embedded>> matches = new ArrayList<>();
        if (snapshot.count() > 0) {
            Embedding query = request.queryEmbedding();
            requireUsable(query, snapshot, null);
            snapshot.candidates(query.vector(), request.maxResults(), accepted(snapshot, request.filter()))
                    .mapToObj(row -> match(snapshot.entry(row), snapshot.embedding(row), query))
                    .filter(match -> match.score() >= request.minScore())
                    .sorted(Comparator.comparingDouble(match -> -match.score()))
                    .limit(request.maxResults())
                    .forEachOrdered(matches::add);
        }
        return new EmbeddingSearchResult<>(matches);
    }

    private static @Nullable IntPredicate accepted(Snapshot<?> snapshot, @Nullable Filter filter) {
        if (filter == null) {
            return null;
        }
        Predicate<Metadata> test = Filters.test(filter);
        return row -> !(snapshot.entry(row).embedded() instanceof TextSegment segment) || test.test(segment.metadata());
    }

    /** The score is LangChain4j's own, so that it has the same bits as in its store. */
    private static <Embedded> EmbeddingMatch<Embedded> match(
            Entry<Embedded> entry, Embedding embedding, Embedding query) {
        double score = RelevanceScore.fromCosineSimilarity(CosineSimilarity.between(embedding, query));
        return new EmbeddingMatch<>(score, entry.id(), embedding, entry.embedded());
    }
}
