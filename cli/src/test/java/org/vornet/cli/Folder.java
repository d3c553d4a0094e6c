package org.vornet.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.vornet.io.NpyWriter;

/** Gives each test a folder for its files. */
abstract class Folder {
    @TempDir
    Path folder;

    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** Three sites on the axes, with the values 10, 20 and 40. */
    Path samples() throws IOException {
        return file("s.csv", "x,y,v\n0,0,10\n2,0,20\n0,4,40\n");
    }

    Path array(String name, double[] cells, long... shape) throws IOException {
        try (OutputStream out = Files.newOutputStream(folder.resolve(name))) {
            new NpyWriter(out, shape).write(cells);
        }
        return folder.resolve(name);
    }
}
