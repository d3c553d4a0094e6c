package org.vornet.model.eval;

import org.vornet.core.TieException;
import org.vornet.core.TieRule;
import org.vornet.model.samples.Settings;
import org.vornet.model.search.RowSearch;
import org.vornet.runtime.Workspace;

/**
 * A sink for values. One search serves all columns with few gaps or none. Only where a member lacks a column's value is that query
 * asked again, with the column's gaps as a filter. It also applies {@link TieRule#ERROR}.
 */
abstract class ValueSink implements Sink {
    final Evaluator evaluator;
    private final BatchQueries queries;
    private final Settings settings;
    private final boolean withTies;

    ValueSink(Evaluator evaluator, BatchQueries queries, boolean reportsTies) {
        this.evaluator = evaluator;
        this.queries = queries;
        settings = evaluator.settings;
        withTies = reportsTies || settings.ties() != TieRule.FIRST;
    }

    /** Writes a column's value for the query at a position. */
    abstract void write(int position, int column, MemberList members);

    /** Writes a column for a whole chunk, if the nearest rows are all that it needs, and returns whether it did. */
    boolean writeAll(int column, NearestBatch nearest) {
        return false;
    }

    @Override
    public boolean asksNearest() {
        return settings.k() == 1;
    }

    @Override
    public void accept(Chunk chunk) {
        Round round = new Round(chunk);
        for (Evaluator.Group group : evaluator.groups) {
            if (settings.k() == 1 && !chunk.areSamples) {
                round.findNearest(group);
            } else {
                round.rank(group);
            }
        }
        round.refuseTie();
    }

    /** The work on one chunk. Of all ties in all columns it refuses the first, so that it does not matter where chunks end. */
    private final class Round {
        private final Chunk chunk;
        private final MemberList members;
        private final boolean refusesTies = settings.ties() == TieRule.ERROR && evaluator.hasColumns();
        private int tiedQuery = Integer.MAX_VALUE;
        private int tiedColumn;

        Round(Chunk chunk) {
            this.chunk = chunk;
            members = chunk.memory.neighbours;
        }

        void findNearest(Evaluator.Group group) {
            NearestBatch nearest = NearestBatch.of(chunk, group.search(), evaluator.limit, false, withTies);
            for (int column : group.columns()) {
                if (!writeAll(column, nearest)) {
                    for (int query = chunk.from; query < chunk.to; query++) {
                        members.takeNearest(nearest.rows[query - chunk.from]);
                        members.isTied &= withTies;
                        if (members.isTied && !evaluator.rules[column].takesNearest) {
                            askAgain(query, column);
                        } else {
                            offer(query, column, group.search());
                        }
                    }
                }
            }
        }

        void rank(Evaluator.Group group) {
            new RankedBatch(chunk, group.search(), evaluator.limit, settings.k(), null) {
                @Override
                void answer(int query) {
                    members.take(search, ranking, settings, chunk.ownRow(query), withTies, false);
                    for (int column : group.columns()) {
                        offer(query, column, search);
                    }
                }
            }.run();
        }

        private void offer(int query, int column, RowSearch searched) {
            ColumnRule rule = evaluator.rules[column];
            if (rule.search == searched || members.holdFor(rule.column)) {
                take(query, column, members);
            } else {
                askAgain(query, column);
            }
        }

        private void askAgain(int query, int column) {
            try (Workspace workspace = Workspace.open()) {
                RowSearch search = evaluator.rules[column].search;
                int offset = query * evaluator.space.mapped;
                take(
                        query,
                        column,
                        evaluator.neighbours(workspace, search, chunk.x, offset, chunk.ownRow(query), withTies, false));
            }
        }

        private void take(int query, int column, MemberList found) {
            if (!refusesTies || !found.isTied) {
                write(chunk.position(query), column, found);
            } else if (query < tiedQuery || (query == tiedQuery && column < tiedColumn)) {
                tiedQuery = query;
                tiedColumn = column;
            }
        }

        void refuseTie() {
            if (tiedQuery < chunk.to) {
                double[] given = new double[evaluator.space.given];
                queries.read(chunk.position(tiedQuery), 1, given);
                int[] tied = evaluator.members(
                        evaluator.rules[tiedColumn].search,
                        chunk.x,
                        tiedQuery * evaluator.space.mapped,
                        chunk.ownRow(tiedQuery));
                throw new TieException(chunk.position(tiedQuery), given, tied);
            }
        }
    }
}
