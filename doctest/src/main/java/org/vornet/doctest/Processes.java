package org.vornet.doctest;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Starts a page's processes on the tests' own Java, and ends any that hangs. */
final class Processes {
    private static final int LIMIT_MINUTES = 5;

    private Processes() {}

    static Process start(ProcessBuilder builder) throws IOException {
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        var unused = process.onExit().orTimeout(LIMIT_MINUTES, TimeUnit.MINUTES).exceptionally(timeout -> {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            return process.destroyForcibly();
        });
        return process;
    }
}
