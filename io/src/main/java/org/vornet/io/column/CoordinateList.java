package org.vornet.io.column;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import org.vornet.core.Points;
import org.vornet.io.table.TableReader;
import org.vornet.model.PointBuffer;

/** Gathers blocks of coordinates into one array, copying each once. Where the file states its length, nothing else is held. */
public final class CoordinateList {
    private final TableReader table;
    private final boolean holdsFloats;
    private final boolean isSized;

    /** Arrays of doubles or of floats. One that has the file's length takes all blocks. */
    private final List<Object> blocks = new ArrayList<>();

    private int length;

    /** Starts a list of queries, which are doubles, and of which some may be left out. */
    public CoordinateList(TableReader table) {
        this.table = table;
        this.holdsFloats = false;
        this.isSized = false;
    }

    /**
     * Starts a list of all rows.
     *
     * @param mayHoldFloats whether coordinates that are stored as floats arrive unchanged
     */
    public CoordinateList(TableReader table, Axes axes, boolean mayHoldFloats) throws IOException {
        this.table = table;
        boolean areFloats = mayHoldFloats && table.settings.datePattern == null;
        for (int column : axes.columns) {
            areFloats &= table.holdsFloats(column);
        }
        this.holdsFloats = areFloats;
        this.isSized = table.rowCount() >= 0;
        if (isSized) {
            double count = (double) table.rowCount() * axes.size();
            requireCapacity(count, count);
            blocks.add(newArray((int) count));
        }
    }

    private Object newArray(int count) {
        return holdsFloats ? new float[count] : new double[count];
    }

    /** Adds a block, and refuses as soon as the share that is read shows that the whole cannot fit. */
    public void add(double[] block) throws IOException {
        double count = (double) length + block.length;
        requireCapacity(count, table.shareRead() > 0 ? count / table.shareRead() : count);
        if (!isSized) {
            blocks.add(holdsFloats ? new float[block.length] : block);
        }
        Object into = blocks.get(blocks.size() - 1);
        int at = isSized ? length : 0;
        if (into instanceof float[] floats) {
            for (int i = 0; i < block.length; i++) {
                floats[at + i] = (float) block[i];
            }
        } else if (isSized) {
            System.arraycopy(block, 0, into, at, block.length);
        }
        length += block.length;
    }

    private void requireCapacity(double count, double expected) throws IOException {
        if (count > Points.MAX_COORDINATES) {
            throw new IOException(
                    table.name() + " has more than the limit of " + Points.MAX_COORDINATES + " coordinates");
        }
        long bytes = (long) (expected * (holdsFloats ? Float.BYTES : Double.BYTES));
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new IOException(
                    table.name() + " does not fit in memory: its coordinates alone take about " + (bytes >> 20)
                            + " MB, and the Java heap is " + (heap >> 20) + " MB; raise it with -Xmx in JAVA_OPTS");
        }
    }

    public int length() {
        return length;
    }

    /** Returns the coordinates of a list that does not hold floats. */
    public double[] toArray() {
        return (double[]) joined();
    }

    public PointBuffer toBuffer() {
        return holdsFloats ? PointBuffer.of((float[]) joined()) : PointBuffer.of(toArray());
    }

    private Object joined() {
        if (blocks.size() != 1) {
            Object all = newArray(length);
            int at = 0;
            for (Object block : blocks) {
                System.arraycopy(block, 0, all, at, Array.getLength(block));
                at += Array.getLength(block);
            }
            blocks.clear();
            blocks.add(all);
        }
        return blocks.get(0);
    }
}
