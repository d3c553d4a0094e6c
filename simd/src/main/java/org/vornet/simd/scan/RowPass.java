package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.SIZE;
import static org.vornet.simd.scan.CodeKernels.ZEROS;

import java.util.Arrays;

/** Sifts a tile for one query, in passes along its rows. A pass is slow to start, so neighbouring blocks share one. */
final class RowPass {
    /** A pass runs on to any of so many next blocks. */
    private static final int BRIDGE = 2;

    private static final short[][] NO_CODES = {ZEROS, ZEROS};
    private static final int ALIGNED_EVERY = 64;

    final Values values = new Values(Tile.MAX_SIZE + Alignment.LINE + 8);

    private final short[] point = new short[Blocks.MAX_AXES];
    private final Found found = new Found(Tile.MAX_SIZE + CodeKernels.WORD);
    private final Sifter sifter;
    private int sifted;

    RowPass(Sifter sifter) {
        this.sifter = sifter;
    }

    /** A query that has no bound yet gets one from so many sites of its own group. */
    void sift(Tile tile, ScanQuery query, int sampled, CodeKernels kernels) {
        if (kernels == CodeKernels.PLAIN && sifted++ % ALIGNED_EVERY == 0) {
            align();
        }
        Blocks blocks = tile.blocks();
        blocks.locate(tile.grid(), query.position, point);
        long met = 0;
        for (int round = sampled > 0 ? 0 : 1; round < 2; round++) {
            long next = round == 0
                    ? blocks.group(blocks.own(point))
                    : blocks.reach(tile.grid(), query.gapLimit, point, kernels) & ~met;
            met |= next;
            if (next != 0 && query.aimAt(tile.grid())) {
                sift(tile, query, next, round == 0 ? sampled : 0, kernels);
            }
        }
    }

    private void align() {
        while (values.alignment.needsTrial()) {
            CodeKernels.PLAIN.add(
                    NO_CODES, 0, 4, ZEROS, values.start(SIZE, 4 * SIZE), values.end(4 * SIZE), ZEROS, values.sums);
        }
    }

    private void sift(Tile tile, ScanQuery query, long blocks, int sampled, CodeKernels kernels) {
        found.to = 0;
        for (long left = blocks; left != 0; ) {
            int first = Long.numberOfTrailingZeros(left);
            int last = lastOfPass(left, first);
            compute(tile, query.code, first * SIZE, tile.end(last), kernels);
            if (sampled > 0) {
                sifter.sample(tile, sampled, query.limit, values, first * SIZE, tile.end(last), found);
                sifter.takeBound(tile, query, found);
            }
            select(tile, query, left & ~(-2L << last), kernels);
            left &= -2L << last;
        }
        if (found.to > 0) {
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

    /** Finds the sites of a set of blocks, in one step for each that follow one another. */
    private void select(Tile tile, ScanQuery query, long blocks, CodeKernels kernels) {
        for (long left = blocks, next; left != 0; left &= next) {
            next = left + Long.lowestOneBit(left);
            int from = Long.numberOfTrailingZeros(left) * SIZE;
            kernels.select(values, from, tile.end(Long.numberOfTrailingZeros(next) - 1), query.limit, found);
        }
    }

    /** Computes the values of a range of sites. For a query on a grid of one section, sums start from the biases as they stand. */
    void compute(Tile tile, QueryCode code, int from, int to, CodeKernels kernels) {
        if (kernels == CodeKernels.PLAIN) {
            from = values.start(from, to);
            to = values.end(to);
        }
        int[] bounds = tile.grid().bounds();
        int sections = tile.grid().sections();
        short[] sums = values.sums;
        short[] starts = sections == 1 && code.biasShift == 0 ? tile.biases() : sums;
        if (starts == sums) {
            CodeKernels.addShifted(tile.biases(), from, to, code.biasShift, ZEROS, sums);
        }
        short[] target = sections == 1 ? sums : values.work;
        values.surplus = (short) (code.constant + (sections == 1 ? code.surpluses[0] : 0));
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
