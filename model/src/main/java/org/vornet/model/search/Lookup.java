package org.vornet.model.search;

import java.util.BitSet;
import org.vornet.core.Points;
import org.vornet.model.Strategy;
import org.vornet.simd.Engine;

/**
 * The rows that take part for a value column: an engine over their distinct sites, and the duplicates. Columns that lack the
 * same rows share one.
 */
public final class Lookup {
    /** The rows that take no part. */
    public final BitSet absent;

    public final Duplicates duplicates;
    public final Engine engine;

    /** The number of rows, absent ones included. */
    public final int size;

    public Lookup(BitSet absent, Duplicates duplicates, Engine engine, int size) {
        this.absent = absent;
        this.duplicates = duplicates;
        this.engine = engine;
        this.size = size;
    }

    public static Lookup build(Points sites, BitSet absent, Strategy strategy, int threads) {
        int[] present = rowsWithout(absent, sites.size());
        Duplicates duplicates = DuplicateFinder.find(sites, present, threads);
        int[] rows = duplicates.firsts(present);
        Engine engine = Adapter.over(sites, rows, scaled -> Engines.build(strategy, scaled, rows, threads));
        return new Lookup(absent, duplicates, engine, sites.size());
    }

    /** Returns the rows below {@code size} that are not absent, ascending. */
    public static int[] rowsWithout(BitSet absent, int size) {
        int[] rows = new int[size - absent.cardinality()];
        for (int i = 0, row = 0; i < rows.length; ) {
            row = absent.nextClearBit(row);
            int gap = absent.nextSetBit(row);
            for (int end = gap < 0 ? size : gap; row < end; row++) {
                rows[i++] = row;
            }
        }
        return rows;
    }

    /** Returns the strategy's own engine, which may be over scaled sites. */
    public Engine innerEngine() {
        return engine instanceof Adapter adapter ? adapter.inner : engine;
    }

    public Strategy strategy() {
        return Engines.strategyOf(innerEngine());
    }

    /** Returns the fewest queries that are worth a thread. */
    public int grain() {
        return Engines.grain(strategy(), distinct(), engine.dimension());
    }

    public int distinct() {
        return size - absent.cardinality() - duplicates.copies();
    }

    /** Returns the row in an engine's entry, which is complemented on a tie. */
    public static int row(int entry) {
        return entry ^ (entry >> 31);
    }

    /** Returns whether there are several nearest rows, given the engine's nearest site. */
    public boolean isTied(int found) {
        return found < 0 || duplicates.isRepeated(found);
    }

    /** Copies the mapped site of a row that takes part into an array of its dimension. */
    public void site(int row, double[] site) {
        engine.site(duplicates.first(row), site);
    }

    /** Returns the mapped site of a row that takes part. */
    public double[] site(int row) {
        double[] site = new double[engine.dimension()];
        site(row, site);
        return site;
    }

    /** Returns the mapped sites of all rows, with those that take no part at the origin. */
    public Points sites() {
        int d = engine.dimension();
        double[] coordinates = new double[size * d];
        double[] site = new double[d];
        for (int row : rowsWithout(absent, size)) {
            site(row, site);
            System.arraycopy(site, 0, coordinates, row * d, d);
        }
        return Points.of(coordinates, d);
    }
}
