package org.vornet.simd.tree;

import org.vornet.simd.Twins;

/**
 * Kernels that get themselves compiled early. The optimizing compiler takes the methods that are called most first, and until
 * a kernel is compiled, those are the Vector API's slow stand-ins for its instructions, which no compiled kernel needs. So once
 * real rounds have made a profile, they are urged on with many calls that return at once.
 */
abstract class CountedKernels implements Twins.Family {
    private static final int FIRST_IDLE_ROUND = 384;
    private static final int IDLE_CALLS = 8000;

    /** An idle call goes round a loop first, since the compiler weighs a method by its calls times its turns. */
    static final int IDLE_TURNS = 1;

    /** Whether the vector kernels return at once. It is set only while they are urged, before any query gets these kernels. */
    boolean isIdle;

    @Override
    public final boolean urge(int round) {
        if (round < FIRST_IDLE_ROUND) {
            return false;
        }
        isIdle = true;
        for (int call = 0; call < IDLE_CALLS; call++) {
            exercise(round);
        }
        isIdle = false;
        return true;
    }
}
