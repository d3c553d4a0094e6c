package org.vornet.index;

import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Engine;

/** Takes a batch through a {@link VoxelTable}. With a short loop for each step, the processor waits for many queries at once. */
final class VoxelBatch {
    /** So many queries are taken at a time. */
    private static final int STRIDE = 256;

    /** For each of those, its voxel, then its entry, and in the end its winner. */
    private final int[] found = new int[STRIDE];

    /** For each that has a block left to measure, its entry, above its index and its winner so far. */
    private final long[] tasks = new long[STRIDE];

    private final long[] blocks = new long[STRIDE];

    boolean answer(VoxelTable table, Batch batch, int[] winners) {
        int d = table.nodes.dimension;
        int unlisted = 0;
        for (int query = batch.from; query < batch.to; query += Math.min(STRIDE + 1, batch.to - query)) {
            unlisted += table.entry(batch.queries, query * d) == VoxelTable.UNLISTED ? 1 : 0;
        }
        if (3L * unlisted * STRIDE > batch.to - batch.from) {
            return false;
        }
        for (int from = batch.from, size; from < batch.to; from += size) {
            size = Math.min(STRIDE, batch.to - from);
            for (int count = findEntries(table, batch.queries, from, size); count > 0; ) {
                count = measureBlocks(table, batch.queries, from, count);
            }
            System.arraycopy(found, 0, winners, from - batch.from, size);
            answerOpen(table, batch, winners, from, size);
        }
        return true;
    }

    /** Returns how many tasks it made. */
    private int findEntries(VoxelTable table, double[] x, int from, int size) {
        for (int i = 0, d = table.nodes.dimension; i < size; i++) {
            found[i] = table.voxel(x, (from + i) * d);
        }
        for (int i = 0; i < size; i++) {
            found[i] = table.entries[found[i]];
        }
        int count = 0;
        for (int i = 0; i < size; i++) {
            tasks[count] = (long) found[i] << 32 | i << Character.SIZE;
            count += found[i] >>> 31;
        }
        return count;
    }

    /** Measures one block for each task, and returns how many tasks are left. */
    private int measureBlocks(VoxelTable table, double[] x, int from, int size) {
        for (int t = 0; t < size; t++) {
            blocks[t] = table.block((int) (tasks[t] >> 32)) | (char) tasks[t];
        }
        for (int t = 0, d = table.nodes.dimension; t < size; t++) {
            int i = (int) tasks[t] >>> Character.SIZE;
            found[i] = table.winner(blocks[t], x, (from + i) * d);
        }
        int count = 0;
        for (int t = 0; t < size; t++) {
            int entry = (int) (tasks[t] >> 32);
            int i = (int) tasks[t] >>> Character.SIZE;
            tasks[count] = (long) VoxelTable.rest(entry) << 32 | i << Character.SIZE | found[i];
            count += (-VoxelTable.more(entry) & ~found[i]) >>> 31;
        }
        return count;
    }

    private void answerOpen(VoxelTable table, Batch batch, int[] winners, int from, int size) {
        for (int i = 0; i < size; i++) {
            if (found[i] == Engine.OPEN) {
                answerAlone(table, batch, winners, from + i);
            }
        }
    }

    private static void answerAlone(VoxelTable table, Batch batch, int[] winners, int query) {
        int offset = query * table.nodes.dimension;
        int place = batch.ignoresTies()
                ? table.firstOfTie(table.entry(batch.queries, offset), batch.queries, offset)
                : Engine.OPEN;
        winners[query - batch.from] = place;
        if (place == Engine.OPEN) {
            batch.start(query);
            if (!table.offerList(batch.collector)) {
                Walk.throughGate(table.nodes, batch.collector);
            }
            batch.finish(query);
        }
    }
}
