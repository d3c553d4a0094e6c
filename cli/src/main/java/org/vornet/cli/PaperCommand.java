package org.vornet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "paper", description = "Not built yet.")
final class PaperCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new IllegalArgumentException("paper is not built yet");
    }
}
