package org.vornet.simd.scan;

import static org.vornet.simd.scan.Blocks.SIZE;
import static org.vornet.simd.scan.CodeKernels.ZEROS;

import java.util.Arrays;

/** Sifts a tile for one query, in passes along its rows. A pass is slow to start, so neighbouring blocks share one. */
final class RowPass {
    /** A pass runs on to any of so many next blocks. */
    private static final int BRIDGE = 2;

    private static final short[][] NO_CODES = {ZEROS, ZEROS};

    /** The clock is read once in so many calls. */
    private static final int ALIGNED_EVERY = 64;

    /** With its header, each array is a whole number of vectors long, so the second tends to lie as the first does. */
    final Values values = new Values(Tile.MAX_SIZE + Alignment.LINE + 8);

    private final short[] point = new short[Blocks.MAX_AXES];
    private final Found found = new Found(Tile.MAX_SIZE + CodeKernels.WORD);
    private final Sifter sifter;
    private int sifted;

    RowPass(Sifter sifter) {
        this.sifter = sifter;
    }

    /**
     * A query that has no bound yet gets one from so many sites of its own group. No loop stands around these steps, since C2 would then
     * take several times as long over them.
     */
    void sift(Tile tile, ScanQuery query, int sampled, CodeKernels kernels) {
        align(kernels);
        found.to = 0;
        Blocks blocks = tile.blocks();
        blocks.locate(tile.grid(), query.position, point);
        long own = sampled > 0 && query.aimAt(tile.grid()) ? blocks.group(blocks.own(point)) : 0;
        if (own != 0) {
            int from = Long.numberOfTrailingZeros(own) * SIZE;
            int to = Math.min(tile.size(), from + Blocks.GROUP * SIZE);
            compute(tile, query.code, from, to, kernels);
            sifter.sample(tile, sampled, query.limit, values, from, to, found);
            sifter.takeBound(tile, query, found);
            kernels.select(values, from, to, query.limit, found);
        }
        long others = blocks.reach(tile.grid(), query.gapLimit, point, kernels) & ~own;
        if (others != 0 && query.aimAt(tile.grid())) {
            find(tile, query, others, kernels);
        }
        if (found.to > 0) {
            sifter.settle(tile, query, found);
        }
    }

    private void find(Tile tile, ScanQuery query, long blocks, CodeKernels kernels) {
        for (long left = blocks; left != 0; ) {
            int first = Long.numberOfTrailingZeros(left);
            int last = lastOfPass(left, first);
            compute(tile, query.code, first * SIZE, tile.end(last), kernels);
            select(tile, query, left & ~(-2L << last), kernels);
            left &= -2L << last;
        }
    }

    /** Plain loops need to know where the sums' cache lines start. */
    private void align(CodeKernels kernels) {
        if (kernels == CodeKernels.PLAIN && sifted++ % ALIGNED_EVERY == 0) {
            while (values.alignment.needsTrial()) {
                Loops.addAxes(
                        NO_CODES, 0, values.start(SIZE, 4 * SIZE), values.end(4 * SIZE), ZEROS, ZEROS, values.sums);
            }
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
