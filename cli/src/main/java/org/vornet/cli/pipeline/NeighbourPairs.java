package org.vornet.cli.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Progress;
import org.vornet.core.TieRule;
import org.vornet.io.Queries.Batch;
import org.vornet.model.VoronoiModel;
import org.vornet.model.join.BatchAnswers;

/** Writes a line for each query and each of its neighbours, as the model finds them, so that no list of pairs is held. */
public final class NeighbourPairs implements NeighbourLines {
    private final PairFile file;
    private final SampleSearch search;
    private final int k;
    private final DoubleUnaryOperator toUsersUnit;
    private boolean watchesTies;
    private boolean refusesTies;
    private long firstRow;
    private long pairs;
    private long tied;
    private long queries;
    private long answered;

    /** Lists the first k neighbours within the maximum distance of a model that {@link #sites} gave. */
    public NeighbourPairs(PairFile file, SampleSearch search, int k, DoubleUnaryOperator toUsersUnit) {
        this.file = file;
        this.search = search;
        this.k = k;
        this.toUsersUnit = toUsersUnit;
    }

    /** Returns a model held to a radius in its own unit, and without values, so that a sample counts even where one is missing. */
    public static VoronoiModel sites(VoronoiModel model, int k, double radius) {
        return model.toBuilder()
                .values(List.of())
                .combine(null)
                .inverseDistance(0)
                .ties(TieRule.FIRST)
                .k(k < model.count() ? k : 1)
                .maxDistance(Math.min(radius, model.maxDistance()))
                .fit();
    }

    /** Counts or refuses the queries whose list ends within a tie. That takes a second search. */
    public void watchTies(boolean refuses) {
        watchesTies = k < search.model.count();
        refusesTies = refuses;
    }

    @Override
    public void accept(Batch batch) throws IOException {
        if (watchesTies) {
            countTies(search.evaluate(batch), batch::placeOfQuery);
        }
        int[] lines = IntStream.range(0, batch.size()).filter(batch::isQuery).toArray();
        file.start(firstRow, batch.size(), QueryCells.of(batch));
        search.pairs(batch, k, (query, rank, row, distance) -> write(lines[query], rank, row, distance));
        firstRow += batch.size();
        queries += lines.length;
    }

    @Override
    public void writeOwn(QueryCells samples, Progress progress) throws IOException {
        VoronoiModel sites = search.model;
        if (watchesTies) {
            countTies(search.leaveOneOut(), row -> "row " + row + " of the samples");
        }
        file.start(0, sites.size(), samples);
        search.pairsOfOthers(k, (query, rank, row, distance) -> {
            write(query, rank, row, distance);
            if (pairs % 1024 == 0) {
                progress.update(query, sites.size());
            }
        });
        queries = sites.count();
    }

    private void countTies(BatchAnswers found, IntFunction<String> place) {
        for (int query = 0; query < found.size(); query++) {
            if (found.isTied(query) && refusesTies) {
                throw new IllegalArgumentException(
                        place.apply(query) + ": a tie goes on past rank " + k + "; --ties first lists its lowest rows");
            }
            tied += found.isTied(query) ? 1 : 0;
        }
    }

    private void write(int line, int rank, int row, double distance) {
        try {
            file.pair(line, rank, row, toUsersUnit.applyAsDouble(distance));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pairs++;
        answered += rank == 1 ? 1 : 0;
    }

    @Override
    public String summary() {
        return "; " + Messages.count(pairs, "pair", "pairs") + (watchesTies ? "; " + tied + " tied at rank " + k : "")
                + (answered < queries ? "; " + (queries - answered) + " with no neighbour" : "");
    }
}
