package org.vornet.simd.sweep;

import static org.vornet.simd.sweep.Neurons.BLOCK;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.vornet.core.Measure;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.search.Batch;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.simd.Frame;
import org.vornet.simd.Gate;

/**
 * The paper's network in floats: for every query, all first-layer neurons between the admitted sites are evaluated.
 *
 * <p>Neuron (i, j) is silent if w_ij . x - b_ij is negative. Its weights and threshold are formed from the two sites as they are
 * needed. For the k nearest, second-layer neuron i has the threshold n - k, so it fires if fewer than k neurons of its group are
 * silent. Each b_ij is lowered by the error bound, so every neuron that truly fires does so here, and the collector chooses among
 * the few cells that fire.
 *
 * <p><b>The bound.</b> Take the points from the {@link Frame}'s origin, but for an inner product's query, where b_ij is 0. Let
 * v = 2^-24 and G = |S_i|^2 / 2 + |S_j|^2 / 2 + |X|^2. The products add up to at most G in size, and so do the parts of the
 * threshold. Forming weights and query as floats errs by 3 v G, the threshold by 3 v G, and the sum by 2 (d + 2) v G, in any order
 * and with or without FMA. Each of the three points adds a share (4d + 16) v of its part of G, which also covers the higher orders
 * and the doubles. It adds the frame's error for unit vectors too, and 2^-80 for all underflows. No sum reaches 2^104. A point that
 * the frame does not hold stands at the origin with a share of 2^110, so its neurons all fire.
 */
public final class Sweep implements Engine {
    private static final double NOT_HELD = 0x1p110;

    /** The most sites in a slice, and about the most floats, so that it stays in the first cache. */
    private static final int MAX_SLICE = 1024;

    private static final int MAX_SLICE_FLOATS = 6144;

    /** So many rivals go to the kernels together. */
    private static final int RUN = 16;

    private static final Scratch<Work> WORK = new Scratch<>(workspace -> new Work());

    /** The vector kernels halve the time, and take a second and a half to compile. */
    private static final double SECONDS_TO_PAY = 3;

    private static final Gate<Neurons> SINGLE_GATE = new Gate<>(Neurons::vector, SECONDS_TO_PAY);
    private static final Gate<Neurons> BLOCK_GATE = new Gate<>(Neurons::vector, SECONDS_TO_PAY);

    private final Frame frame;
    private final int d;

    /** Each site as the rival j: its coordinates, and then its part of b_ij, which is |S_j|^2 / 2, raised. */
    private final float[][] rivals;

    private final List<Slice> slices = new ArrayList<>();
    private final int sliceSize;

    /** One thread's memory. */
    private static final class Work {
        /** The queries' coordinates, axis by axis, and then their shares. */
        float[] queries = {};

        /** For each query and each cell of a slice, how many of its neurons are silent. */
        final float[][] silent = new float[BLOCK][MAX_SLICE];

        /** The places of some admitted rivals. */
        final int[] run = new int[RUN];

        final float[] sums = new float[MAX_SLICE];

        /** For each query, a bit for each cell that fires. */
        final long[][] fired = new long[BLOCK][0];

        double[] point = {};
        float[] narrowed = {};
    }

    private Sweep(Frame frame) {
        this.frame = frame;
        d = frame.dimension;
        int n = frame.indices.length;
        sliceSize = Math.max(256, Math.min(MAX_SLICE, Integer.highestOneBit(MAX_SLICE_FLOATS / (d + 1))));
        rivals = new float[n][d + 1];
        double[] point = new double[d];
        for (int place = 0; place < n; place++) {
            if (place % sliceSize == 0) {
                slices.add(new Slice(Math.min(sliceSize, n - place), d));
            }
            frame.read(place, point);
            Frame.add(point, -1, frame.origin);
            double square = narrow(point, rivals[place]);
            double half = frame.measure == Measure.INNER_PRODUCT || !Frame.holds(square) ? 0 : square / 2;
            rivals[place][d] = (float) (half + share(square / 2));
            Slice slice = slices.get(place / sliceSize);
            for (int axis = 0; axis < d; axis++) {
                slice.set(place % sliceSize, axis, rivals[place][axis]);
            }
            slice.set(place % sliceSize, d, (float) (half - share(square / 2)));
        }
    }

    /** Prepares to sweep the distinct sites at some ascending indices. It keeps the coordinates. */
    public static Engine build(Coordinates sites, int[] indices, Measure measure) {
        return new Sweep(new Frame(sites, indices, measure));
    }

