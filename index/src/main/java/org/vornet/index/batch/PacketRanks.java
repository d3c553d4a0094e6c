package org.vornet.index.batch;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.TreeKernels.LEAF;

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
    private final double[] squares = new double[SIZE];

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
        for (int rank = 0; rank < k; rank++) {
            visits.positions(first, rank, positions);
            measure(leaves, x, offset);
            doubtful |= rank == 0 ? checkFirst(leaves, x, offset) : checkOrder(leaves.d);
            for (int lane = 0; lane < count; lane++) {
                rows[starts[lane] + rank] = positions[lane] < 0 ? Engine.NONE : leaves.rows[positions[lane]];
                if (distances != null) {
                    distances[starts[lane] + rank] = Math.sqrt(squares[lane]);
                }
            }
        }
        return doubtful & ((1 << count) - 1);
    }

    /** Sums as {@link Leaves#square} does. */
    private void measure(Leaves leaves, double[] x, int offset) {
        double[] coordinates = leaves.coordinates;
        int d = leaves.d;
        for (int lane = 0; lane < SIZE; lane++) {
            if (positions[lane] < 0) {
                squares[lane] = Double.POSITIVE_INFINITY;
                continue;
            }
            int at = leaves.index(positions[lane]);
            int query = offset + lane * d;
            double first = coordinates[at] - x[query];
            double second = coordinates[at + LEAF] - x[query + 1];
            double sum = first * first + second * second;
            if (d > 2) {
                double third = coordinates[at + 2 * LEAF] - x[query + 2];
                sum += third * third;
            }
            if (d > 3) {
                double fourth = coordinates[at + 3 * LEAF] - x[query + 3];
                sum += fourth * fourth;
            }
            squares[lane] = sum;
        }
    }

    /** The first square may vanish if its site is the query itself. */
    private int checkFirst(Leaves leaves, double[] x, int offset) {
        int doubtful = 0;
        for (int lane = 0; lane < SIZE; lane++) {
            double square = squares[lane];
            if (!(square > LEAST_SQUARE && square < Double.POSITIVE_INFINITY)
                    && positions[lane] >= 0
                    && !isAt(leaves, positions[lane], x, offset + lane * leaves.d)) {
                doubtful |= 1 << lane;
            }
            limits[lane] = Ranking.widen(square, leaves.d) + LEAST_SQUARE;
        }
        return doubtful;
    }

    private int checkOrder(int d) {
        int doubtful = 0;
        for (int lane = 0; lane < SIZE; lane++) {
            double square = squares[lane];
            if (!(square > limits[lane] && square < Double.POSITIVE_INFINITY) && positions[lane] >= 0) {
                doubtful |= 1 << lane;
            }
            limits[lane] = Ranking.widen(square, d);
        }
        return doubtful;
    }

    private static boolean isAt(Leaves leaves, int position, double[] x, int offset) {
        boolean isEqual = true;
        for (int axis = 0; axis < leaves.d; axis++) {
            isEqual &= leaves.coordinates[leaves.index(position) + axis * LEAF] == x[offset + axis];
        }
        return isEqual;
    }
}
