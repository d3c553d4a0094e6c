package org.vornet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "export", description = "Not built yet.")
final class ExportCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new IllegalArgumentException("export is not built yet");
    }
}
