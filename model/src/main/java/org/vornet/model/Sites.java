package org.vornet.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;

/**
 * A model's sites with what is built on them: all that stays when the values change. The coordinates as given are kept only
 * where no lookup holds them already.
 */
final class Sites {
    final Space space;
    final BitSet skipped;
    final int size;

    /** One for each set of absent rows. The first is the first value column's. */
    final List<Lookup> lookups;

    private final @Nullable Points given;

    /** Takes lookups that are built already, which may be none. Skipped rows of {@code given} are at the origin. */
    Sites(Points given, BitSet skipped, Space space, List<Lookup> lookups) {
        this(given, skipped, space, lookups, given.size());
    }

    /** Takes null for {@code given} only where the lookups {@link #hold} it. */
    Sites(@Nullable Points given, BitSet skipped, Space space, List<Lookup> lookups, int size) {
        this.space = space;
        this.skipped = skipped;
        this.size = size;
        this.lookups = lookups;
        this.given = hold(lookups, space, skipped) ? null : given;
    }

    /** Returns whether the first of some lookups holds all coordinates as they were given. */
    static boolean hold(List<Lookup> lookups, Space space, BitSet skipped) {
        return space.isIdentity() && !lookups.isEmpty() && lookups.get(0).absent.equals(skipped);
    }

    /** Returns the coordinates as given. */
    Points given() {
        return given != null ? given : lookups.get(0).sites();
    }

    double[] given(int row) {
        return given != null ? given.get(row) : lookups.get(0).site(Objects.checkIndex(row, size));
    }

    /** Returns the rows that take no part for a column. */
    BitSet absentFrom(Column column) {
        BitSet absent = column.missing();
        absent.or(skipped);
        if (absent.cardinality() == size) {
            throw new IllegalArgumentException("column " + column.name() + " has no value at any site");
        }
        return absent;
    }

    /** Returns these sites with just the lookups that some columns need, building those that are not there. */
    Sites lookedUpFor(List<Column> columns, Strategy strategy, int threads) {
        List<BitSet> needs = columns.isEmpty()
                ? List.of(skipped)
                : columns.stream().map(this::absentFrom).distinct().toList();
        List<Lookup> needed = new ArrayList<>();
        Points points = needs.get(0).equals(skipped) ? given : given();
        Points mapped = null;
        for (BitSet absent : needs) {
            Lookup lookup = find(absent);
            if (lookup == null) {
                if (mapped == null) {
                    mapped = space.map(points != null ? points : given(), skipped);
                }
                lookup = Lookup.build(mapped, absent, strategy, threads);
            }
            needed.add(lookup);
        }
        return new Sites(points, skipped, space, List.copyOf(needed), size);
    }

    @Nullable
    Lookup find(BitSet absent) {
        return lookups.stream()
                .filter(lookup -> lookup.absent.equals(absent))
                .findFirst()
                .orElse(null);
    }
}
