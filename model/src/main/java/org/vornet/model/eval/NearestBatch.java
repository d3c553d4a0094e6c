package org.vornet.model.eval;

import org.jspecify.annotations.Nullable;
import org.vornet.model.search.RankedRows;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;

/**
 * Finds the nearest row of each query in a chunk. The engine names most winners outright, and their places become rows afterwards.
 * Loops take short ranges, so that a new JVM compiles them after a few calls.
 */
final class NearestBatch extends RankedBatch {
    static final int STRIDE = 512;

    /** For each query from the chunk's first, its nearest row, or {@link RowSearch#NONE}. With ties, a tied one is complemented. */
    final int[] rows;

    /** The distance to each of those, if they were asked for. */
    final double @Nullable [] distances;

    private final Limit limit;
    private final boolean withTies;

    /** Searches. The results are good until the chunk's next search. */
    static NearestBatch of(Chunk chunk, RowSearch search, Limit limit, boolean withDistances, boolean withTies) {
        Memory memory = chunk.memory;
        int count = chunk.to - chunk.from;
        memory.winners = Scratch.atLeast(memory.winners, count);
        memory.rows = Scratch.atLeast(memory.rows, count);
        memory.numbers = Scratch.atLeast(memory.numbers, withDistances ? count : 0);
        NearestBatch batch = new NearestBatch(chunk, search, limit, withDistances, withTies);
        batch.run();
        for (int start = 0; batch.winners != null && start < count; start += STRIDE) {
            if (limit.isFinite() || withDistances) {
                batch.measureWinners(batch.winners, start, Math.min(count, start + STRIDE));
            } else {
                batch.nameWinners(batch.winners, start, Math.min(count, start + STRIDE));
            }
        }
        return batch;
    }

    private NearestBatch(Chunk chunk, RowSearch search, Limit limit, boolean withDistances, boolean withTies) {
        super(chunk, search, limit, 1, search.hasOneEngine() ? chunk.memory.winners : null);
        this.limit = limit;
        this.withTies = withTies;
        rows = chunk.memory.rows;
        distances = withDistances ? chunk.memory.numbers : null;
    }

    @Override
    public boolean ignoresTies() {
        return !withTies;
    }

    @Override
    void answer(int query) {
        int i = query - from;
        if (winners != null) {
            winners[i] = ranking.size() == 1 || (ranking.size() > 1 && !withTies) ? firstMember() : Engine.OPEN;
            if (winners[i] != Engine.OPEN) {
                return;
            }
        }
        if (RankedRows.write(search, ranking, 1, -1, rows, distances, i) == 0) {
            rows[i] = RowSearch.NONE;
        } else if (withTies && RankedRows.countMembers(search, ranking, 1, -1, 2) > 1) {
            rows[i] = ~rows[i];
        }
    }

    /** Returns the place of the member with the lowest row. */
    private int firstMember() {
        int first = ranking.id(0);
        for (int rank = 1; rank < ranking.size(); rank++) {
            int place = ranking.id(rank);
            first = RowSearch.plain(search.nearestAt(place)) < RowSearch.plain(search.nearestAt(first)) ? place : first;
        }
        return first;
    }

    private void nameWinners(int[] places, int start, int end) {
        for (int i = start; i < end; i++) {
            if (places[i] >= 0) {
                rows[i] = search.nearestAt(places[i]);
            }
        }
    }

    private void measureWinners(int[] places, int start, int end) {
        double[] site = new double[limit.dimension];
        for (int i = start, fetched = Engine.OPEN; i < end; i++) {
            if (places[i] < 0) {
                continue;
            }
            if (places[i] != fetched) {
                fetched = places[i];
                search.engine.site(fetched, site);
            }
            int offset = (from + i) * site.length;
            rows[i] = admits(offset, site) ? search.nearestAt(fetched) : RowSearch.NONE;
            if (distances != null) {
                distances[i] = search.space.distance(queries, offset, site);
            }
        }
    }

    private boolean admits(int offset, double[] site) {
        if (!limit.isFinite()) {
            return true;
        }
        double key = limit.measure.key(queries, offset, site);
        return key <= limit.bound && (limit.plainlyAdmits(key) || limit.admits(queries, offset, site));
    }
}
