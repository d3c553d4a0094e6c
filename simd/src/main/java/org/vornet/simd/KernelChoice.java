package org.vornet.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Chooses the kernels, once. The vector ones run unless they cannot, or would be far slower than scalar code. */
final class KernelChoice {
    private KernelChoice() {}

    static Kernels choose() {
        if ("scalar".equals(System.getProperty("vornet.kernels"))) {
            return new ScalarKernels("vornet.kernels=scalar is set");
        }
        Optional<Module> vectorModule = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectorModule.isEmpty()) {
            return fallBack("Java was started without --add-modules jdk.incubator.vector");
        }
        if (!hasOptimizingCompiler()) {
            return fallBack("the Vector API needs HotSpot's C2 compiler, which is not in use");
        }
        // Without the instruction, the Vector API computes each fused multiply-add with BigDecimal.
        if (!option("UseFMA").equals("true")) {
            return fallBack("this processor or JVM has no fused multiply-add");
        }
        // Not declared in module-info, where it would give every dependent's compiler the incubator warning.
        KernelChoice.class.getModule().addReads(vectorModule.get());
        try {
            Kernels kernels = new VectorKernels();
            return kernels.lanes() < 2 ? fallBack("this processor has no usable vector unit") : kernels;
        } catch (LinkageError e) {
            return fallBack("this JDK's Vector API does not fit: " + e);
        }
    }

    private static boolean hasOptimizingCompiler() {
        return option("UseCompiler").equals("true")
                && (option("TieredCompilation").equals("false")
                        || option("TieredStopAtLevel").equals("4"))
                && !option("CompilationMode").equals("quick-only")
                && !System.getProperty("java.vm.info", "").contains("emulated-client")
                && !option("UseJVMCICompiler").equals("true");
    }

    /** Returns a HotSpot option's value, or nothing where this JVM lacks the option or the means to ask. */
    private static String option(String name) {
        try {
            return HotSpot.BEAN.getVMOption(name).getValue();
        } catch (RuntimeException | LinkageError e) {
            return "";
        }
    }

    private static Kernels fallBack(String reason) {
        System.getLogger("org.vornet")
                .log(
                        System.Logger.Level.WARNING,
                        "Vornet is using its scalar kernels, which give the same answers more slowly: " + reason);
        return new ScalarKernels(reason);
    }

    private static final class HotSpot {
        static final HotSpotDiagnosticMXBean BEAN = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    }
}
