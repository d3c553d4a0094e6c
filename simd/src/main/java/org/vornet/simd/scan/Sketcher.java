package org.vornet.simd.scan;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Coordinates;
import org.vornet.simd.Frame;

/** Turns sites and queries into their sketches in a {@link Basis} and their {@link RowCodes}, a few at a time. It belongs to one thread. */
final class Sketcher {
    /** So many points are rotated together. */
    static final int RUN = Projection.Buffer.SIZE;

    private static final Scratch<Sketcher[]> OWN = new Scratch<>(workspace -> new Sketcher[1]);

    private final Basis basis;
    private final int m;
    private final double[] vector;
    private final double[] padded;
    private final double[] squares = new double[RUN];
    private final double[] units = new double[RUN];
    private final Projection.Buffer buffer;

    Sketcher(Basis basis) {
        this.basis = basis;
        int d = basis.origin.length;
        m = basis.axes() - 1;
        vector = new double[d];
        padded = new double[Grid.padded(d)];
        buffer = new Projection.Buffer(basis.projection);
    }

    /** Returns a workspace's sketcher for a basis. */
    static Sketcher of(Workspace workspace, Basis basis) {
        Sketcher[] own = workspace.get(OWN);
        if (own[0] == null || own[0].basis != basis) {
            own[0] = new Sketcher(basis);
        }
        return own[0];
    }

    /** Sketches a run of sites. The frame has the origin of the basis. */
    void sketch(Frame frame, int first, int count, Sketches into) {
        for (int i = 0; i < count; i++) {
            take(i, frame, first + i, into.rowCodes);
        }
        basis.projection.apply(buffer, count);
        for (int i = 0; i < count; i++) {
            double head = into.set(first + i, buffer.coordinates[i], Score.length(squares[i]));
            into.setRemainder(first + i, remainder(squares[i], head));
        }
    }

    private void take(int i, Frame frame, int number, RowCodes rowCodes) {
        Coordinates sites = frame.sites;
        double[] origin = basis.origin;
        float[] floats = buffer.vectors[i];
        double factor = frame.factor(number);
        double square = 0;
        double other = 0;
        int largest = 0;
        for (int axis = 0, at = frame.indices[number] * origin.length; axis < origin.length; axis++) {
            double x = factor * sites.get(at + axis) - origin[axis];
            floats[axis] = (float) x;
            largest = Math.max(largest, Float.floatToRawIntBits((float) x) & Integer.MAX_VALUE);
            double sum = other + x * x;
            other = square;
            square = sum;
        }
        squares[i] = square + other;
        rowCodes.set(number, floats, Score.length(squares[i]), Float.intBitsToFloat(largest));
    }

    /** Gives a run of queries their sketches. */
    void sketch(Scan scan, ScanQuery[] queries, int first, int count) {
        for (int i = 0; i < count; i++) {
            take(i, scan.frame, queries[first + i]);
        }
        basis.projection.apply(buffer, count);
        for (int i = 0; i < count; i++) {
            give(i, queries[first + i], scan.stretch);
        }
    }

    /** A slope may have any size, so it is scaled to about 1 and back. */
    private void take(int i, Frame frame, ScanQuery query) {
        units[i] = Math.scalb(1.0, -Math.getExponent(query.writeSlope(frame, vector)));
        float[] floats = buffer.vectors[i];
        for (int axis = 0; axis < vector.length; axis++) {
            padded[axis] = units[i] * vector[axis];
            floats[axis] = (float) padded[axis];
        }
        squares[i] = Frame.dot(padded, padded);
        query.rowCode.set(padded, squares[i], 1 / units[i]);
    }

    private void give(int i, ScanQuery query, double stretch) {
        double[] position = query.position;
        double head = 0;
        for (int axis = 0; axis < m; axis++) {
            position[axis] = buffer.coordinates[i][axis];
            head += position[axis] * position[axis];
        }
        position[m] = remainder(squares[i], head);
        Frame.multiply(position, 1 / units[i]);
        query.setSketch(basis.drift, stretch);
    }

    private double remainder(double square, double head) {
        return Math.sqrt((1 + 3 * basis.drift) * square - head + basis.drift * Basis.TINY * Basis.TINY);
    }
}
