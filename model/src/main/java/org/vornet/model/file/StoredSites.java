package org.vornet.model.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.vornet.core.Points;
import org.vornet.index.KdTree;
import org.vornet.model.samples.Sites;
import org.vornet.model.search.Lookup;
import org.vornet.runtime.Parallel;

/**
 * The sites as a model file holds them: in any order, each with its row. A site's index in that order is its place. The
 * writer takes the first tree's order, so that the reader need not gather that tree's sites from all over memory.
 */
final class StoredSites {
    final Points points;

    /** The row at each place. */
    final int[] rows;

    private StoredSites(Points points, int[] rows) {
        this.points = points;
        this.rows = rows;
    }

    static StoredSites of(Sites sites) {
        int[] first = sites.lookups.get(0).innerEngine() instanceof KdTree tree ? tree.order() : new int[0];
        BitSet taken = new BitSet();
        Arrays.stream(first).forEach(taken::set);
        int[] rows = IntStream.concat(Arrays.stream(first), Arrays.stream(Lookup.rowsWithout(taken, sites.size)))
                .toArray();
        return new StoredSites(sites.given().select(rows), rows);
    }

    static StoredSites read(Decoder in, int dimension) throws IOException {
        int[] rows = in.getInts();
        double[] coordinates = in.getDoubles();
        Points[] points = new Points[1];
        Parallel.both(() -> points[0] = Points.of(coordinates, dimension), () -> {
            if ((long) rows.length * dimension != coordinates.length || !areDistinct(rows.length, rows)) {
                throw new IllegalArgumentException("its sites do not have one row each");
            }
        });
        return new StoredSites(points[0], rows);
    }

    /** Returns whether all numbers in some lists differ, and lie in [0, n). */
    static boolean areDistinct(int n, int[]... lists) {
        boolean[] seen = new boolean[n];
        for (int[] list : lists) {
            for (int number : list) {
                if (number < 0 || number >= n || seen[number]) {
                    return false;
                }
                seen[number] = true;
            }
        }
        return true;
    }

    void write(Encoder out) throws IOException {
        out.putInts(rows);
        out.putDoubles(points.toArray());
    }

    int size() {
        return rows.length;
    }

    /** Returns each row's place. */
    int[] places() {
        int[] places = new int[rows.length];
        for (int place = 0; place < rows.length; place++) {
            places[rows[place]] = place;
        }
        return places;
    }

    /** Returns the places of some rows. */
    BitSet places(BitSet someRows) {
        BitSet places = new BitSet();
        for (int place = 0; !someRows.isEmpty() && place < rows.length; place++) {
            places.set(place, someRows.get(rows[place]));
        }
        return places;
    }

    /** Returns the sites in the order of their rows. Where there is no tree, they are stored so. */
    Points byRow() {
        int place = 0;
        while (place < rows.length && rows[place] == place) {
            place++;
        }
        return place == rows.length ? points : points.select(places());
    }
}
