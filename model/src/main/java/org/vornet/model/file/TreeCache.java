package org.vornet.model.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.search.Adapter;
import org.vornet.model.search.DuplicateFinder;
import org.vornet.model.search.Duplicates;
import org.vornet.model.search.Lookup;
import org.vornet.model.space.Space;
import org.vornet.simd.Engine;

/**
 * The end of a model file: the order of each tree's leaves, and which sites repeat others. It is checked against the sites,
 * and a tree that does not fit them is left to be built again.
 */
final class TreeCache {
    /** Names the tree's shape. A release that shapes it otherwise takes a new number, and builds older files' trees anew. */
    private static final int LAYOUT = 1;

    private final int[] rowAt;
    private final Points mapped;
    private final int threads;

    private TreeCache(int[] rowAt, Points mapped, int threads) {
        this.rowAt = rowAt;
        this.mapped = mapped;
        this.threads = threads;
    }

    static void write(List<Lookup> lookups, StoredSites stored, Encoder out) throws IOException {
        List<Lookup> trees = lookups.stream()
                .filter(lookup -> lookup.innerEngine() instanceof KdTree)
                .toList();
        int[] places = stored.places();
        out.putInt(LAYOUT);
        out.putInt(trees.size());
        for (Lookup lookup : trees) {
            Duplicates duplicates = lookup.duplicates;
            int[] copies = IntStream.range(0, lookup.size)
                    .filter(row -> duplicates.first(row) != row)
                    .toArray();
            out.putRows(lookup.absent);
            out.putInts(at(places, ((KdTree) lookup.innerEngine()).order()));
            out.putInts(at(places, copies));
            out.putInts(at(places, Arrays.stream(copies).map(duplicates::first).toArray()));
        }
    }

    static List<Lookup> read(Decoder in, StoredSites stored, Space space, BitSet skipped, int threads)
            throws IOException {
        int trees = in.getInt() == LAYOUT ? in.getCount(4 * Integer.BYTES) : 0;
        List<Lookup> lookups = new ArrayList<>();
        if (trees == 0) {
            return lookups;
        }
        TreeCache cache = new TreeCache(stored.rows, space.map(stored.points, stored.places(skipped)), threads);
        for (int tree = 0; tree < trees; tree++) {
            BitSet absent = in.getRows(stored.size());
            Lookup lookup = cache.restore(absent, stored.places(absent), in.getInts(), in.getInts(), in.getInts());
            if (lookup != null) {
                lookups.add(lookup);
            }
        }
        return lookups;
    }

    /**
     * Returns null if the places given do not fit the sites.
     *
     * @param originals for each copy, the place of the lowest row with its site
     */
    private @Nullable Lookup restore(BitSet absent, BitSet absentPlaces, int[] leaves, int[] copies, int[] originals) {
        int n = rowAt.length;
        if (leaves.length == 0
                || copies.length != originals.length
                || leaves.length + copies.length != n - absent.cardinality()
                || !StoredSites.areDistinct(
                        n, leaves, copies, absentPlaces.stream().toArray())) {
            return null;
        }
        BitSet outsideTheTree = (BitSet) absentPlaces.clone();
        Arrays.stream(copies).forEach(outsideTheTree::set);
        int[] links = new int[copies.length == 0 ? 0 : n];
        for (int i = 0; i < copies.length; i++) {
            int original = originals[i];
            if (original < 0
                    || original >= n
                    || outsideTheTree.get(original)
                    || rowAt[original] > rowAt[copies[i]]
                    || !DuplicateFinder.equal(mapped, original, copies[i])) {
                return null;
            }
            links[rowAt[copies[i]]] = rowAt[original] + 1;
        }
        try {
            int[] order = at(rowAt, leaves);
            Engine engine = Adapter.over(mapped, order, scaled -> KdTree.restore(scaled, leaves, order, threads));
            return new Lookup(absent, new Duplicates(links), engine, n);
        } catch (IllegalArgumentException notATree) {
            return null;
        }
    }

    private static int[] at(int[] table, int[] indices) {
        int[] entries = new int[indices.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = table[indices[i]];
        }
        return entries;
    }
}
