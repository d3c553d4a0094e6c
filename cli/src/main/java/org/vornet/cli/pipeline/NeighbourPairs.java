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
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** Writes a line for each query and each of its neighbours, as the model finds them, so that no list of pairs is held. */
public final class NeighbourPairs implements PredictionWriter {
    private final PairFile file;

    /** Has no values, so that a sample counts even where one of them is missing. */
    private final VoronoiModel sites;

    private final int k;
    private final double radius;
    private final DoubleUnaryOperator toUsersUnit;
    private boolean watchesTies;
    private boolean refusesTies;
    private long firstRow;
    private long pairs;
    private long tied;
    private long queries;
    private long answered;

    /** Lists the first k neighbours within a radius, which is in the model's unit. */
    public NeighbourPairs(PairFile file, VoronoiModel model, int k, double radius, DoubleUnaryOperator toUsersUnit) {
        this.file = file;
        this.k = k;
        this.radius = radius;
        this.toUsersUnit = toUsersUnit;
        this.sites = model.toBuilder()
                .values(List.of())
                .combine(null)
                .ties(TieRule.FIRST)
                .k(k < model.size() ? k : 1)
                .maxDistance(Math.min(radius, model.maxDistance()))
                .fit();
    }

    /** Returns the model that is searched. */
    public VoronoiModel searched() {
        return sites;
    }

    /** Counts or refuses the queries whose list ends within a tie. That takes a second search. */
    public void watchTies(boolean refuses) {
        watchesTies = k < sites.size();
        refusesTies = refuses;
    }

    @Override
    public void accept(Batch batch) throws IOException {
        if (watchesTies) {
            countTies(sites.evaluate(batch.coordinates()), batch::placeOfQuery);
        }
        int[] rows = IntStream.range(0, batch.size()).filter(batch::isQuery).toArray();
        sites.within(
                batch.coordinates(),
                radius,
                k,
                (query, rank, row, distance) -> write(firstRow + rows[query], rank, row, distance));
        firstRow += batch.size();
        queries += rows.length;
    }

    /** Writes each sample's own neighbours. */
    public void writeOwn(Progress progress) {
        if (watchesTies) {
            countTies(sites.leaveOneOut(), row -> "row " + row + " of the samples");
        }
        sites.othersWithin(radius, k, (query, rank, row, distance) -> {
            write(query, rank, row, distance);
            if (pairs % 1024 == 0) {
                progress.update(query, sites.size());
            }
        });
        queries = IntStream.range(0, sites.size())
                .filter(row -> !sites.isSkipped(row))
                .count();
    }

    private void countTies(Predictions found, IntFunction<String> place) {
        for (int query = 0; query < found.size(); query++) {
            if (found.isTied(query) && refusesTies) {
                throw new IllegalArgumentException(
                        place.apply(query) + ": a tie goes on past rank " + k + "; --ties first lists its lowest rows");
            }
            tied += found.isTied(query) ? 1 : 0;
        }
    }

    private void write(long query, int rank, int row, double distance) {
        try {
            file.write(query, rank, row, toUsersUnit.applyAsDouble(distance));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        pairs++;
        answered += rank == 1 ? 1 : 0;
    }

    @Override
    public void finish() throws IOException {
        file.finish();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    @Override
    public String summary() {
        return "; " + Messages.count(pairs, "pair", "pairs") + (watchesTies ? "; " + tied + " tied at rank " + k : "")
                + (answered < queries ? "; " + (queries - answered) + " with no neighbour" : "");
    }
}
