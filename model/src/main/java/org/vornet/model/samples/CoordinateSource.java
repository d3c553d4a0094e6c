package org.vornet.model.samples;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Points;
import org.vornet.runtime.search.Coordinates;

/** Coordinates that stand one after another, wherever and however they are stored. Any number of threads may read them. */
public abstract class CoordinateSource {
    /** The number of coordinates. */
    public final int length;

    CoordinateSource(int length) {
        this.length = length;
    }

    public static CoordinateSource of(double[] coordinates) {
        return new DoubleArray(coordinates, 0, coordinates.length);
    }

    /** Views what remains of a buffer now. */
    public static CoordinateSource of(DoubleBuffer buffer) {
        return buffer.hasArray()
                ? new DoubleArray(buffer.array(), buffer.arrayOffset() + buffer.position(), buffer.remaining())
                : new DoubleView(buffer.slice());
    }

    /** Views what remains of a buffer now. */
    public static CoordinateSource of(FloatBuffer buffer) {
        return new FloatView(buffer.slice());
    }

    /** Copies some coordinates to the start of an array. The range holds whole points. */
    public abstract void read(int from, int count, double[] into);

    /** Returns an array that starts with these coordinates, if there is one already. */
    public double @Nullable [] array() {
        return null;
    }

    /** Returns these coordinates, or a copy of them if writing into an array could change them. */
    public CoordinateSource apartFrom(double @Nullable [] written) {
        return written != null && mayShare(written) ? of(toArray()) : this;
    }

    boolean mayShare(double[] written) {
        return false;
    }

    /** Returns how many points there are, or refuses as {@link Points#countRows} does. */
    public int countRows(String what, int dimension) {
        return Points.countRows(what, length, dimension);
    }

    double[] toArray() {
        double[] all = new double[length];
        read(0, length, all);
        return all;
    }

    /** Copies these coordinates, and changes none. */
    Coordinates copy(int dimension) {
        Coordinates narrowed = Narrowing.of(this, dimension);
        return narrowed != null ? narrowed : new Coordinates(toArray(), dimension);
    }

    private static final class DoubleArray extends CoordinateSource {
        private final double[] array;
        private final int offset;

        DoubleArray(double[] array, int offset, int length) {
            super(length);
            this.array = array;
            this.offset = offset;
        }

        @Override
        public void read(int from, int count, double[] into) {
            System.arraycopy(array, offset + from, into, 0, count);
        }

        @Override
        public double @Nullable [] array() {
            return offset == 0 ? array : null;
        }

        @Override
        boolean mayShare(double[] written) {
            return array == written;
        }

        @Override
        double[] toArray() {
            return Arrays.copyOfRange(array, offset, offset + length);
        }
    }

    private static final class DoubleView extends CoordinateSource {
        private final DoubleBuffer buffer;

        DoubleView(DoubleBuffer buffer) {
            super(buffer.remaining());
            this.buffer = buffer;
        }

        @Override
        public void read(int from, int count, double[] into) {
            buffer.get(from, into, 0, count);
        }

        /** A read-only view hides its array. */
        @Override
        boolean mayShare(double[] written) {
            return buffer.isReadOnly() && !buffer.isDirect();
        }
    }

    private static final class FloatView extends CoordinateSource {
        private final FloatBuffer buffer;

        FloatView(FloatBuffer buffer) {
            super(buffer.remaining());
            this.buffer = buffer;
        }

        @Override
        public void read(int from, int count, double[] into) {
            if (buffer.hasArray()) {
                float[] array = buffer.array();
                int offset = buffer.arrayOffset() + from;
                for (int i = 0; i < count; i++) {
                    into[i] = array[offset + i];
                }
            } else {
                for (int i = 0; i < count; i++) {
                    into[i] = buffer.get(from + i);
                }
            }
        }

        @Override
        Coordinates copy(int dimension) {
            float[] floats = new float[length];
            buffer.get(0, floats);
            return new Coordinates(floats, dimension);
        }
    }
}
