package org.vornet.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The methods that the compiler must take by themselves are longer than the 325 bytes that it inlines. */
class CompileUnitsTest {
    @ParameterizedTest
    @CsvSource({
        "index.tree.Cutter, cut",
        "index.tree.NearestWalk, search",
        "index.tree.Nodes, measure",
        "index.tree.Selection, select",
        "index.tree.RankedWalk, rank enter scan",
        "index.voxel.CloseCall, settle",
        "index.voxel.Entries, noteQuery",
        "simd.scan.VectorScanKernels, bounds boundsOfBlock atMost boxes dots square multiply",
        "simd.tree.ScalarKeyKernels, leastKeys open",
        "simd.tree.VectorKeyKernels, descend rooms leastKey search leastKeys open",
        "simd.tree.VectorPacketKernels, start measureFromHulls listFromHulls measureFromLanes listFromLanes nearest winners rank",
        "simd.tree.VectorSetKernels, voxels nearest",
        "simd.tree.VectorTreeKernels, sites boxes"
    })
    void areTooLongToBeInlined(String type, String methods) throws ClassNotFoundException {
        Class<?> owner = Class.forName("org.vornet." + type, false, getClass().getClassLoader());
        String file = String.valueOf(owner.getResource(owner.getSimpleName() + ".class"));
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        assertThat(ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-p", file))
                .isZero();
        for (String method : methods.split(" ", -1)) {
            Matcher lastOffset = Pattern.compile("(?s) " + method + "\\(.*?(\\d+): \\w+\\R(?!\\s+\\d+:)")
                    .matcher(listing.toString());
            assertThat(lastOffset.find()).as(method).isTrue();
            assertThat(Integer.parseInt(lastOffset.group(1))).as(method).isGreaterThanOrEqualTo(325);
        }
    }
}
