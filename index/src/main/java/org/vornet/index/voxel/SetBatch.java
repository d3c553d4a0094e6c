package org.vornet.index.voxel;

import static org.vornet.simd.tree.PacketLanes.SIZE;
import static org.vornet.simd.tree.SetLanes.BLOCK;
import static org.vornet.simd.tree.SetLanes.MOST_WORDS;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.vornet.index.tree.FloatFrame;
import org.vornet.runtime.Scratch;
import org.vornet.simd.Engine;
import org.vornet.simd.tree.ByAxis;
import org.vornet.simd.tree.SetKernels;
import org.vornet.simd.tree.SetLanes;

/**
 * Answers a batch from {@link SiteSets}, with one thread's memory for it. Sixteen consecutive queries make a packet, which scans
 * the sites that any of their voxels leaves. Among a photo's pixels, those are few.
 */
public final class SetBatch {
    private static final Scratch<SetBatch> OWN = new Scratch<>(SetBatch::new);

    /** A packet that scans more sites than this costs more than its queries do in a {@link VoxelTable}. */
    private static final int MOST_SCANNED = 96;

    /** A query that floats leave open costs as much as so many sites do. */
    private static final int SITES_PER_CLOSE_CALL = 16;

    /** Working a voxel out costs as much as so many. */
    private static final int SITES_PER_VOXEL = 64;

    /** The most scans that cheap packets may save up for costly ones. */
    private static final int MOST_CREDIT = 1 << 16;

    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** For each byte, the places of its bits that are set, a byte for each. */
    private static final long[] PLACES = new long[1 << Byte.SIZE];

    static {
        for (int bits = 1; bits < PLACES.length; bits++) {
            PLACES[bits] = PLACES[bits & (bits - 1)] << Byte.SIZE | Integer.numberOfTrailingZeros(bits);
        }
    }

    private final SetLanes lanes = new SetLanes();
    private final long[] union = new long[MOST_WORDS];
    private final int[] opened = new int[BLOCK];
    private long inPackets;

    /** Returns this thread's batch. */
    public static SetBatch ofThisThread() {
        return OWN.get();
    }

    /** Returns how many queries have gone through packets, in all calls of this batch. */
    public long inPackets() {
        return inPackets;
    }

    /** Sets {@code rows[i]} for the queries from {@code from} on, and returns where it stopped: before a part of a packet, or at scattered queries. */
    public int answer(
            Engine engine, SiteSets sets, SetKernels kernels, double[] queries, int from, int to, int[] rows) {
        int next = from;
        for (int credit = MOST_CREDIT / 2; to - next >= SIZE && credit > 0; ) {
            int count = Math.min(BLOCK, (to - next) & -SIZE);
            FloatFrame frame = sets.floats.frame;
            ByAxis.convert(queries, next * sets.leaves.d, count, frame.origin, frame.scale, lanes.queries, BLOCK);
            sets.grid.voxels(kernels, lanes, count);
            for (int packet = 0; packet < count / SIZE; packet++) {
                credit -= SITES_PER_VOXEL * choose(sets, packet);
            }
            credit += count / SIZE * MOST_SCANNED - lanes.starts[count / SIZE];
            kernels.nearest(lanes, count, sets.floats.coordinates, sets.floats.tags);
            credit -= SITES_PER_CLOSE_CALL * write(engine, sets, queries, next, count, rows);
            credit = Math.min(MOST_CREDIT, credit);
            next += count;
        }
        inPackets += next - from;
        return next;
    }

    /** Lists the sites that a packet scans, and returns how many voxels had to be worked out for that. */
    private int choose(SiteSets sets, int packet) {
        int workedOut = 0;
        if (unite(sets, packet) == sets.leaves.rows.length) {
            for (int lane = packet * SIZE; lane < (packet + 1) * SIZE; lane++) {
                workedOut += sets.need(lanes.voxels[lane]) ? 1 : 0;
            }
            unite(sets, packet);
        }
        int end = lanes.starts[packet];
        for (int word = 0; word < sets.words; word++) {
            end = list(union[word], EACH_BYTE * word * Long.SIZE, end);
        }
        lanes.starts[packet + 1] = end;
        return workedOut;
    }

    /** Lists the sites of a word eight at a time, with no branch on the data, and returns the end of the list. */
    private int list(long word, long first, int end) {
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            int eight = (int) (word >>> shift) & 0xFF;
            EIGHT_BYTES.set(lanes.listed, end, PLACES[eight] + first + shift * EACH_BYTE);
            end += Integer.bitCount(eight);
        }
        return end;
    }

    private int unite(SiteSets sets, int packet) {
        int[] voxels = lanes.voxels;
        long[] beaten = sets.beaten;
        long first = -1;
        long second = -1;
        long third = -1;
        long fourth = -1;
        int words = sets.words;
        for (int lane = 0; lane < SIZE; lane++) {
            int at = voxels[packet * SIZE + lane] * words;
            first &= beaten[at];
            if (words > 1) {
                second &= beaten[at + 1];
                if (words > 2) {
                    third &= beaten[at + 2];
                    fourth &= beaten[at + 3];
                }
            }
        }
        return put(sets, 0, first) + put(sets, 1, second) + put(sets, 2, third) + put(sets, 3, fourth);
    }

    private int put(SiteSets sets, int word, long beaten) {
        long left = sets.all[word] & ~beaten;
        union[word] = left;
        return Long.bitCount(left);
    }

    /** Writes the winners' rows, settles the other queries, and counts those that needed a search. */
    private int write(Engine engine, SiteSets sets, double[] queries, int first, int count, int[] rows) {
        SetFloats floats = sets.floats;
        int open = 0;
        for (int i = 0; i < count; i++) {
            int key = lanes.least[i];
            rows[first + i] = floats.row(key);
            opened[open] = i;
            open += key >>> 31;
        }
        int searched = 0;
        for (int at = 0; at < open; at++) {
            int i = opened[at];
            int offset = (first + i) * sets.leaves.d;
            if (floats.areExact(lanes.seconds[i], queries, offset)) {
                rows[first + i] = floats.nearest(lanes.least[i] & Integer.MAX_VALUE, lanes.seconds[i]);
            } else {
                rows[first + i] = sets.settle(engine, lanes.voxels[i], queries, offset);
                searched++;
            }
        }
        return searched;
    }
}
