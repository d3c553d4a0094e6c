package org.vornet.geometry;

import java.util.Arrays;
import org.vornet.core.Points;
import org.vornet.geometry.triangulation.Delaunay;
import org.vornet.geometry.triangulation.DistinctSites;
import org.vornet.geometry.triangulation.HalfEdges;

/**
 * Which cells touch, on the whole line or in the whole plane. Two cells in the plane are neighbours when they share an
 * edge of positive length: meeting at a vertex is not enough. The answer is exact for all finite doubles.
 *
 * <p>Equal sites share one cell, which goes by the lowest of their rows. Instances are immutable.
 */
public final class Neighbours {
    private final int[] lowestRows;
    private final int[] starts;
    private final int[] rows;

    private Neighbours(DistinctSites places, HalfEdges mesh) {
        lowestRows = places.lowestRows();
        starts = new int[lowestRows.length + 1];
        for (int edge = 0; edge < mesh.end(); edge++) {
            if (mesh.exists(edge)) {
                starts[places.row(mesh.origin(edge))]++;
            }
        }
        for (int row = 0; row < lowestRows.length; row++) {
            starts[row + 1] += starts[row];
        }
        rows = new int[starts[lowestRows.length]];
        for (int edge = 0; edge < mesh.end(); edge++) {
            if (mesh.exists(edge)) {
                rows[--starts[places.row(mesh.origin(edge))]] = places.row(mesh.target(edge));
            }
        }
        for (int row = 0; row < lowestRows.length; row++) {
            Arrays.sort(rows, starts[row], starts[row + 1]);
        }
    }

    /**
     * Finds the neighbours of every site, in O(n log n) expected time.
     *
     * @throws IllegalArgumentException if the sites have more than two dimensions
     */
    public static Neighbours of(Points sites) {
        if (sites.dimension() > 2) {
            throw new IllegalArgumentException(
                    "neighbours need sites in 1 or 2 dimensions, but these have " + sites.dimension());
        }
        Delaunay graph = new Delaunay(sites);
        return new Neighbours(graph.places(), graph.mesh());
    }

    /** Returns the number of rows, duplicates included. */
    public int size() {
        return lowestRows.length;
    }

    /** Returns the lowest row whose site equals this row's. */
    public int lowestRow(int row) {
        return lowestRows[row];
    }

    /** Returns the neighbours of a row's cell, each by its lowest row, ascending. */
    public int[] of(int row) {
        int lowest = lowestRows[row];
        return Arrays.copyOfRange(rows, starts[lowest], starts[lowest + 1]);
    }
}
