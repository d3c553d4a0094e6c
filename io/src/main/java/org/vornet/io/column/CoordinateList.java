package org.vornet.io.column;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.vornet.core.Points;
import org.vornet.io.table.TableReader;

/** Gathers blocks of coordinates into one array, copying each once. */
public final class CoordinateList {
    private final TableReader table;
    private final List<double[]> blocks = new ArrayList<>();
    private long length;

    public CoordinateList(TableReader table) {
        this.table = table;
    }

    /** Adds a block, and refuses as soon as the share that is read shows that the whole cannot fit. */
    public void add(double[] block) throws IOException {
        blocks.add(block);
        length += block.length;
        double expected = table.shareRead() > 0 ? length / table.shareRead() : length;
        if (length > Points.MAX_COORDINATES) {
            throw new IOException(
                    table.name() + " has more than the limit of " + Points.MAX_COORDINATES + " coordinates");
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (expected * Double.BYTES > heap) {
            throw new IOException(table.name() + " does not fit in memory: its coordinates alone take about "
                    + ((long) (expected * Double.BYTES) >> 20) + " MB, and the Java heap is " + (heap >> 20)
                    + " MB; raise it with -Xmx in JAVA_OPTS");
        }
    }

    public double[] toArray() {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        double[] all = new double[(int) length];
        int at = 0;
        for (double[] block : blocks) {
            System.arraycopy(block, 0, all, at, block.length);
            at += block.length;
        }
        return all;
    }
}
