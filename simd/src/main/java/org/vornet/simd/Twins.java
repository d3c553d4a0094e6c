package org.vornet.simd;

import java.util.function.Supplier;

/**
 * One family of kernels, which exists twice: on the Vector API and as scalar twins. They may round differently, and the
 * error bounds of their callers hold for both, so one may take over from the other between any two calls.
 */
public final class Twins<K extends Twins.Family> {
    /** What a family of kernels offers besides them. */
    public interface Family {
        /**
         * Calls each kernel once, on small made-up input. Over the rounds, which count from 0, it takes every branch and
         * the loop lengths that real work does, so that what the compiler makes of it serves real work too. After
         * round 0 it allocates nothing itself.
         */
        void exercise(int round);

        /**
         * Makes the compiler take these kernels before other methods, and returns false if it cannot, or not yet at this round.
         * Further rounds then add nothing but work for the compiler.
         */
        default boolean urge(int round) {
            return false;
        }
    }

    private final K scalar;
    private final WarmUpGate<K> vector;

    /** Takes the scalar kernels, and what makes the vector ones, which is called only where they can run. */
    public Twins(K scalar, Supplier<K> vector) {
        this.scalar = scalar;
        this.vector = new WarmUpGate<>(vector);
    }

    /**
     * Does the same for vector kernels that gain so little that other families are compiled first, and they only once the calls
     * for them are at most so far apart on average.
     */
    public Twins(K scalar, Supplier<K> vector, long mostNanosApart) {
        this.scalar = scalar;
        this.vector = new WarmUpGate<>(vector, true, mostNanosApart);
    }

    /** Returns the scalar kernels until the vector ones are compiled. Ask again for each query, or block of queries. */
    public K get() {
        K compiled = vector.get();
        return compiled != null ? compiled : scalar;
    }

    /** Returns what {@link #get} does if the kernels in hand are this family's scalar ones, and else those. */
    public K renew(K kernels) {
        return kernels.equals(scalar) ? get() : kernels;
    }

    /** Returns when the fastest kernels are in use. */
    public void warmUp() {
        vector.warmUp();
    }
}
