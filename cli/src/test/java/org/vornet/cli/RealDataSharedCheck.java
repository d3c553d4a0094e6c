package org.vornet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.vornet.model.VoronoiModel;

/** The commands on public data sets and on the hard cases, which are kept outside the repository. */
class RealDataSharedCheck {
    static final List<String> STRATEGIES = List.of("network", "sweep", "scan", "tree", "auto");

    private static final Path SHARED = Path.of("../../shared");
    private static final double EARTH_RADIUS = 6371.0088;

    private static Path data(String name) {
        return SHARED.resolve("data").resolve(name);
    }

    @BeforeAll
    static void theVectorKernelsRun() {
        assertThat(VoronoiModel.kernels()).startsWith("vector");
    }

    @ParameterizedTest
    @FieldSource("STRATEGIES")
    void everyHardCaseGivesItsMembers(String strategy) throws IOException {
        List<Path> cases;
        try (Stream<Path> all = Files.list(SHARED.resolve("hard-cases"))) {
            cases = all.filter(Files::isDirectory).toList();
        }
        assertThat(cases).isNotEmpty();
        for (Path hard : cases) {
            List<String> members = Files.readAllLines(hard.resolve("members.csv"));
            Run run = vornet(
                    "predict {} {} --show members --strategy {}",
                    hard.resolve("samples.csv"),
                    hard.resolve("queries.csv"),
                    strategy);
            assertThat(run.column(1)).as("%s", hard).isEqualTo(members.subList(1, members.size()));
        }
    }

    @ParameterizedTest
    @CsvSource({"optdigits,1797,11,1761", "pendigits,3498,15,3419"})
    void digitsReachTheirPublishedAccuracy(String name, int rows, int tied, int correct) {
        Path samples = data(name + ".tra");
        Path test = data(name + ".tes");
        for (String strategy : List.of("scan", "tree", "auto")) {
            assertThat(vornet("score {} {} --strategy {}", samples, test, strategy)
                            .lines())
                    .startsWith("rows: " + rows, "tied: " + tied, "correct: " + correct);
        }
        assertThat(vornet("check {} {}", samples, test).lines())
                .contains("tied: " + tied, "scan_checked: " + rows, "differences: 0")
                .doesNotContain("sweep_checked: 0", "network_checked: 0");
    }

    @ParameterizedTest
    @CsvSource({"3,32,1759", "5,60,1758", "11,108,1759"})
    void aVoteOfKDigitsIsThatOfWholeNumberArithmetic(int k, int tied, int correct) {
        for (String strategy : List.of("scan", "tree", "auto")) {
            Run run = vornet(
                    "score {} {} --combine vote --k {} --strategy {}",
                    data("optdigits.tra"),
                    data("optdigits.tes"),
                    k,
                    strategy);
            assertThat(run.lines()).startsWith("rows: 1797", "tied: " + tied, "correct: " + correct);
        }
        assertThat(vornet("nearest {} {} --k {}", data("optdigits.tra"), data("optdigits.tes"), k)
                        .err())
                .contains(1797 * k + " pairs; " + tied + " tied");
    }

    /** scikit-learn gets the same numbers right. */
    @ParameterizedTest
    @CsvSource({"--k 5 --combine vote --inverse-distance 1,1759", "--metric cosine,1756"})
    void digitsByWeightsAndByCosines(String options, int correct) {
        assertThat(vornet("score {} {} " + options, data("optdigits.tra"), data("optdigits.tes"))
                        .lines())
                .contains("correct: " + correct);
    }

    @Test
    void leavingOneDigitOutIsThatOfWholeNumberArithmetic() {
        assertThat(vornet("score {}", data("optdigits.tra")).lines()).contains("rows: 3823", "correct: 3770");
    }

    @Test
    void meuseIsTheSameUnderEveryStrategy() {
        List<Run> runs = STRATEGIES.stream()
                .map(strategy -> meuse("zinc --strategy " + strategy))
                .toList();
        assertThat(runs).map(Run::out).containsOnly(runs.get(0).out());
        assertThat(runs.get(0).column(1)).hasSize(3103);
        assertThat(runs.get(0).column(1).stream().mapToInt(Integer::parseInt).sum())
                .isEqualTo(1235043);
    }

    @Test
    void missingValuesLeaveNoGaps() {
        Run run = meuse("om");
        assertThat(run.column(1)).hasSize(3103).allMatch(value -> value.matches("[\\d.]+"));
        assertThat(run.err()).contains("2 rows of 155 skipped for column om");
    }

    private static Run meuse(String values) {
        return vornet("predict {} {} --coords x,y --values " + values, data("meuse.csv"), data("meuse.grid.csv"));
    }

    @Test
    void everyZipCodeGetsTheAirportThatHaversineFinds() throws IOException {
        List<String> lines = vornet(
                        "predict {} {} --coords latitude,longitude --values iata --metric sphere --show distance",
                        data("airports.csv"),
                        data("zipcodes.csv"))
                .lines();
        List<String> zips = Files.readAllLines(data("zipcodes.csv"));
        List<Place> airports = Files.readAllLines(data("airports.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> new Place(cells[0], cells[cells.length - 2], cells[cells.length - 1]))
                .toList();
        assertThat(lines).hasSize(1 + 42_049);
        for (int i = 1; i < lines.size(); i++) {
            String[] cells = lines.get(i).split(",", -1);
            Place zip = new Place(cells[0], cells[1], cells[2]);
            Place nearest = zip.nearest(airports);
            assertThat(lines.get(i)).startsWith(zips.get(i) + "," + nearest.name() + ",");
            assertThat(Double.parseDouble(cells[cells.length - 1]))
                    .isCloseTo(zip.angle(nearest) * EARTH_RADIUS, within(1e-6));
        }
    }

    private record Place(String name, double latitude, double longitude) {
        Place(String name, String latitude, String longitude) {
            this(name, Math.toRadians(Double.parseDouble(latitude)), Math.toRadians(Double.parseDouble(longitude)));
        }

        double angle(Place other) {
            double north = Math.sin((latitude - other.latitude) / 2);
            double east = Math.sin((longitude - other.longitude) / 2);
            return 2
                    * Math.asin(Math.sqrt(north * north + Math.cos(latitude) * Math.cos(other.latitude) * east * east));
        }

        Place nearest(List<Place> places) {
            Place nearest = places.get(0);
            double least = angle(nearest);
            for (Place place : places) {
                // No place is nearer than its difference in latitude.
                if (Math.abs(place.latitude - latitude) < least && angle(place) < least) {
                    nearest = place;
                    least = angle(place);
                }
            }
            return nearest;
        }
    }
}