    /** Writes a point as floats, or zeros if the frame does not hold it, and returns its square, or else infinity. */
    private double narrow(double[] point, float[] floats) {
        double square = Frame.dot(point, point);
        for (int axis = 0; axis < d; axis++) {
            floats[axis] = Frame.holds(square) ? (float) point[axis] : 0;
        }
        return Frame.holds(square) ? square : Double.POSITIVE_INFINITY;
    }

    private double share(double part) {
        return Math.min(NOT_HELD, part * (d + 4) * 0x1p-22 + frame.unitError() + 0x1p-80);
    }

    @Override
    public int[] order() {
        return frame.indices;
    }

    @Override
    public void site(int place, double[] into) {
        frame.sites.site(frame.indices[place], into);
    }

    @Override
    public void search(Collector collector) {
        Work work = collector.workspace.get(WORK);
        sweep(collector.query, 0, 1, collector, work);
        offer(work.fired[0], collector);
    }

    @Override
    public void search(Batch batch) {
        Work work = batch.collector.workspace.get(WORK);
        for (int first = batch.from, count; first < batch.to; first += count) {
            count = batch.to - first < BLOCK ? 1 : BLOCK;
            sweep(batch.queries, first, count, batch.collector, work);
            for (int query = 0; query < count; query++) {
                batch.start(first + query);
                offer(work.fired[query], batch.collector);
                batch.finish(first + query);
            }
        }
    }

    /** Evaluates both hidden layers for one query or a block. With k at n or more, the second fires whatever the first does. */
    private void sweep(double[] queries, int first, int count, Collector collector, Work work) {
        int words = (rivals.length - 1) / Long.SIZE + 1;
        // Floats count no further than 2^24.
        boolean allFire = collector.k() >= Math.min(rivals.length, 1 << 24);
        for (int query = 0; query < count; query++) {
            work.fired[query] = Scratch.atLeast(work.fired[query], words);
            Arrays.fill(work.fired[query], 0, words, allFire ? -1L : 0);
            read(queries, (first + query) * d, query, work);
        }
        for (int slice = 0; slice < slices.size() && !allFire; slice++) {
            countSilent(slices.get(slice), count, collector, work);
            for (int query = 0; query < count; query++) {
                fire(work.silent[query], slice * sliceSize, collector.k(), work.fired[query]);
            }
        }
    }

    /** Evaluates the second layer for the cells of the slice that starts at a place. */
    private void fire(float[] silent, int first, int k, long[] fired) {
        for (int place = first; place < Math.min(first + sliceSize, rivals.length); place++) {
            if (silent[place - first] < k) {
                fired[place / Long.SIZE] |= 1L << place;
            }
        }
    }

    private void read(double[] queries, int offset, int query, Work work) {
        if (work.point.length != d) {
            work.point = new double[d];
            work.narrowed = new float[d + 1];
            work.queries = new float[(d + 1) * BLOCK];
        }
        frame.readQuery(queries, offset, work.point);
        if (frame.measure != Measure.INNER_PRODUCT) {
            Frame.add(work.point, -1, frame.origin);
        }
        work.narrowed[d] = (float) share(narrow(work.point, work.narrowed));
        for (int axis = 0; axis <= d; axis++) {
            work.queries[axis * BLOCK + query] = work.narrowed[axis];
        }
    }

    /** Evaluates the first layer for the cells of a slice. */
    private void countSilent(Slice slice, int count, Collector collector, Work work) {
        for (int query = 0; query < count; query++) {
            Arrays.fill(work.silent[query], 0, slice.rows[0].length, 0);
        }
        Gate<Neurons> gate = count == 1 ? SINGLE_GATE : BLOCK_GATE;
        for (int place = 0; place < rivals.length; ) {
            int size = 0;
            for (; size < RUN && place < rivals.length; place++) {
                work.run[size] = place;
                size += collector.admits(place) ? 1 : 0;
            }
            long start = gate.now();
            Neurons vector = gate.choose();
            Neurons neurons = vector != null ? vector : Neurons.PLAIN;
            if (count > 1) {
                neurons.countBlock(slice, rivals, work.run, size, work.queries, work.silent, work.sums);
            } else {
                for (int i = 0; i < size; i++) {
                    neurons.count(slice, rivals[work.run[i]], work.queries, work.silent, work.sums);
                }
            }
            gate.report(vector != null, start, (long) size * slice.panels.length);
        }
    }

    private void offer(long[] fired, Collector collector) {
        for (int word = 0; word * (long) Long.SIZE < rivals.length; word++) {
            for (long bits = fired[word]; bits != 0; bits &= bits - 1) {
                int place = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
                if (place < rivals.length) {
                    collector.offer(place);
                }
            }
        }
    }
}
