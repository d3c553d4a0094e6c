package org.vornet.model;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import org.vornet.model.samples.CoordinateSource;

/**
 * Sites or queries that stand one after another in the caller's memory, as floats or doubles, on or off the heap. A float
 * counts as the number that it is, so answers are exact for those floats.
 *
 * <pre>{@code
 * PointBuffer embeddings = PointBuffer.of(floats);
 * PointBuffer part = PointBuffer.of(DoubleBuffer.wrap(doubles, offset, length));
 * PointBuffer offHeap = PointBuffer.of(bytes.order(ByteOrder.nativeOrder()).asFloatBuffer());
 * }</pre>
 *
 * <p>It is a view and copies nothing, so it may be made once and its memory filled again between calls. Of an NIO buffer it
 * views what lies between the position and the limit when it is made, and it moves neither.
 */
public final class PointBuffer {
    final CoordinateSource source;

    private PointBuffer(CoordinateSource source) {
        this.source = source;
    }

    /** Views an array of doubles. */
    public static PointBuffer of(double[] coordinates) {
        return new PointBuffer(CoordinateSource.of(coordinates));
    }

    /** Views an array of floats. */
    public static PointBuffer of(float[] coordinates) {
        return of(FloatBuffer.wrap(coordinates));
    }

    /** Views the remaining doubles of a buffer. */
    public static PointBuffer of(DoubleBuffer coordinates) {
        return new PointBuffer(CoordinateSource.of(coordinates));
    }

    /** Views the remaining floats of a buffer. */
    public static PointBuffer of(FloatBuffer coordinates) {
        return new PointBuffer(CoordinateSource.of(coordinates));
    }
}
