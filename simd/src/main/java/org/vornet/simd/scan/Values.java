package org.vornet.simd.scan;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.search.Collector;
import org.vornet.simd.Gate;

/** The values of one tile's sites for one {@link QueryCode}. */
final class Values {
    /** The most sites that {@link #selectLeast} is quick for. */
    static final int MAX_LEAST = 64;

    /** The vector kernels save a quarter to a half, and take half a second to compile. */
    private static final double SECONDS_TO_PAY = 3;

    private static final Gate<CodeKernels> SINGLE_GATE = new Gate<>(CodeKernels::vector, SECONDS_TO_PAY);
    private static final Gate<CodeKernels> PAIR_GATE = new Gate<>(CodeKernels::vector, SECONDS_TO_PAY);

    /**
     * More than the kernels' padding. It sets the sums of two queries half a page apart. With nearly the same offset, loads of one wait
     * for stores to the other, and a batch took up to twice as long.
     */
    private static final int SPARE = 960;

    /** The sites that were selected, counted from the tile's first. */
    final int[] found = new int[Tile.MAX_SIZE];

    /** The values, less the surplus and modulo 2^16. */
    private final short[] sums = new short[Tile.MAX_SIZE + SPARE];

    private short surplus;

    /** Where a section is summed, unless it is the only one. */
    private final short[] work = new short[Tile.MAX_SIZE];

    /** The kernels that made the values. They search them too. */
    private CodeKernels kernels = CodeKernels.PLAIN;

    /** Computes the values for a code, and with them the other values for another code, if there is one. */
    void compute(Grid grid, Tile tile, QueryCode code, Values other, @Nullable QueryCode otherCode) {
        Gate<CodeKernels> gate = otherCode == null ? SINGLE_GATE : PAIR_GATE;
        long start = gate.now();
        CodeKernels vector = gate.choose();
        compute(grid, tile, code, other, otherCode, vector != null ? vector : CodeKernels.PLAIN);
        gate.report(vector != null, start, (long) tile.rows().length * tile.biases().length);
    }

    void compute(
            Grid grid, Tile tile, QueryCode code, Values other, @Nullable QueryCode otherCode, CodeKernels chosen) {
        if (kernels != chosen || other.kernels != chosen) {
            kernels = chosen;
            other.kernels = chosen;
        }
        for (int section = 0; section < grid.sections(); section++) {
            int from = grid.bounds()[section];
            int to = grid.bounds()[section + 1];
            short[] starts = start(grid, tile, section, code);
            if (otherCode == null) {
                chosen.add(tile.rows(), from, to, code.coefficients, starts, target(grid));
            } else {
                short[] otherStarts = other.start(grid, tile, section, otherCode);
                chosen.add(
                        tile.rows(),
                        from,
                        to,
                        code.coefficients,
                        starts,
                        target(grid),
                        otherCode.coefficients,
                        otherStarts,
                        other.target(grid));
                other.end(grid, tile);
            }
            end(grid, tile);
        }
    }

    /** Returns what a section's sums start from. For a query on a grid of one section, that is the tile's biases as they stand. */
    private short[] start(Grid grid, Tile tile, int section, QueryCode code) {
        boolean isAlone = grid.sections() == 1;
        surplus = isAlone ? code.surpluses[0] : 0;
        if (isAlone && code.biasShift == 0) {
            return tile.biases();
        }
        if (section == 0) {
            CodeKernels.addShifted(tile.biases(), tile.size(), code.biasShift, CodeKernels.ZEROS, sums);
        }
        if (!isAlone) {
            Arrays.fill(work, 0, tile.size(), code.surpluses[section]);
        }
        return target(grid);
    }

    private short[] target(Grid grid) {
        return grid.sections() == 1 ? sums : work;
    }

    private void end(Grid grid, Tile tile) {
        if (grid.sections() > 1) {
            CodeKernels.addShifted(work, tile.size(), Grid.shift(grid.sections()), sums, sums);
        }
    }

    /** Returns a site's value, and leaves it one that is under no limit. */
    short take(int site) {
        short value = (short) (sums[site] + surplus);
        sums[site] = (short) (QueryCode.NEVER - surplus);
        return value;
    }

    /** Finds the sites whose values are under a limit, and returns how many they are. */
    int select(Tile tile, short limit) {
        return kernels.select(sums, tile.size(), surplus, limit, work, found);
    }

    /** Finds up to so many of those that a collector admits, the least first. */
    int selectLeast(Tile tile, short limit, int wanted, Collector collector) {
        int size = 0;
        for (int site = -1; (site = kernels.next(sums, site + 1, tile.size(), surplus, limit)) < tile.size(); ) {
            if (collector.admits(tile.first() + site)) {
                int key = (sums[site] + surplus) << 16 | site;
                int at = size < wanted ? size++ : size - 1;
                for (; at > 0 && found[at - 1] > key; at--) {
                    found[at] = found[at - 1];
                }
                found[at] = key;
                limit = size < wanted ? limit : (short) (found[size - 1] >> 16);
            }
        }
        for (int i = 0; i < size; i++) {
            found[i] &= 0xFFFF;
        }
        return size;
    }
}
