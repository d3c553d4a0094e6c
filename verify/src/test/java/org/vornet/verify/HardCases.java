package org.vornet.verify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Small inputs of the kinds on which nearest-neighbour libraries fail, with members found in rational arithmetic. */
final class HardCases {
    static final Path FOLDER = Path.of("src/test/resources/hard-cases");

    private HardCases() {}

    static List<String> names() throws IOException {
        try (Stream<Path> folders = Files.list(FOLDER)) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    /** Returns a folder's sites and queries. */
    static Case load(String name) {
        double[][] sites = Arrays.stream(read(name, "samples.csv", ","))
                .map(row -> Arrays.copyOf(row, row.length - 1))
                .toArray(double[][]::new);
        return new Case(name, sites, read(name, "queries.csv", ","));
    }

    /** Returns the members that the folder gives for each query. */
    static int[][] members(String name) {
        return Arrays.stream(read(name, "members.csv", " "))
                .map(rows -> Arrays.stream(rows).mapToInt(row -> (int) row).toArray())
                .toArray(int[][]::new);
    }

    private static double[][] read(String name, String file, String separator) {
        try (Stream<String> lines = Files.lines(FOLDER.resolve(name).resolve(file))) {
            return lines.skip(1)
                    .map(line -> Arrays.stream(line.split(separator))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
