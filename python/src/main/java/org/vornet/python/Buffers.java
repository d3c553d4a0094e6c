package org.vornet.python;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import org.vornet.model.PointBuffer;

/** Typed views of the memory of NumPy's arrays. */
public final class Buffers {
    private Buffers() {}

    public static DoubleBuffer float64(ByteBuffer memory) {
        return memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    }

    public static FloatBuffer float32(ByteBuffer memory) {
        return memory.order(ByteOrder.nativeOrder()).asFloatBuffer();
    }

    public static IntBuffer int32(ByteBuffer memory) {
        return memory.order(ByteOrder.nativeOrder()).asIntBuffer();
    }

    /** Views a buffer of floats or doubles as points. */
    public static PointBuffer points(Buffer coordinates) {
        return coordinates instanceof FloatBuffer floats
                ? PointBuffer.of(floats)
                : PointBuffer.of((DoubleBuffer) coordinates);
    }

    /** Copies one point out of a buffer of floats or doubles. */
    static double[] point(Buffer coordinates, int index, int dimension) {
        double[] point = new double[dimension];
        for (int axis = 0, at = index * dimension; axis < dimension; axis++, at++) {
            point[axis] =
                    coordinates instanceof FloatBuffer floats ? floats.get(at) : ((DoubleBuffer) coordinates).get(at);
        }
        return point;
    }
}
