package org.vornet.parquet.table;

import static org.vornet.parquet.file.Refusal.require;

import java.util.List;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.vornet.parquet.file.Leaf;
import org.vornet.parquet.file.Refusal;
import org.vornet.parquet.page.LeafEntries;

/** Spark's vectors, each of which is dense, with all its values, or sparse, with a size and the places of the values that are not 0. */
record SparkVector(Leaf type, Leaf size, Leaf indices, Leaf values) {
    /** Returns the vector whose first leaf has that place among all, or null. */
    static @Nullable SparkVector at(List<Leaf> leaves, int first) {
        String name = leaves.get(first).name();
        if (!name.endsWith(".type") || first + 4 > leaves.size()) {
            return null;
        }
        List<String> parts = List.of("type", "size", "indices", "values");
        for (int i = 0; i < parts.size(); i++) {
            Leaf leaf = leaves.get(first + i);
            if (!leaf.name().equals(name.substring(0, name.length() - 4) + parts.get(i))
                    || leaf.lists() != i / 2
                    || leaf.type() != (i < 3 ? Type.INT32 : Type.DOUBLE)) {
                return null;
            }
        }
        return new SparkVector(leaves.get(first), leaves.get(first + 1), leaves.get(first + 2), leaves.get(first + 3));
    }

    List<Leaf> leaves() {
        return List.of(type, size, indices, values);
    }

    /** Returns the values of a block's rows with their zeros, as lists of the given length. */
    LeafEntries dense(LeafEntries[] block, long first, int rows, int length) {
        LeafEntries types = block[type.index()];
        LeafEntries places = block[indices.index()];
        LeafEntries stored = block[values.index()];
        LeafEntries dense = LeafEntries.zeros(values, rows, length);
        for (int row = 0; row < rows; row++) {
            if (!types.isPresent(row)) {
                dense.setNull(row);
                continue;
            }
            boolean isSparse = types.longs[row] == 0;
            int count = stored.length(row);
            int own = isSparse ? (int) block[size.index()].longs[row] : count;
            if (own != length) {
                throw new Refusal("row " + (first + row) + " has " + ColumnLayout.unlike(own, length)).in(values);
            }
            require(!isSparse || places.length(row) == count, "a sparse vector has more or fewer places than values");
            for (int i = 0; i < count; i++) {
                long place = isSparse ? places.longs[places.start(row) + i] : i;
                require(place >= 0 && place < length, "a sparse vector has a place beyond its size");
                require(stored.isPresent(stored.start(row) + i), "a vector holds a null");
                dense.longs[row * length + (int) place] = stored.longs[stored.start(row) + i];
            }
        }
        return dense;
    }
}
