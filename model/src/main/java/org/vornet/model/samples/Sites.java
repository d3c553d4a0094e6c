package org.vornet.model.samples;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.model.Strategy;
import org.vornet.model.search.Lookup;
import org.vornet.model.space.Space;

/**
 * A model's sites with what is built on them: all that stays when the values change. The coordinates as given are kept only
 * where no lookup holds them already.
 */
public final class Sites {
    public final Space space;
    public final BitSet skipped;
    public final int size;

    /** One for each set of absent rows. The first is the first value column's. */
    public final List<Lookup> lookups;

    private final @Nullable Points given;

    /** Takes lookups that are built already, which may be none. Skipped rows of {@code given} are at the origin. */
    public Sites(Points given, BitSet skipped, Space space, List<Lookup> lookups) {
        this(given, skipped, space, lookups, given.size());
    }

    /** Takes null for {@code given} only where the lookups {@link #hold} it. */
    public Sites(@Nullable Points given, BitSet skipped, Space space, List<Lookup> lookups, int size) {
        this.space = space;
        this.skipped = skipped;
        this.size = size;
        this.lookups = lookups;
        this.given = hold(lookups, space, skipped) ? null : given;
    }

    /** Returns whether the first of some lookups holds all coordinates as they were given. */
    public static boolean hold(List<Lookup> lookups, Space space, BitSet skipped) {
        return space.isIdentity() && !lookups.isEmpty() && lookups.get(0).absent.equals(skipped);
    }

    /** Returns the coordinates as given. */
    public Points given() {
        return given != null ? given : lookups.get(0).sites();
    }

    /** Copies a row's coordinates as given, or NaNs if it was skipped, into an array of their dimension. */
    public void given(int row, double[] site) {
        if (skipped.get(Objects.checkIndex(row, size))) {
            Arrays.fill(site, Double.NaN);
        } else if (given != null) {
            given.get(row, site);
        } else {
            lookups.get(0).site(row, site);
        }
    }

    /** Returns the sites as queries, each of which leaves out its own row. */
    public CoordinateSource asQueries() {
        return new CoordinateSource(size * space.given) {
            @Override
            public void read(int from, int count, double[] into) {
                double[] site = new double[space.given];
                for (int at = 0; at < count; at += site.length) {
                    given((from + at) / site.length, site);
                    System.arraycopy(site, 0, into, at, site.length);
                }
            }

            @Override
            public boolean isSamples() {
                return true;
            }
        };
    }

    /** Returns these sites for another strategy, with their lookups if those are of that strategy already. */
    public Sites forStrategy(Strategy strategy) {
        for (Lookup lookup : lookups) {
            if (lookup.strategy() != strategy) {
                return new Sites(given(), skipped, space, List.of());
            }
        }
        return this;
    }

    /** Returns the place in {@link #lookups} of the one that serves a column. */
    public int lookupOf(ColumnData column) {
        return indexOf(lookups, absentFrom(column));
    }

    /** Returns the rows that take no part for a column. */
    private BitSet absentFrom(ColumnData column) {
        BitSet absent = (BitSet) column.missing.clone();
        absent.or(skipped);
        if (absent.cardinality() == size) {
            throw new IllegalArgumentException("column " + column.name + " has no value at any site");
        }
        return absent;
    }

    /** Returns these sites with just the lookups that some columns need, building those that are not there. */
    Sites lookedUpFor(List<ColumnData> columns, Settings settings) {
        Set<BitSet> needs = new LinkedHashSet<>();
        for (ColumnData column : columns) {
            needs.add(absentFrom(column));
        }
        if (columns.isEmpty()) {
            needs.add(skipped);
        }
        List<Lookup> needed = new ArrayList<>();
        Points points = needs.iterator().next().equals(skipped) ? given : given();
        Points mapped = null;
        for (BitSet absent : needs) {
            int built = indexOf(lookups, absent);
            if (built >= 0) {
                needed.add(lookups.get(built));
                continue;
            }
            if (mapped == null) {
                mapped = space.map(points != null ? points : given(), skipped);
            }
            needed.add(Lookup.build(mapped, absent, settings.strategy(), settings.threads()));
        }
        return new Sites(points, skipped, space, List.copyOf(needed), size);
    }

    private static int indexOf(List<Lookup> lookups, BitSet absent) {
        for (int i = 0; i < lookups.size(); i++) {
            if (lookups.get(i).absent.equals(absent)) {
                return i;
            }
        }
        return -1;
    }
}
