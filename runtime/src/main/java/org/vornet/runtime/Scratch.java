package org.vornet.runtime;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Names one part of a {@link Workspace}. Each is a constant of the class that uses that part. */
public final class Scratch<T> {
    private static final AtomicInteger SLOTS = new AtomicInteger();

    final int slot = SLOTS.getAndIncrement();
    final Function<Workspace, T> maker;

    /** Takes what makes the part for a workspace. */
    public Scratch(Function<Workspace, T> maker) {
        this.maker = maker;
    }

    /** Returns the array if it is long enough, else a new one. */
    public static short[] atLeast(short[] array, int length) {
        return array.length >= length ? array : new short[length];
    }

    /** Returns the array if it is long enough, else a new one. */
    public static int[] atLeast(int[] array, int length) {
        return array.length >= length ? array : new int[length];
    }

    /** Returns the array if it is long enough, else a new one. */
    public static long[] atLeast(long[] array, int length) {
        return array.length >= length ? array : new long[length];
    }

    /** Returns the array if it is long enough, else a new one. */
    public static float[] atLeast(float[] array, int length) {
        return array.length >= length ? array : new float[length];
    }

    /** Returns the array if it is long enough, else a new one. */
    public static double[] atLeast(double[] array, int length) {
        return array.length >= length ? array : new double[length];
    }
}
