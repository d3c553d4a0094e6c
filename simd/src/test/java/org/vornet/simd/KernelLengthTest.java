package org.vornet.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * HotSpot inlines a hot method of up to 325 bytes. A vector kernel that is inlined into a large caller may allocate its vectors for
 * good, which has made the scan ten times as slow. So each loop over vectors stands in a method that is longer than that.
 */
class KernelLengthTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "scan.Loops",
                "scan.VectorCodeKernels",
                "scan.VectorRowKernels",
                "scan.VectorProjection",
                "sweep.VectorNeurons",
                "tree.FloatKernels2",
                "tree.VectorPacketKernels2"
            })
    void kernelsAreTooLongToBeInlined(String name) throws ClassNotFoundException {
        Class<?> owner =
                Class.forName("org.vornet.simd." + name, false, getClass().getClassLoader());
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String file = String.valueOf(owner.getResource(owner.getSimpleName() + ".class"));
        assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file))
                .isZero();
        assertThat(listing.toString().split("Code:", -1))
                .filteredOn(
                        code -> code.contains("Vector.fromArray") || (name.endsWith("Loops") && code.contains("iinc")))
                .isNotEmpty()
                .allSatisfy(code -> assertThat(code).containsPattern("\\s(32[6-9]|3[3-9]\\d|[4-9]\\d\\d): "));
    }
}
