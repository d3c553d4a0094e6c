package org.vornet.model;

import java.util.BitSet;
import org.vornet.core.Points;
import org.vornet.core.Search;
import org.vornet.index.KdTree;
import org.vornet.simd.scan.Scan;
import org.vornet.simd.sweep.Sweep;

/**
 * Membership among the rows that take part for a value column: a search over their distinct sites, and the duplicates.
 * Columns that lack the same rows share one.
 */
final class Lookup {
    /** The rows that take no part. */
    final BitSet absent;

    final Duplicates duplicates;
    final Search search;
    final int size;

    Lookup(BitSet absent, Duplicates duplicates, Search search, int size) {
        this.absent = absent;
        this.duplicates = duplicates;
        this.search = search;
        this.size = size;
    }

    static Lookup build(Points sites, BitSet absent, Strategy strategy, int threads) {
        int[] present = rowsWithout(absent, sites.size());
        Duplicates duplicates = Duplicates.find(sites, present, threads);
        int[] rows = duplicates.firsts(present);
        Search search = Rescaled.ifNeeded(sites, rows, scaled -> switch (strategy) {
            case NETWORK -> new NetworkSearch(scaled, rows);
            case SWEEP -> new Sweep(scaled, rows, threads);
            case SCAN -> new Scan(scaled, rows, threads);
            case TREE -> KdTree.build(scaled, rows, threads);
            case AUTO ->
                Planner.prefersTree(scaled, rows, threads)
                        ? KdTree.build(scaled, rows, threads)
                        : new Scan(scaled, rows, threads);
        });
        return new Lookup(absent, duplicates, search, sites.size());
    }

    static int[] rowsWithout(BitSet absent, int size) {
        int[] rows = new int[size - absent.cardinality()];
        for (int row = 0, i = 0; i < rows.length; row++) {
            if (!absent.get(row)) {
                rows[i++] = row;
            }
        }
        return rows;
    }

    /** Returns the strategy's own search, which may be over scaled sites. */
    Search engine() {
        return search instanceof Rescaled rescaled ? rescaled.inner : search;
    }

    Strategy strategy() {
        Search engine = engine();
        if (engine instanceof KdTree) {
            return Strategy.TREE;
        }
        if (engine instanceof Scan) {
            return Strategy.SCAN;
        }
        return engine instanceof Sweep ? Strategy.SWEEP : Strategy.NETWORK;
    }

    int distinct() {
        return size - absent.cardinality() - duplicates.copies();
    }

    /** Returns the lowest member, given what the search found. */
    static int row(int found) {
        return found ^ (found >> 31);
    }

    boolean isTied(int found) {
        return found < 0 || duplicates.groupOf(found) >= 0;
    }

    /** Returns the members, given what the search found for that query. */
    int[] members(int found, double[] x, int offset) {
        return duplicates.expand(found < 0 ? search.members(x, offset) : new int[] {found});
    }

    /** Returns the mapped site of a row that takes part. */
    double[] site(int row) {
        double[] site = new double[search.dimension()];
        search.site(duplicates.first(row), site);
        return site;
    }

    /** Returns the mapped sites of all rows, with those that take no part at the origin. */
    Points sites() {
        int d = search.dimension();
        double[] coordinates = new double[size * d];
        for (int row : rowsWithout(absent, size)) {
            System.arraycopy(site(row), 0, coordinates, row * d, d);
        }
        return Points.of(coordinates, d);
    }
}
