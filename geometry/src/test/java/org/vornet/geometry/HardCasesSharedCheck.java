package org.vornet.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The cells of every hard case in the plane. It needs the folder that {@code vornet.shared} names. */
class HardCasesSharedCheck {
    @Test
    void cellsTileTheirBox() throws IOException {
        List<Path> folders;
        try (Stream<Path> listed = Files.list(Path.of(System.getProperty("vornet.shared"), "hard-cases"))) {
            folders = listed.filter(Files::isDirectory).toList();
        }
        Stream.Builder<String> checked = Stream.builder();
        for (Path folder : folders) {
            double[][] sites = Files.readAllLines(folder.resolve("samples.csv")).stream()
                    .skip(1)
                    .map(line -> line.substring(0, line.lastIndexOf(',')).split(",", -1))
                    .map(fields -> Arrays.stream(fields)
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
            if (sites[0].length == 2) {
                CellsTest.assertTiles(Cells.of(CellsTest.model(sites)));
                checked.add(folder.getFileName().toString());
            }
        }
        assertThat(checked.build())
                .contains("circle", "decimal-grid", "map-offset", "duplicates", "one-axis-constant", "one-site");
    }
}
