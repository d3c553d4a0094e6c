package org.vornet.cli.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.LongStream;
import org.vornet.cli.terminal.Messages;
import org.vornet.model.VoronoiModel;

/** What a report says of the machine, and the heap in use. */
public final class Machine {
    private Machine() {}

    /** Returns the processor, the system, the JVM and the kernels, in one line. */
    public static String describe() {
        return processor() + ", "
                + Messages.count(Runtime.getRuntime().availableProcessors(), "processor", "processors") + "; "
                + System.getProperty("os.name") + "; Java " + System.getProperty("java.version") + "; kernels: "
                + VoronoiModel.kernels();
    }

    private static String processor() {
        String otherwise =
                Objects.requireNonNullElse(System.getenv("PROCESSOR_IDENTIFIER"), System.getProperty("os.arch"));
        try {
            return Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                    .filter(line -> line.startsWith("model name"))
                    .map(line -> line.substring(line.indexOf(':') + 1).trim())
                    .findFirst()
                    .orElse(otherwise);
        } catch (IOException e) {
            return otherwise;
        }
    }

    /** Collects the garbage, and returns the bytes that were then in use. The serial collector takes all of it only every fourth time. */
    public static long liveBytes() {
        return LongStream.generate(Machine::bytesAfterCollecting).limit(4).min().orElseThrow();
    }

    private static long bytesAfterCollecting() {
        ManagementFactory.getMemoryMXBean().gc();
        long bytes = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            MemoryUsage collected = pool.getCollectionUsage();
            if (pool.getType() == MemoryType.HEAP && collected != null) {
                bytes += collected.getUsed();
            }
        }
        return bytes;
    }
}
