package org.vornet.cli.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.terminal.Destination;
import org.vornet.io.AtomicFile;
import org.vornet.io.NearestRowsWriter;

/** Gathers pairs into one row of k sample rows for each query, in a .npy or .ivecs file. A place with no sample holds -1. */
public final class GroundTruthFile implements PairFile {
    private final Destination output;
    private final int k;
    private final boolean isNpy;

    /** A .npy header holds the number of queries. Where it cannot be rewritten at the end, the rows wait here. */
    private final List<int[]> waiting = new ArrayList<>();

    private final @Nullable NearestRowsWriter writer;
    private int[] rows = new int[16];
    private int count;
    private long query;
    private long firstOfBatch;
    private long queries;

    public GroundTruthFile(Destination output, Path file, int k) throws IOException {
        this.output = output;
        this.k = k;
        isNpy = Destination.extension(file).equals(".npy");
        if (isNpy) {
            writer = output.rewritableFile() == null ? null : NearestRowsWriter.npy(output.stream(), 0, k);
        } else {
            writer = NearestRowsWriter.ivecs(output.stream(), k);
        }
    }

    /** Returns whether an output's name asks for this kind of file. */
    public static boolean isNamedBy(@Nullable Path file) {
        return file != null && List.of(".npy", ".ivecs").contains(Destination.extension(file));
    }

    @Override
    public void start(long first, int lines, QueryCells cells) {
        firstOfBatch = first;
        queries = first + lines;
    }

    @Override
    public void pair(int line, int rank, int row, double distance) throws IOException {
        endQueriesBefore(firstOfBatch + line);
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count);
        }
        rows[count++] = row;
    }

    @Override
    public void count(int line, int count) {
        throw new IllegalStateException("ground truth holds no counts");
    }

    private void endQueriesBefore(long next) throws IOException {
        for (; query < next; query++, count = 0) {
            if (writer == null) {
                waiting.add(Arrays.copyOf(rows, count));
            } else {
                writer.write(Arrays.copyOf(rows, count));
            }
        }
    }

    @Override
    public void finish() throws IOException {
        endQueriesBefore(queries);
        AtomicFile file = output.rewritableFile();
        if (isNpy && file != null) {
            output.stream().flush();
            NearestRowsWriter.reshape(file, query, k);
        } else if (isNpy) {
            NearestRowsWriter whole = NearestRowsWriter.npy(output.stream(), query, k);
            for (int[] found : waiting) {
                whole.write(found);
            }
        }
    }
}
