<#ftl attributes={"variants": [""]}>
package org.vornet.simd.scan;

import java.util.Arrays;

/**
 * The loops over a {@link Tile}'s rows, whose arithmetic is modulo 2^16. This class is the plain twin. Its loops have the one shape
 * that C2 turns into vector code by itself: each row is an array of its own, all share one index, and nothing is cast on the way.
 */
@SuppressWarnings("NarrowingCompoundAssignment")
class CodeKernels {
    static final CodeKernels PLAIN = new CodeKernels();

    /** The length of a row is a multiple of this, which is the most shorts in a vector. */
    static final int PADDING = 32;

    private static final short[] ZEROS = new short[TileTreeBuilder.MAX_TILE];

    static CodeKernels vector() {
        return new VectorCodeKernels();
    }
<#list [0..0, 0..1] as queries>

    /**
     * Sums one section for each query. It starts with the query's multiple of the biases and its surplus,
     * and adds each entry x of row r times coefficient 2r, and {@code x >> 8} times coefficient 2r + 1.
     */
    void add(Tile tile, Tile.Section section<#list queries as q>, QueryCode code${q}</#list>) {
    <#list queries as q>
        start(tile.biases(), code${q}.biasCoefficient(section), code${q}.surplus(section), code${q}.sums(section));
    </#list>
        for (int row = section.from() / 2; row < section.to() / 2; row++) {
            add(tile.rows()[row], 2 * row<#list queries as q>, code${q}.coefficients, code${q}.sums(section)</#list>);
        }
    }

    private static void add(short[] row, int at<#list queries as q>, short[] coefficients${q}, short[] sums${q}</#list>) {
    <#list queries as q>
        short low${q} = coefficients${q}[at];
        short high${q} = coefficients${q}[at + 1];
    </#list>
        for (int i = 0; i < row.length; i++) {
            short x = row[i];
    <#list queries as q>
            sums${q}[i] += x * low${q} + (x >> 8) * high${q};
    </#list>
        }
    }
</#list>

    private static void start(short[] biases, short coefficient, short constant, short[] values) {
        for (int i = 0; i < biases.length; i++) {
            values[i] = (short) (biases[i] * coefficient + constant);
        }
    }

    static void addShifted(short[] sums, int size, int shift, short[] values) {
        for (int i = 0; i < size; i++) {
            values[i] += sums[i] >> shift;
        }
    }

    /** Lists where the first so many values are less than a limit, and returns how many are. */
    int select(short[] values, int size, short limit, short[] work, int[] found) {
        markLess(values, size, limit, work);
        int count = 0;
        for (int from = 0, skipped; (skipped = Arrays.mismatch(work, from, size, ZEROS, from, size)) >= 0; ) {
            from += skipped;
            found[count++] = from++;
        }
        return count;
    }

    /** Returns where a value from one on is first less than a limit, or the size. The values must have a padding after that. */
    int next(short[] values, int from, int size, short limit) {
        for (int i = from; i < size; i++) {
            if (values[i] < limit) {
                return i;
            }
        }
        return size;
    }

    /** The sign of the difference tells, unless the signs differ. Then that of the value does. */
    private static void markLess(short[] values, int size, short limit, short[] marks) {
        for (int i = 0; i < size; i++) {
            int difference = values[i] - limit;
            marks[i] = (short) ((difference ^ ((values[i] ^ limit) & (difference ^ values[i]))) & Short.MIN_VALUE);
        }
    }
}
