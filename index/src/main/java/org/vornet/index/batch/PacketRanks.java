package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.LEAF;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.index.tree.Leaves;
import org.vornet.simd.Engine;
import org.vornet.simd.Ranking;

/**
 * Writes out the k nearest that packets have found, and checks their order in doubles, with the bound of {@link Ranking}. It
 * goes rank by rank over sixteen lanes, since loops over the few ranks of one query cost more than their work.
 */
final class PacketRanks {
    /** Below this, the root of a square is not the distance to report. */
    private static final double LEAST_SQUARE = 0x1p-900;

    /** For each lane, where its entries start. */
    final int[] starts = new int[SIZE];

    private final int[] positions = new int[SIZE];

    /** For each lane, what its next square must pass. */
    private final double[] limits = new double[SIZE];

    /** Starts on some queries, from their numbers in a batch whose entries start at {@code base}. */
    void start(int[] numbers, int first, int count, int base, int k) {
        for (int lane = 0; lane < count; lane++) {
            starts[lane] = base + numbers[first + lane] * k;
        }
    }

    /**
     * Writes k entries for each of up to sixteen lanes from {@code first} on, whose queries start at {@code offset}.
     *
     * @return a bit for each lane whose entries may be wrong
     */
    int write(
            Visits visits,
            int first,
            Leaves leaves,
            double[] x,
            int offset,
            int count,
            int k,
            int[] rows,
            double @Nullable [] distances) {
        int doubtful = visits.crowded(first, k);
        Arrays.fill(limits, LEAST_SQUARE);
        for (int rank = 0; rank < k; rank++) {
            visits.positions(first, rank, positions);
            for (int lane = 0; lane < count; lane++) {
                int position = positions[lane];
                int row = Engine.NONE;
                double square = Double.POSITIVE_INFINITY;
                if (position >= 0) {
                    row = leaves.rows[position];
                    square = leaves.square(position, x, offset + lane * leaves.d);
                    // The first square may vanish if its site is the query itself.
                    if (!(square > limits[lane] && square < Double.POSITIVE_INFINITY)
                            && !(rank == 0 && isAt(leaves, position, x, offset + lane * leaves.d))) {
                        doubtful |= 1 << lane;
                    }
                    limits[lane] = Ranking.widen(square, leaves.d) + LEAST_SQUARE;
                }
                rows[starts[lane] + rank] = row;
                if (distances != null) {
                    distances[starts[lane] + rank] = Math.sqrt(square);
                }
            }
        }
        return doubtful & ((1 << count) - 1);
    }

    private static boolean isAt(Leaves leaves, int position, double[] x, int offset) {
        boolean isEqual = true;
        for (int axis = 0; axis < leaves.d; axis++) {
            isEqual &= leaves.coordinates[leaves.index(position) + axis * LEAF] == x[offset + axis];
        }
        return isEqual;
    }
}
