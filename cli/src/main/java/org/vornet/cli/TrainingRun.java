package org.vornet.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.vornet.io.CsvWriter;
import org.vornet.io.NpyWriter;

/** Runs the usual kinds of job once on random files, so that the launcher can save the classes that they load. */
final class TrainingRun {
    /** Enough to take the paths of large jobs, such as threads and sorted batches. */
    private static final int ROWS = 70_000;

    private static final List<String> JOBS = List.of(
            "predict samples.csv queries.csv --show row,distance",
            "predict samples.npy queries.npy -o out.npy",
            "nearest samples.npy queries.npy -o out.npy",
            "nearest small.csv --k 3",
            "fit small.csv -o model.vornet",
            "predict model.vornet small.csv -o out.npy",
            "score small.csv small.csv",
            "info small.csv");

    private TrainingRun() {}

    /** Works in the folder that it is given, and exits with the worst status of its jobs. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        write(folder, "samples", ROWS, "x", "y", "v");
        write(folder, "queries", ROWS, "x", "y");
        write(folder, "small", 200, "a", "b", "c", "d", "e", "f", "g", "h", "i", "v");
        int status = 0;
        for (String job : JOBS) {
            String[] words = job.split(" ", -1);
            Arrays.setAll(
                    words,
                    i -> words[i].contains(".") ? folder.resolve(words[i]).toString() : words[i]);
            status = Math.max(status, Vornet.runInProcess(words));
        }
        System.exit(status);
    }

    private static void write(Path folder, String name, int rows, String... columns) throws IOException {
        double[] cells = new SplittableRandom(name.hashCode())
                .doubles((long) rows * columns.length)
                .toArray();
        try (OutputStream npy = Files.newOutputStream(folder.resolve(name + ".npy"));
                OutputStream text = Files.newOutputStream(folder.resolve(name + ".csv"))) {
            new NpyWriter(npy, rows, columns.length).write(cells);
            CsvWriter csv = new CsvWriter(text);
            csv.row(columns);
            for (int i = 0; i < cells.length; i++) {
                csv.field(cells[i]);
                if ((i + 1) % columns.length == 0) {
                    csv.endRow();
                }
            }
            csv.flush();
        }
    }
}
