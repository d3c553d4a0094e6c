package org.vornet.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.vornet.io.npy.NpyFormat;

/** Writes a float64 array in C order as a .npy file of version 1.0. The stream stays the caller's to close. */
public final class NpyWriter {
    private static final String FLOAT64 = "<f8";
    private static final int HEADER_BYTES = 128;
    private static final int CHUNK = 1 << 13;

    private final OutputStream out;
    private final ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    /** Writes the header of an array of that shape, which has one or two axes. The caller then writes all its cells. */
    public NpyWriter(OutputStream out, long... shape) throws IOException {
        this.out = out;
        out.write(header(FLOAT64, shape));
    }

    /** Writes the next cells. */
    public void write(double[] cells) throws IOException {
        for (int done = 0; done < cells.length; done += CHUNK) {
            int count = Math.min(CHUNK, cells.length - done);
            chunk.asDoubleBuffer().put(cells, done, count);
            out.write(chunk.array(), 0, count * Double.BYTES);
        }
    }

    /** Replaces the shape in the header, for an array whose length was unknown when it was begun in that file. */
    public static void reshape(AtomicFile file, long... shape) throws IOException {
        file.overwriteStart(header(FLOAT64, shape));
    }

    static byte[] header(String type, long... shape) {
        if (shape.length < 1 || shape.length > 2 || shape[0] < 0 || shape[shape.length - 1] < 0) {
            throw new IllegalArgumentException("an array has one or two axes, of length 0 or more");
        }
        StringJoiner axes = new StringJoiner(", ", "(", shape.length == 1 ? ",)" : ")");
        for (long length : shape) {
            axes.add(Long.toString(length));
        }
        String text = NpyFormat.MAGIC + "\1\0" + (char) (HEADER_BYTES - 10) + "\0{'descr': '" + type
                + "', 'fortran_order': False, 'shape': " + axes + ", }";
        return (text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n").getBytes(StandardCharsets.ISO_8859_1);
    }
}
