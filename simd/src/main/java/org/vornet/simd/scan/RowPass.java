package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.SIZE;

import java.util.Arrays;

/** Sifts a tile for one query, in passes along its rows. A pass is slow to start, so neighbouring blocks share one. */
final class RowPass {
    /** A pass runs on to any of so many next blocks. */
    private static final int BRIDGE = 2;

    final Values values = new Values(Tile.MAX_SIZE);

    private final short[] point = new short[Blocks.MAX_AXES];
    private final Found found = new Found();
    private final Sifter sifter;

    RowPass(Sifter sifter) {
        this.sifter = sifter;
    }

    /** A query that has no bound yet gets one from its own group. */
    void sift(Tile tile, ScanQuery query, boolean needsBound, CodeKernels kernels) {
        Blocks blocks = tile.blocks();
        blocks.locate(tile.grid(), query.position, point);
        long met = 0;
        for (int round = needsBound ? 0 : 1; round < 2; round++) {
            long next = round == 0
                    ? blocks.group(blocks.own(point))
                    : blocks.reach(tile.grid(), query.gapLimit, point, kernels) & ~met;
            met |= next;
            if (next != 0 && query.aimAt(tile.grid())) {
                sift(tile, query, next, round == 0, kernels);
            }
        }
    }

    private void sift(Tile tile, ScanQuery query, long blocks, boolean needsBound, CodeKernels kernels) {
        found.count = 0;
        for (long left = blocks; left != 0; ) {
            int first = Long.numberOfTrailingZeros(left);
            int last = lastOfPass(left, first);
            compute(tile, query.code, first * SIZE, tile.end(last), kernels);
            exclude(~left & (-1L << first) & ~(-1L << last));
            if (needsBound) {
                sifter.sample(tile, query, values, first * SIZE, tile.end(last), found);
                sifter.takeBound(tile, query, found);
            }
            kernels.select(values, first * SIZE, tile.end(last), query.limit, found);
            left &= -2L << last;
        }
        if (found.count > 0) {
            sifter.settle(tile, query, found);
        }
    }

    private static int lastOfPass(long blocks, int first) {
        int last = first;
        for (int skipped; (skipped = Long.numberOfTrailingZeros(blocks >>> last >>> 1)) < BRIDGE; ) {
            last += skipped + 1;
        }
        return last;
    }

    /** Gives some whole blocks values that are under no limit. */
    private void exclude(long blocks) {
        for (long left = blocks; left != 0; left &= left - 1) {
            int from = Long.numberOfTrailingZeros(left) * SIZE;
            Arrays.fill(values.sums, from, from + SIZE, (short) (QueryCode.NEVER - values.surplus));
        }
    }

    /** Computes the values of a range of sites. For a query on a grid of one section, sums start from the biases as they stand. */
    void compute(Tile tile, QueryCode code, int from, int to, CodeKernels kernels) {
        int[] bounds = tile.grid().bounds();
        int sections = tile.grid().sections();
        short[] sums = values.sums;
        short[] starts = sections == 1 && code.biasShift == 0 ? tile.biases() : sums;
        if (starts == sums) {
            CodeKernels.addShifted(tile.biases(), from, to, code.biasShift, CodeKernels.ZEROS, sums);
        }
        short[] target = sections == 1 ? sums : values.work;
        values.surplus = sections == 1 ? code.surpluses[0] : 0;
        for (int section = 0; section < sections; section++) {
            if (sections > 1) {
                Arrays.fill(target, from, to, code.surpluses[section]);
                starts = target;
            }
            kernels.add(tile.rows(), bounds[section], bounds[section + 1], code.coefficients, from, to, starts, target);
            if (sections > 1) {
                CodeKernels.addShifted(target, from, to, Grid.shift(sections), sums, sums);
            }
        }
    }
}
