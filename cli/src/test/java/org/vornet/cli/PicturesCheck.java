package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The pictures with text. They need fonts, which a bare JDK lacks, so only CI runs this. */
class PicturesCheck {
    @TempDir
    Path folder;

    @Test
    void thePaperHasEveryFigureAndItsRatesHold() throws IOException {
        assertThat(Run.vornet("paper -o {}", folder).lines()).isEmpty();
        List<String> rates = Files.readAllLines(folder.resolve("rates.csv"));
        assertThat(rates).hasSize(11).startsWith("experiment,d,smooth,fitted_rate,expected_rate");
        List<String> names = new ArrayList<>(List.of("sine-1d-fit", "jump-1d-fit"));
        for (String line : rates.subList(1, rates.size())) {
            String[] cells = line.split(",", -1);
            names.add(cells[0]);
            int d = Integer.parseInt(cells[1]);
            double expected = cells[2].equals("true") ? -1.0 / d : -0.5;
            assertThat(Double.parseDouble(cells[4])).isEqualTo(expected);
            if (d <= 4 && !cells[0].equals("jump-1d")) {
                assertThat(Double.parseDouble(cells[3])).as(line).isCloseTo(expected, within(0.1));
            }
        }
        String page = Files.readString(folder.resolve("index.html"));
        assertThat(page).doesNotContainPattern("src=\"(?!data:)|href=\"(?!#)");
        for (String name : names) {
            assertThat(page).contains("id=\"" + name + "\"", Files.readString(folder.resolve(name + ".csv")));
            assertThat(colours(folder.resolve(name + ".png"))).as(name).contains(0x0072B2);
        }
    }

    @Test
    void mapsSpanTheColourScale() throws IOException {
        Path map = folder.resolve("map.png");
        assertThat(Run.vornet("cells ../examples/samples.csv --clip ../examples/catchment.geojson -o {}", map)
                        .lines())
                .isEmpty();
        assertThat(colours(map)).contains(0x440154, 0xFDE725);
        assertThat(Run.vornet("grid ../examples/samples.csv --size 100x70 --legend -o {}", map)
                        .lines())
                .isEmpty();
        assertThat(colours(map)).contains(0x440154, 0xFDE725);
    }

    @Test
    void aGridOnOneAxisIsDrawnAsSteps() throws IOException {
        Path chart = folder.resolve("steps.png");
        Run.vornet("grid ../examples/temperatures.csv --size 300 --legend -o {}", chart)
                .lines();
        assertThat(colours(chart)).contains(0x0072B2).doesNotContain(0x440154, 0xFDE725);
    }

    private static int[] colours(Path file) throws IOException {
        BufferedImage image = ImageIO.read(file.toFile());
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .map(argb -> argb & 0xFFFFFF)
                .distinct()
                .toArray();
    }
}
