package org.vornet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "grid", description = "Not built yet.")
final class GridCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new IllegalArgumentException("grid is not built yet");
    }
}
