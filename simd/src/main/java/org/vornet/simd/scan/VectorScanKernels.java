package org.vornet.simd.scan;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.OR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import org.jspecify.annotations.Nullable;

/**
 * The scan's kernels on the Vector API, for widths from 128 to 512 bits. A vector that crosses a call which is not inlined
 * is allocated, and the compiler does not always inline even a short helper, so everything is written out. No vector is
 * carried through two nested loops, which allocates it too.
 *
 * <p>Each kernel is longer than the 325 bytes up to which HotSpot inlines a hot method. Inlined into a large caller, a kernel
 * may use up that caller's budget for inlining halfway through, and would then allocate for good.
 */
final class VectorScanKernels extends ScanKernels {
    private static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > GROUP ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final VectorSpecies<Double> DOUBLES = FLOATS.withLanes(double.class);
    private static final int LANES = FLOATS.length();

    /** Where the second of two vectors of boxes starts. At 512 bits, the first holds a whole group, and is taken twice. */
    private static final int SECOND = LANES % GROUP;

    /** Likewise, where the second three vectors of a tile's row start. */
    private static final int HALF = 3 * LANES % TILE;

    private static final int DOUBLE_LANES = DOUBLES.length();

    /** Vectors are cast to their classes, for the reason that {@code VectorTreeKernels} gives. */
    private static final Class<? extends FloatVector> EXACT =
            FloatVector.zero(FLOATS).getClass();

    private static final Class<? extends IntVector> EXACT_INTS =
            IntVector.zero(INTS).getClass();
    private static final Class<? extends DoubleVector> EXACT_DOUBLES =
            DoubleVector.zero(DOUBLES).getClass();

    private static final int[] BITS = new int[Integer.SIZE];
    private static final int[] NUMBERS = new int[TILE];

    static {
        for (int i = 0; i < Integer.SIZE; i++) {
            BITS[i] = 1 << i;
        }
        for (int i = 0; i < TILE; i++) {
            NUMBERS[i] = i;
        }
    }

