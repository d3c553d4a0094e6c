package org.vornet.langchain4j;

import dev.langchain4j.data.embedding.Embedding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Metric;
import org.vornet.model.PointBuffer;
import org.vornet.model.VoronoiModel;

/**
 * A store's contents at one moment: a model of the embeddings, and an entry for each of its rows. What a snapshot shows never
 * changes, so it is read with no lock. Only the newest may be added to, since they share the array of entries.
 *
 * <p>LangChain4j gives a zero vector the cosine 0, where a model refuses it. Its row holds another vector and is removed from
 * the model at once, and the snapshot keeps a list of such rows.
 */
final class Snapshot<Embedded> {
    private static final int MAX_BATCH_FLOATS = 1 << 28;
    private static final int MAX_UNSAMPLED_ROWS = 1000;
    private static final int SAMPLE = 96;

    final VoronoiModel model;
    private final List<@Nullable Entry<Embedded>> entries;
    private final int[] zeroRows;

    private Snapshot(VoronoiModel model, List<@Nullable Entry<Embedded>> entries, int[] zeroRows) {
        this.model = model;
        this.entries = entries;
        this.zeroRows = zeroRows;
    }

    static <Embedded> Snapshot<Embedded> empty(int dimension) {
        return of(
                VoronoiModel.empty(dimension).toBuilder().metric(Metric.COSINE).fit(), List.of());
    }

    /** Takes an entry for each row of a model, or null where it was removed. */
    static <Embedded> Snapshot<Embedded> of(VoronoiModel model, List<@Nullable Entry<Embedded>> entries) {
        int[] zeroRows = IntStream.range(0, model.size())
                .filter(row -> entries.get(row) != null && !model.contains(row))
                .toArray();
        return new Snapshot<>(model, entries, zeroRows);
    }

    /** Returns the number of entries. */
    int count() {
        return model.count() + zeroRows.length;
    }

    /** Returns the rows that hold an entry. */
    IntStream rows() {
        return IntStream.range(0, model.size()).filter(row -> model.contains(row) || isZero(row));
    }

    Entry<Embedded> entry(int row) {
        return Objects.requireNonNull(entries.get(row));
    }

    Embedding embedding(int row) {
        float[] vector = new float[model.dimension()];
        if (!isZero(row)) {
            double[] site = model.site(row);
            for (int axis = 0; axis < vector.length; axis++) {
                vector[axis] = (float) site[axis];
            }
        }
        return Embedding.from(vector);
    }

    /** Returns rows among which are the k of the greatest cosine, of those that a filter accepts. */
    IntStream candidates(float[] query, int k, @Nullable IntPredicate filter) {
        IntPredicate accepted = filter == null ? row -> true : filter;
        if (isZero(query)) {
            return rows().filter(accepted).limit(k);
        }
        int[] nearest = new int[Math.min(k, model.count())];
        if (nearest.length > 0) {
            double[] x = new double[query.length];
            Arrays.setAll(x, axis -> query[axis]);
            (filter == null ? model : model.among(cheapened(filter))).nearest(x, nearest.length, nearest, null);
        }
        return IntStream.concat(
                Arrays.stream(nearest).filter(row -> row >= 0),
                Arrays.stream(zeroRows).filter(accepted).limit(k));
    }

    /**
     * A search asks a filter that leaves few rows about most of them, in its own order. Metadata is read several times as fast in
     * the order in which it was added, so a filter that a sample shows to be such is asked about all rows beforehand.
     */
    private IntPredicate cheapened(IntPredicate filter) {
        int size = model.size();
        IntPredicate accepted = model.count() == size ? filter : row -> model.contains(row) && filter.test(row);
        if (size > MAX_UNSAMPLED_ROWS
                && ThreadLocalRandom.current()
                                .ints(SAMPLE, 0, size)
                                .filter(accepted)
                                .count()
                        > SAMPLE / 12) {
            return filter;
        }
        BitSet rows = new BitSet(size);
        for (int row = 0; row < size; row++) {
            if (accepted.test(row)) {
                rows.set(row);
            }
        }
        return rows::get;
    }

    /** Returns a snapshot with more entries, which take the next rows. */
    Snapshot<Embedded> withAdded(List<Entry<Embedded>> added, List<Embedding> embeddings) {
        int dimension = model.dimension();
        int batch = Math.max(1, MAX_BATCH_FLOATS / dimension);
        VoronoiModel more = model;
        IntStream.Builder zeros = IntStream.builder();
        for (int start = 0; start < embeddings.size(); start += batch) {
            int count = Math.min(batch, embeddings.size() - start);
            float[] sites = new float[count * dimension];
            for (int i = 0; i < count; i++) {
                float[] vector = embeddings.get(start + i).vector();
                System.arraycopy(vector, 0, sites, i * dimension, dimension);
                if (isZero(vector)) {
                    sites[i * dimension] = 1;
                    zeros.add(more.size() + i);
                }
            }
            more = more.withAdded(PointBuffer.of(sites));
        }
        int[] newZeros = zeros.build().toArray();
        if (newZeros.length == 0) {
            return new Snapshot<>(more, appended(added), zeroRows);
        }
        int[] allZeros = IntStream.concat(Arrays.stream(zeroRows), Arrays.stream(newZeros))
                .toArray();
        return new Snapshot<>(more.without(newZeros), appended(added), allZeros);
    }

    /** Writes past the rows of every older snapshot, in a list whose size never changes. */
    private List<@Nullable Entry<Embedded>> appended(List<Entry<Embedded>> added) {
        List<@Nullable Entry<Embedded>> list = entries;
        int size = model.size();
        if (size + added.size() > list.size()) {
            list = new ArrayList<>(entries);
            list.addAll(Collections.nCopies(added.size() + size / 2, null));
        }
        for (Entry<Embedded> entry : added) {
            list.set(size++, entry);
        }
        return list;
    }

    /** Returns a snapshot without some of its rows, which are given in ascending order. */
    Snapshot<Embedded> without(int[] rows) {
        int[] zeros = Arrays.stream(zeroRows)
                .filter(row -> Arrays.binarySearch(rows, row) < 0)
                .toArray();
        return new Snapshot<>(
                model.without(Arrays.stream(rows).filter(model::contains).toArray()), entries, zeros);
    }

    /** Returns the same entries in new rows, so that those that were removed can be collected. */
    Snapshot<Embedded> renumbered() {
        return Snapshot.<Embedded>empty(model.dimension())
                .withAdded(
                        rows().mapToObj(this::entry).toList(),
                        rows().mapToObj(this::embedding).toList());
    }

    private boolean isZero(int row) {
        return Arrays.binarySearch(zeroRows, row) >= 0;
    }

    private static boolean isZero(float[] vector) {
        for (float coordinate : vector) {
            if (coordinate != 0) {
                return false;
            }
        }
        return true;
    }
}
