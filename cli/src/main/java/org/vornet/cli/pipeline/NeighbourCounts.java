package org.vornet.cli.pipeline;

import java.io.IOException;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Progress;
import org.vornet.io.Queries.Batch;

/** Writes a line for each query, with the number of samples within the maximum distance. */
public final class NeighbourCounts implements NeighbourLines {
    private final PairFile file;
    private final SampleSearch search;
    private long firstRow;
    private long pairs;

    public NeighbourCounts(PairFile file, SampleSearch search) {
        this.file = file;
        this.search = search;
    }

    @Override
    public void accept(Batch batch) throws IOException {
        int[] counts = search.count(batch);
        file.start(firstRow, batch.size(), QueryCells.of(batch));
        for (int line = 0, query = 0; line < batch.size(); line++) {
            write(line, batch.isQuery(line) ? counts[query++] : PairFile.NO_COUNT);
        }
        firstRow += batch.size();
    }

    @Override
    public void writeOwn(QueryCells samples, Progress progress) throws IOException {
        int[] counts = search.countOthers();
        file.start(0, counts.length, samples);
        for (int row = 0; row < counts.length; row++) {
            write(row, search.model.contains(row) ? counts[row] : PairFile.NO_COUNT);
        }
    }

    private void write(int line, int count) throws IOException {
        file.count(line, count);
        pairs += Math.max(0, count);
    }

    @Override
    public String summary() {
        return "; " + Messages.count(pairs, "pair", "pairs");
    }
}
