package org.vornet.runtime.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finite points that stand one after another, as the floats or doubles that they came as. Nothing may change the array. */
public final class Coordinates implements Sites {
    public final int size;
    public final int dimension;

    /** The coordinates, unless they are doubles. */
    public final float @Nullable [] floats;

    /** The coordinates, unless they are floats. */
    public final double @Nullable [] doubles;

    /** Keeps the array. */
    public Coordinates(double[] doubles, int dimension) {
        this.dimension = dimension;
        this.doubles = doubles;
        floats = null;
        size = doubles.length / dimension;
    }

    /** Keeps the array. */
    public Coordinates(float[] floats, int dimension) {
        this.dimension = dimension;
        this.floats = floats;
        doubles = null;
        size = floats.length / dimension;
    }

    /** Returns the coordinate at a point's index times the dimension, plus its axis. */
    public double get(int at) {
        return doubles != null ? doubles[at] : Objects.requireNonNull(floats)[at];
    }

    @Override
    public void site(int index, double[] into) {
        copy(index, into, 0);
    }

    /** Copies a point into an array, from an offset on. */
    public void copy(int index, double[] into, int offset) {
        if (doubles != null) {
            System.arraycopy(doubles, index * dimension, into, offset, dimension);
            return;
        }
        float[] narrow = Objects.requireNonNull(floats);
        for (int axis = 0; axis < dimension; axis++) {
            into[offset + axis] = narrow[index * dimension + axis];
        }
    }
}
