package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Writes k sample rows for each query, as benchmarks keep their ground truth and as {@link NearestRows} reads it. The stream
 * should be buffered, and stays the caller's to close.
 */
public final class NearestRowsWriter {
    private static final String INT64 = "<i8";

    private final OutputStream out;
    private final int k;
    private final boolean isNpy;
    private final ByteBuffer line;

    private NearestRowsWriter(OutputStream out, int k, boolean isNpy) {
        this.out = out;
        this.k = k;
        this.isNpy = isNpy;
        line = ByteBuffer.allocate(isNpy ? Long.BYTES * k : Integer.BYTES * (k + 1))
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    /**
     * Starts a .npy array of int64 with a row for each query and k columns.
     *
     * @throws IllegalArgumentException if k is below 1 or above 2^27
     */
    public static NearestRowsWriter npy(OutputStream out, long queries, int k) throws IOException {
        out.write(NpyWriter.header(INT64, queries, requireWidth(k)));
        return new NearestRowsWriter(out, k, true);
    }

    /**
     * Starts an .ivecs file.
     *
     * @throws IllegalArgumentException if k is below 1 or above 2^27
     */
    public static NearestRowsWriter ivecs(OutputStream out, int k) {
        return new NearestRowsWriter(out, requireWidth(k), false);
    }

    /** Replaces the shape in the header of a .npy array whose number of queries was unknown when it was begun in that file. */
    public static void reshape(AtomicFile file, long queries, int k) throws IOException {
        file.overwriteStart(NpyWriter.header(INT64, queries, k));
    }

    private static int requireWidth(int k) {
        if (k < 1 || k > 1 << 27) {
            throw new IllegalArgumentException("an array holds 1 to " + (1 << 27) + " rows for a query, not " + k);
        }
        return k;
    }

    /**
     * Writes the next query's rows, and fills its other places with -1.
     *
     * @throws IllegalArgumentException if there are more than k
     */
    public void write(int... rows) throws IOException {
        if (rows.length > k) {
            throw new IllegalArgumentException("there are " + rows.length + " rows for " + k + " places");
        }
        line.clear();
        if (!isNpy) {
            line.putInt(k);
        }
        for (int place = 0; place < k; place++) {
            int row = place < rows.length ? rows[place] : -1;
            if (isNpy) {
                line.putLong(row);
            } else {
                line.putInt(row);
            }
        }
        out.write(line.array());
    }
}