    @Override
    int bounds(float[] tiles, int at, int terms, float[] sketch, float[] bounds) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < TILE; i += 6 * LANES) {
            int start = at + i;
            int end = start + terms * TILE + 1;
            FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, sketch[0]));
            FloatVector sum0 =
                    EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start)).add(x);
            FloatVector sum1 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + LANES))
                    .add(x);
            FloatVector sum2 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + 2 * LANES))
                    .add(x);
            FloatVector sum3 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + HALF))
                    .add(x);
            FloatVector sum4 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + HALF + LANES))
                    .add(x);
            FloatVector sum5 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + HALF + 2 * LANES))
                    .add(x);
            for (int row = start + TILE, term = 1; row < end; row += TILE, term++) {
                x = EXACT.cast(FloatVector.broadcast(FLOATS, sketch[term]));
                sum0 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row)).fma(x, sum0);
                sum1 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + LANES))
                        .fma(x, sum1);
                sum2 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + 2 * LANES))
                        .fma(x, sum2);
                sum3 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + HALF))
                        .fma(x, sum3);
                sum4 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + HALF + LANES))
                        .fma(x, sum4);
                sum5 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + HALF + 2 * LANES))
                        .fma(x, sum5);
            }
            EXACT.cast(sum0).intoArray(bounds, i);
            EXACT.cast(sum1).intoArray(bounds, i + LANES);
            EXACT.cast(sum2).intoArray(bounds, i + 2 * LANES);
            EXACT.cast(sum3).intoArray(bounds, i + HALF);
            EXACT.cast(sum4).intoArray(bounds, i + HALF + LANES);
            EXACT.cast(sum5).intoArray(bounds, i + HALF + 2 * LANES);
            IntVector lesser = EXACT_INTS
                    .cast(EXACT.cast(sum0).reinterpretAsInts())
                    .min(EXACT_INTS.cast(EXACT.cast(sum1).reinterpretAsInts()))
                    .min(EXACT_INTS.cast(EXACT.cast(sum2).reinterpretAsInts()))
                    .min(EXACT_INTS.cast(EXACT.cast(sum3).reinterpretAsInts()))
                    .min(EXACT_INTS.cast(EXACT.cast(sum4).reinterpretAsInts()))
                    .min(EXACT_INTS.cast(EXACT.cast(sum5).reinterpretAsInts()));
            least = Math.min(least, lesser.reduceLanes(MIN));
        }
        return Math.max(0, least);
    }

    /**
     * The loop counts rows of the tile, not terms. The compiler then needs no arithmetic for their addresses, and its checks of
     * the terms' indices keep it from loading a query's term early, for which 16 registers have no room.
     */
    @Override
    int boundsOfBlock(float[] tiles, int at, int terms, float[][] sketches, int from, QueryBlock block) {
        int[] list = block.lists;
        float[] bounds = block.bounds;
        float[] a = sketches[list[from]];
        float[] b = sketches[list[from + 1]];
        float[] c = sketches[list[from + 2]];
        float[] e = sketches[list[from + 3]];
        int passed = 0;
        for (int i = 0; i < TILE; i += 3 * LANES) {
            int start = at + i;
            int end = start + terms * TILE + 1;
            FloatVector w0 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start));
            FloatVector w1 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + LANES));
            FloatVector w2 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, start + 2 * LANES));
            FloatVector a0 = w0.add(a[0]);
            FloatVector a1 = w1.add(a[0]);
            FloatVector a2 = w2.add(a[0]);
            FloatVector b0 = w0.add(b[0]);
            FloatVector b1 = w1.add(b[0]);
            FloatVector b2 = w2.add(b[0]);
            FloatVector c0 = w0.add(c[0]);
            FloatVector c1 = w1.add(c[0]);
            FloatVector c2 = w2.add(c[0]);
            FloatVector e0 = w0.add(e[0]);
            FloatVector e1 = w1.add(e[0]);
            FloatVector e2 = w2.add(e[0]);
            for (int row = start + TILE, term = 1; row < end; row += TILE, term++) {
                w0 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row));
                w1 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + LANES));
                w2 = EXACT.cast(FloatVector.fromArray(FLOATS, tiles, row + 2 * LANES));
                FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, a[term]));
                a0 = w0.fma(x, a0);
                a1 = w1.fma(x, a1);
                a2 = w2.fma(x, a2);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, b[term]));
                b0 = w0.fma(x, b0);
                b1 = w1.fma(x, b1);
                b2 = w2.fma(x, b2);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, c[term]));
                c0 = w0.fma(x, c0);
                c1 = w1.fma(x, c1);
                c2 = w2.fma(x, c2);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, e[term]));
                e0 = w0.fma(x, e0);
                e1 = w1.fma(x, e1);
                e2 = w2.fma(x, e2);
            }
            EXACT.cast(a0).intoArray(bounds, i);
            EXACT.cast(a1).intoArray(bounds, i + LANES);
            EXACT.cast(a2).intoArray(bounds, i + 2 * LANES);
            EXACT.cast(b0).intoArray(bounds, i + TILE);
            EXACT.cast(b1).intoArray(bounds, i + TILE + LANES);
            EXACT.cast(b2).intoArray(bounds, i + TILE + 2 * LANES);
            EXACT.cast(c0).intoArray(bounds, i + 2 * TILE);
            EXACT.cast(c1).intoArray(bounds, i + 2 * TILE + LANES);
            EXACT.cast(c2).intoArray(bounds, i + 2 * TILE + 2 * LANES);
            EXACT.cast(e0).intoArray(bounds, i + 3 * TILE);
            EXACT.cast(e1).intoArray(bounds, i + 3 * TILE + LANES);
            EXACT.cast(e2).intoArray(bounds, i + 3 * TILE + 2 * LANES);
            // So late in a large kernel, the compiler inlines only afterwards, and so knows the class of no result.
            IntVector aLeast = EXACT_INTS.cast(EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT.cast(a0).reinterpretAsInts())
                            .min(EXACT.cast(a1).reinterpretAsInts()))
                    .min(EXACT.cast(a2).reinterpretAsInts()));
            IntVector aShort = EXACT_INTS.cast(EXACT_INTS.cast(aLeast.max(0)).sub(block.limits[list[from]] + 1));
            IntVector hits =
                    EXACT_INTS.cast(EXACT_INTS.cast(aShort.lanewise(ASHR, 31)).and(1));
            IntVector bLeast = EXACT_INTS.cast(EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT.cast(b0).reinterpretAsInts())
                            .min(EXACT.cast(b1).reinterpretAsInts()))
                    .min(EXACT.cast(b2).reinterpretAsInts()));
            IntVector bShort = EXACT_INTS.cast(EXACT_INTS.cast(bLeast.max(0)).sub(block.limits[list[from + 1]] + 1));
            hits = EXACT_INTS.cast(hits.or(
                    EXACT_INTS.cast(EXACT_INTS.cast(bShort.lanewise(ASHR, 31)).and(2))));
            IntVector cLeast = EXACT_INTS.cast(EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT.cast(c0).reinterpretAsInts())
                            .min(EXACT.cast(c1).reinterpretAsInts()))
                    .min(EXACT.cast(c2).reinterpretAsInts()));
            IntVector cShort = EXACT_INTS.cast(EXACT_INTS.cast(cLeast.max(0)).sub(block.limits[list[from + 2]] + 1));
            hits = EXACT_INTS.cast(hits.or(
                    EXACT_INTS.cast(EXACT_INTS.cast(cShort.lanewise(ASHR, 31)).and(4))));
            IntVector eLeast = EXACT_INTS.cast(EXACT_INTS
                    .cast(EXACT_INTS
                            .cast(EXACT.cast(e0).reinterpretAsInts())
                            .min(EXACT.cast(e1).reinterpretAsInts()))
                    .min(EXACT.cast(e2).reinterpretAsInts()));
            IntVector eShort = EXACT_INTS.cast(EXACT_INTS.cast(eLeast.max(0)).sub(block.limits[list[from + 3]] + 1));
            hits = EXACT_INTS.cast(hits.or(
                    EXACT_INTS.cast(EXACT_INTS.cast(eShort.lanewise(ASHR, 31)).and(8))));
            passed |= hits.reduceLanes(OR);
        }
        return passed;
    }

    @Override
    long atMost(float[] bounds, int at, int limit, int[] least) {
        IntVector low = EXACT_INTS.cast(IntVector.zero(INTS));
        IntVector high = low;
        IntVector lesser = EXACT_INTS.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE));
        for (int i = 0; i < GROUP; i += LANES) {
            IntVector first = EXACT_INTS
                    .cast(EXACT.cast(FloatVector.fromArray(FLOATS, bounds, at + i))
                            .reinterpretAsInts())
                    .max(0);
            IntVector second = EXACT_INTS
                    .cast(EXACT.cast(FloatVector.fromArray(FLOATS, bounds, at + GROUP + i))
                            .reinterpretAsInts())
                    .max(0);
            IntVector third = EXACT_INTS
                    .cast(EXACT.cast(FloatVector.fromArray(FLOATS, bounds, at + 2 * GROUP + i))
                            .reinterpretAsInts())
                    .max(0);
            low = EXACT_INTS
                    .cast(low)
                    .or(first.sub(limit + 1).lanewise(ASHR, 31).and(IntVector.fromArray(INTS, BITS, i)))
                    .or(second.sub(limit + 1).lanewise(ASHR, 31).and(IntVector.fromArray(INTS, BITS, GROUP + i)));
            high = EXACT_INTS
                    .cast(high)
                    .or(third.sub(limit + 1).lanewise(ASHR, 31).and(IntVector.fromArray(INTS, BITS, i)));
            lesser = EXACT_INTS
                    .cast(lesser)
                    .min(first.and(-64).or(IntVector.fromArray(INTS, NUMBERS, i)))
                    .min(second.and(-64).or(IntVector.fromArray(INTS, NUMBERS, GROUP + i)))
                    .min(third.and(-64).or(IntVector.fromArray(INTS, NUMBERS, 2 * GROUP + i)));
        }
        least[0] = EXACT_INTS.cast(lesser).reduceLanes(MIN) & 63;
        return Integer.toUnsignedLong(EXACT_INTS.cast(low).reduceLanes(OR))
                | (long) EXACT_INTS.cast(high).reduceLanes(OR) << Integer.SIZE;
    }

    @Override
    void boxes(float[] groups, int at, int axes, QueryBlock block, int @Nullable [] above, int from, int count) {
        for (int i = 0; i < count; i++) {
            int query = block.lists[from + i];
            float[] sketch = block.sketches[query];
            int mask = 0;
            int least = Integer.MAX_VALUE;
            for (int box = 0; box < GROUP; box += 2 * LANES) {
                FloatVector sum0 = EXACT.cast(FloatVector.zero(FLOATS));
                FloatVector sum1 = sum0;
                for (int axis = 0; axis < axes; axis++) {
                    FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, sketch[1 + axis]));
                    int side = at + box + axis * 2 * GROUP;
                    FloatVector gap0 = EXACT.cast(EXACT_INTS
                            .cast(EXACT.cast(FloatVector.fromArray(FLOATS, groups, side))
                                    .sub(x)
                                    .reinterpretAsInts())
                            .max(x.sub(FloatVector.fromArray(FLOATS, groups, side + GROUP))
                                    .reinterpretAsInts())
                            .max(0)
                            .reinterpretAsFloats());
                    FloatVector gap1 = EXACT.cast(EXACT_INTS
                            .cast(EXACT.cast(FloatVector.fromArray(FLOATS, groups, side + SECOND))
                                    .sub(x)
                                    .reinterpretAsInts())
                            .max(x.sub(FloatVector.fromArray(FLOATS, groups, side + SECOND + GROUP))
                                    .reinterpretAsInts())
                            .max(0)
                            .reinterpretAsFloats());
                    sum0 = gap0.fma(gap0, sum0);
                    sum1 = gap1.fma(gap1, sum1);
                }
                IntVector square0 = EXACT_INTS.cast(EXACT.cast(sum0).reinterpretAsInts());
                IntVector square1 = EXACT_INTS.cast(EXACT.cast(sum1).reinterpretAsInts());
                if (above == null) {
                    least = Math.min(
                            least,
                            square0.and(-GROUP)
                                    .or(IntVector.fromArray(INTS, NUMBERS, box))
                                    .min(square1.and(-GROUP).or(IntVector.fromArray(INTS, NUMBERS, box + SECOND)))
                                    .reduceLanes(MIN));
                } else {
                    IntVector beyond = EXACT_INTS.cast(IntVector.broadcast(INTS, block.upTo[query] + 1));
                    IntVector done = EXACT_INTS.cast(IntVector.broadcast(INTS, above[query]));
                    IntVector within0 = EXACT_INTS.cast(
                            square0.sub(beyond).and(done.sub(square0)).lanewise(ASHR, 31));
                    IntVector within1 = EXACT_INTS.cast(
                            square1.sub(beyond).and(done.sub(square1)).lanewise(ASHR, 31));
                    within0 = EXACT_INTS.cast(within0.and(IntVector.fromArray(INTS, BITS, box)));
                    within1 = EXACT_INTS.cast(within1.and(IntVector.fromArray(INTS, BITS, box + SECOND)));
                    mask |= EXACT_INTS.cast(within0.or(within1)).reduceLanes(OR);
                }
            }
            block.masks[i] = above == null ? 1 << (least & (GROUP - 1)) : mask;
        }
    }

    @Override
    void dots(float[] a, int[] aStarts, float[] b, int[] bStarts, int count, int length, float[] out) {
        for (int pair = 0; pair < count; pair++) {
            FloatVector even = EXACT.cast(FloatVector.zero(FLOATS));
            FloatVector odd = even;
            int i = aStarts[pair];
            int j = bStarts[pair];
            int end = i + length;
            // A step that is no constant keeps the compiler from splitting so short a loop into three.
            for (int step = Math.min(length, 4 * LANES); end - i >= 4 * LANES; i += step, j += step) {
                even = EXACT.cast(FloatVector.fromArray(FLOATS, a, i)).fma(FloatVector.fromArray(FLOATS, b, j), even);
                odd = EXACT.cast(FloatVector.fromArray(FLOATS, a, i + LANES))
                        .fma(FloatVector.fromArray(FLOATS, b, j + LANES), odd);
                even = EXACT.cast(FloatVector.fromArray(FLOATS, a, i + 2 * LANES))
                        .fma(FloatVector.fromArray(FLOATS, b, j + 2 * LANES), even);
                odd = EXACT.cast(FloatVector.fromArray(FLOATS, a, i + 3 * LANES))
                        .fma(FloatVector.fromArray(FLOATS, b, j + 3 * LANES), odd);
            }
            FloatVector sum = EXACT.cast(even).add(EXACT.cast(odd));
            if (i < end) {
                sum = EXACT.cast(FloatVector.fromArray(FLOATS, a, i)).fma(FloatVector.fromArray(FLOATS, b, j), sum);
                sum = EXACT.cast(FloatVector.fromArray(FLOATS, a, i + LANES))
                        .fma(FloatVector.fromArray(FLOATS, b, j + LANES), sum);
            }
            EXACT.cast(sum).intoArray(out, pair * LANES);
        }
        // The Vector API would add the lanes one after another.
        for (int pair = 0; pair < count; pair++) {
            float sum = 0;
            for (int lane = 0; lane < LANES; lane += 4) {
                int i = pair * LANES + lane;
                sum += (out[i] + out[i + 1]) + (out[i + 2] + out[i + 3]);
            }
            out[pair] = sum;
        }
    }

    @Override
    double square(double[] site, double[] x, int offset, int d) {
        DoubleVector sum0 = EXACT_DOUBLES.cast(DoubleVector.zero(DOUBLES));
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        int axis = 0;
        for (; axis <= d - 4 * DOUBLE_LANES; axis += 4 * DOUBLE_LANES) {
            DoubleVector gap0 = EXACT_DOUBLES
                    .cast(DoubleVector.fromArray(DOUBLES, site, axis))
                    .sub(DoubleVector.fromArray(DOUBLES, x, offset + axis));
            DoubleVector gap1 = EXACT_DOUBLES
                    .cast(DoubleVector.fromArray(DOUBLES, site, axis + DOUBLE_LANES))
                    .sub(DoubleVector.fromArray(DOUBLES, x, offset + axis + DOUBLE_LANES));
            DoubleVector gap2 = EXACT_DOUBLES
                    .cast(DoubleVector.fromArray(DOUBLES, site, axis + 2 * DOUBLE_LANES))
                    .sub(DoubleVector.fromArray(DOUBLES, x, offset + axis + 2 * DOUBLE_LANES));
            DoubleVector gap3 = EXACT_DOUBLES
                    .cast(DoubleVector.fromArray(DOUBLES, site, axis + 3 * DOUBLE_LANES))
                    .sub(DoubleVector.fromArray(DOUBLES, x, offset + axis + 3 * DOUBLE_LANES));
            sum0 = gap0.fma(gap0, sum0);
            sum1 = gap1.fma(gap1, sum1);
            sum2 = gap2.fma(gap2, sum2);
            sum3 = gap3.fma(gap3, sum3);
        }
        for (; axis <= d - DOUBLE_LANES; axis += DOUBLE_LANES) {
            DoubleVector gap = EXACT_DOUBLES
                    .cast(DoubleVector.fromArray(DOUBLES, site, axis))
                    .sub(DoubleVector.fromArray(DOUBLES, x, offset + axis));
            sum0 = gap.fma(gap, sum0);
        }
        return EXACT_DOUBLES
                        .cast(sum0)
                        .add(EXACT_DOUBLES.cast(sum1))
                        .add(EXACT_DOUBLES.cast(sum2).add(EXACT_DOUBLES.cast(sum3)))
                        .reduceLanes(ADD)
                + ScalarScanKernels.square(site, x, offset, axis, d);
    }

    @Override
    void multiply(
            float[] a,
            int aAt,
            int aStride,
            float[] panel,
            int at,
            int inner,
            int columns,
            float[] c,
            int cAt,
            int cStride) {
        for (int i = 0; i < columns; i += 2 * LANES) {
            FloatVector sum00 = EXACT.cast(FloatVector.zero(FLOATS));
            FloatVector sum01 = sum00;
            FloatVector sum10 = sum00;
            FloatVector sum11 = sum00;
            FloatVector sum20 = sum00;
            FloatVector sum21 = sum00;
            FloatVector sum30 = sum00;
            FloatVector sum31 = sum00;
            for (int row = 0; row < inner; row++) {
                FloatVector w0 = EXACT.cast(FloatVector.fromArray(FLOATS, panel, at + i + row * PANEL));
                FloatVector w1 = EXACT.cast(FloatVector.fromArray(FLOATS, panel, at + i + row * PANEL + LANES));
                FloatVector x = EXACT.cast(FloatVector.broadcast(FLOATS, a[aAt + row]));
                sum00 = w0.mul(x).add(sum00);
                sum01 = w1.mul(x).add(sum01);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, a[aAt + aStride + row]));
                sum10 = w0.mul(x).add(sum10);
                sum11 = w1.mul(x).add(sum11);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, a[aAt + 2 * aStride + row]));
                sum20 = w0.mul(x).add(sum20);
                sum21 = w1.mul(x).add(sum21);
                x = EXACT.cast(FloatVector.broadcast(FLOATS, a[aAt + 3 * aStride + row]));
                sum30 = w0.mul(x).add(sum30);
                sum31 = w1.mul(x).add(sum31);
            }
            int out = cAt + i;
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out)).add(sum00).intoArray(c, out);
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out + LANES)).add(sum01).intoArray(c, out + LANES);
            out += cStride;
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out)).add(sum10).intoArray(c, out);
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out + LANES)).add(sum11).intoArray(c, out + LANES);
            out += cStride;
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out)).add(sum20).intoArray(c, out);
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out + LANES)).add(sum21).intoArray(c, out + LANES);
            out += cStride;
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out)).add(sum30).intoArray(c, out);
            EXACT.cast(FloatVector.fromArray(FLOATS, c, out + LANES)).add(sum31).intoArray(c, out + LANES);
        }
    }
}
