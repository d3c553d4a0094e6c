package org.vornet.runtime;

import java.lang.ref.SoftReference;
import java.util.function.Supplier;

/**
 * Working memory that each thread keeps between calls, so that queries allocate nothing, and that the collector may take
 * back. It never carries a result from one call to the next.
 */
public final class Scratch<T> {
    @SuppressWarnings("ThreadLocalUsage") // Each Scratch is held in a static field.
    private final ThreadLocal<SoftReference<T>> local = new ThreadLocal<>();

    private final Supplier<T> maker;

    /** Takes what makes the memory when a thread has none. */
    public Scratch(Supplier<T> maker) {
        this.maker = maker;
    }

    /** Returns this thread's memory. */
    public T get() {
        SoftReference<T> reference = local.get();
        T memory = reference == null ? null : reference.get();
        if (memory == null) {
            memory = maker.get();
            local.set(new SoftReference<>(memory));
        }
        return memory;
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
