package org.vornet.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "cells", description = "Not built yet.")
final class CellsCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new IllegalArgumentException("cells is not built yet");
    }
}
