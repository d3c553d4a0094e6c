package org.vornet.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.System.Logger.Level;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides, once, whether this JVM can run vector kernels. Where it can, each {@link Gate} decides when.
 *
 * <p>The system property {@code vornet.kernels} may be {@code scalar}, or {@code vector} to use them before they are compiled.
 */
public final class Kernels {
    private static final String SETTING = System.getProperty("vornet.kernels", "");
    private static final String NO_MODULE = "Java was started without --add-modules jdk.incubator.vector";

    /** What is known without asking the JVM's management beans, which take longer to load than a small job does. */
    private static final @Nullable String PLAIN_OBSTACLE = plainObstacle();

    private Kernels() {}

    /** Returns which kernels this JVM runs under steady use, such as {@code vector 512-bit}, or {@code scalar} and why. */
    public static String description() {
        return Choice.OBSTACLE == null ? "vector " + VectorWidth.BITS + "-bit" : "scalar (" + Choice.OBSTACLE + ")";
    }

    static boolean mayBeVector() {
        return PLAIN_OBSTACLE == null;
    }

    static boolean areVector() {
        return Choice.OBSTACLE == null;
    }

    static boolean areForced() {
        return SETTING.equals("vector");
    }

    static String warn(String reason) {
        return log(Level.WARNING, reason);
    }

    private static String log(Level level, String reason) {
        System.getLogger("org.vornet")
                .log(level, "Vornet is using its plain kernels, which give the same answers more slowly: " + reason);
        return reason;
    }

    private static @Nullable String plainObstacle() {
        if (SETTING.equals("scalar")) {
            return "vornet.kernels=scalar is set";
        }
        Optional<Module> vectorModule = ModuleLayer.boot().findModule("jdk.incubator.vector");
        if (vectorModule.isEmpty()) {
            return log(Level.INFO, NO_MODULE);
        }
        // Not declared in module-info, where it would give every dependent's compiler the incubator warning.
        Kernels.class.getModule().addReads(vectorModule.get());
        return null;
    }

    private static final class Choice {
        static final @Nullable String OBSTACLE = PLAIN_OBSTACLE != null ? PLAIN_OBSTACLE : obstacle();

        private static @Nullable String obstacle() {
            if (lacksOptimizingCompiler()) {
                return warn("the Vector API needs HotSpot's C2 compiler, which is not in use");
            }
            // Without the instruction, the Vector API computes each fused multiply-add with BigDecimal.
            if (option("UseFMA").equals("false")) {
                return warn("this processor or JVM has no fused multiply-add");
            }
            try {
                return VectorWidth.BITS < 128 ? warn("this processor has no usable vector unit") : null;
            } catch (LinkageError e) {
                return warn("this JDK's Vector API does not fit: " + e);
            }
        }

        private static boolean lacksOptimizingCompiler() {
            return option("UseCompiler").equals("false")
                    || (option("TieredCompilation").equals("true")
                            && !option("TieredStopAtLevel").equals("4"))
                    || option("CompilationMode").equals("quick-only")
                    || System.getProperty("java.vm.info", "").contains("emulated-client")
                    || option("UseJVMCICompiler").equals("true");
        }

        /**
         * Returns a HotSpot option's value, or nothing where this JVM lacks the option or the means to ask, as it does without
         * {@code jdk.management}. That is no obstacle: the gates find out for themselves.
         */
        private static String option(String name) {
            try {
                return ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
                        .getVMOption(name)
                        .getValue();
            } catch (RuntimeException | LinkageError e) {
                return "";
            }
        }
    }
}
