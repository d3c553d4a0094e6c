package org.vornet.runtime.search;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finite points that stand one after another, as floats or doubles. Nothing may change the array. */
public final class Coordinates implements Sites {
    public final int size;
    public final int dimension;

    /** The coordinates, unless they are doubles. */
    public final float @Nullable [] floats;

    /** The coordinates, unless they are floats. */
    public final double @Nullable [] doubles;

    /** Whether they were given as floats. If not, floats are just a way to hold them. */
    public final boolean cameAsFloats;

    /** Keeps the array. */
    public Coordinates(double[] doubles, int dimension) {
        this.dimension = dimension;
        this.doubles = doubles;
        floats = null;
        cameAsFloats = false;
        size = doubles.length / dimension;
    }

    /** Keeps the array. */
    public Coordinates(float[] floats, int dimension) {
        this(floats, dimension, true);
    }

    /** Keeps an array that may stand for doubles. */
    public Coordinates(float[] floats, int dimension, boolean cameAsFloats) {
        this.cameAsFloats = cameAsFloats;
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

    /** Does what {@link System#arraycopy} does for one point, between two arrays. */
    public static void copy(double[] from, int at, double[] into, int offset, int dimension) {
        int last = dimension - 1;
        if (last < 4) {
            // These four cover every axis, and cost far less than a loop or a call.
            into[offset + last] = from[at + last];
            into[offset + (dimension >> 1)] = from[at + (dimension >> 1)];
            into[offset + (last >> 1)] = from[at + (last >> 1)];
            into[offset] = from[at];
        } else {
            System.arraycopy(from, at, into, offset, dimension);
        }
    }

    /** Copies a point into an array, from an offset on. */
    public void copy(int index, double[] into, int offset) {
        if (doubles != null) {
            copy(doubles, index * dimension, into, offset, dimension);
            return;
        }
        float[] narrow = Objects.requireNonNull(floats);
        for (int axis = 0; axis < dimension; axis++) {
            into[offset + axis] = narrow[index * dimension + axis];
        }
    }
}
