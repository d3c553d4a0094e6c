package org.vornet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "bound", description = "Not built yet.")
final class BoundCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new IllegalArgumentException("bound is not built yet");
    }
}
