package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vornet.simd.tree.KeyKernels;
import org.vornet.simd.tree.PacketKernels;
import org.vornet.simd.tree.SetKernels;

/** All users of the Vector API share its profiles, and the key kernels alone bring a second width to a 512-bit machine. */
@Timeout(300)
class MixedWidthsTest {
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theTreesKernelsCompileAfterNarrowerVectorsHaveRun(int d) {
        float[] floats = new float[4];
        int[] ints = new int[4];
        for (int i = 0; i < 20_000; i++) {
            FloatVector x = FloatVector.fromArray(FloatVector.SPECIES_128, floats, 0);
            x.fma(x, x).sub(i).mul(x).intoArray(floats, 0);
            IntVector bits = IntVector.fromArray(IntVector.SPECIES_128, ints, 0);
            bits.min(x.reinterpretAsInts())
                    .max(bits)
                    .and(i)
                    .or(bits)
                    .sub(bits)
                    .lanewise(VectorOperators.ASHR, 1)
                    .intoArray(ints, 0);
        }
        KeyKernels.twins(d).warmUp();
        assertThat(KeyKernels.twins(d).get().isScalar()).isFalse();
        assertThat(bytesAllocatedBy(KeyKernels.twins(d).get())).isZero();
        for (WarmUpGate<?> gate : List.of(PacketKernels.gate(d, 1), PacketKernels.gate(d, 2), SetKernels.gate(d))) {
            gate.warmUp();
            assertThat(bytesAllocatedBy(Objects.requireNonNull(gate.get()))).isZero();
        }
    }

    private static long bytesAllocatedBy(Twins.Family kernels) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int round = 0; round < 256; round++) {
            kernels.exercise(round);
        }
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
