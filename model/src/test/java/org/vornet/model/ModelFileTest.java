package org.vornet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.core.TieRule;
import org.vornet.model.file.ModelFormat;

class ModelFileTest {
    /** {@link #everyFeature} as the first release saved it. It is never written again. */
    private static final Path VERSION_1 = Path.of("src/test/resources/version-1.vornet");

    /** {@link #everyLaterFeature} as the second release saved it. It is never written again. */
    private static final Path VERSION_2 = Path.of("src/test/resources/version-2.vornet");

    /** {@link #everyThirdFeature} as the third release saved it. It is never written again. */
    private static final Path VERSION_3 = Path.of("src/test/resources/version-3.vornet");

    /** {@link #scanWithBasis} as the third release saved it, packed. It is never written again. */
    private static final Path VERSION_3_SCAN = Path.of("src/test/resources/version-3-scan.vornet.gz");

    @TempDir
    Path folder;

    static VoronoiModel everyFeature() {
        int n = 40;
        double[][] sites = IntStream.range(0, n)
                .mapToObj(row -> new double[] {row == 5 ? Double.NaN : row % 6, 100 * (row % 36 / 6)})
                .toArray(double[][]::new);
        double[] numbers = IntStream.range(0, n).asDoubleStream().toArray();
        String[] zips = IntStream.range(0, n).mapToObj(row -> "00" + row).toArray(String[]::new);
        String[] towns = IntStream.range(0, n)
                .mapToObj(row -> row == 8 ? null : "Zürich " + row % 3)
                .toArray(String[]::new);
        return VoronoiModel.builder(sites)
                .values(
                        Column.ofNumbers("depth", numbers).withMissing(BitSet.valueOf(new long[] {0b1100})),
                        Column.ofSpelledNumbers("zip", numbers, zips),
                        Column.ofLabels("town", towns))
                .axisNames(List.of("east", "north"))
                .skipInvalidSites(true)
                .ties(TieRule.VOTE)
                .scale(Scale.RANGE)
                .strategy(Strategy.TREE)
                .maxDistance(0.5)
                .fill(-9)
                .fit();
    }

    static VoronoiModel everyLaterFeature() {
        return everyFeature().toBuilder()
                .k(3)
                .combine(Combine.VOTE)
                .skipInvalidQueries(true)
                .metadata(Map.of("unit", "m", "place", "Zürich"))
                .fit();
    }

    static VoronoiModel everyThirdFeature() {
        float[] sites = {1, 0, 0, 0, 3, 4, 6, 8, -1, 0.1f, 0, 2};
        return VoronoiModel.builder(PointBuffer.of(sites), 2)
                .values(
                        Column.ofNumbers("depth", new double[] {1, 2, 3, 4, 5, 6}),
                        Column.ofLabels("town", new String[] {"a", "b", "c", "d", null, "Zürich"}))
                .metric(Metric.COSINE)
                .strategy(Strategy.TREE)
                .skipInvalidSites(true)
                .skipInvalidQueries(true)
                .k(2)
                .inverseDistance(2)
                .metadata(Map.of("required.key", "station"))
                .fit()
                .without(0, 3)
                .withAdded(
                        PointBuffer.of(new float[] {9, 12, 5, 5}),
                        Column.ofNumbers("depth", new double[] {7, 8}),
                        Column.ofLabels("town", new String[] {"g", "h"}))
                .without(7);
    }

    @Test
    void theVersionThreeFileOpensWhole() throws IOException {
        VoronoiModel model = VoronoiModel.load(VERSION_3);
        assertThat(describe(model)).isEqualTo(describe(everyThirdFeature()));
        assertThat(IntStream.range(-1, 9).filter(model::contains)).containsExactly(2, 4, 5, 6);
        assertThat(model.size()).isEqualTo(8);
        assertThat(model.predict(3, 4)).isEqualTo(5);
    }

    /** Enough sites for a basis, on a lattice of five dimensions within the axes. */
    static VoronoiModel scanWithBasis() {
        int n = 8192;
        int d = 40;
        float[] sites = new float[n * d];
        for (int i = 0; i < sites.length; i++) {
            int digit = ((i / d) >> (3 * (i % d / 8))) & 7;
            sites[i] = (digit - 2.5f) * (1 + i % 8) + i % 3;
        }
        return VoronoiModel.builder(PointBuffer.of(sites), d)
                .metric(Metric.COSINE)
                .strategy(Strategy.SCAN)
                .k(3)
                .fit();
    }

    @Test
    void theVersionThreeFileOfAScanAnswersAsANewFitDoes() throws IOException {
        VoronoiModel model;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(VERSION_3_SCAN))) {
            model = VoronoiModel.load(in);
        }
        VoronoiModel tree = scanWithBasis().toBuilder().strategy(Strategy.TREE).fit();
        assertThat(model.strategy()).isEqualTo(Strategy.SCAN);
        Random random = new Random(4);
        for (int row = 0; row < tree.size(); row += 211) {
            double[] x = tree.site(row);
            assertThat(model.members(x)).contains(row).isEqualTo(tree.members(x));
            Arrays.setAll(x, axis -> x[axis] + 4 * random.nextGaussian());
            assertThat(model.members(x)).isEqualTo(tree.members(x));
        }
    }

    @Test
    void aRequiredNoteIsRefusedByAReaderThatDoesNotFollowIt() throws IOException {
        assertThatIOException()
                .isThrownBy(() -> VoronoiModel.load(VERSION_3, Set.of("required.other")))
                .withMessage(VERSION_3 + " needs a program that follows its metadata required.key");
        assertThat(VoronoiModel.load(VERSION_3, Set.of("required.key")).size()).isEqualTo(8);
        assertThat(VoronoiModel.load(VERSION_2, Set.of()).metadata()).containsKey("unit");

        Map<String, String> own = Map.of("required.direction", "north");
        Path file = write(bytes(everyFeature().toBuilder().metadata(own).fit()));
        assertThat(VoronoiModel.load(file).metadata()).isEqualTo(own);
    }

    @Test
    void onlyAModelThatOlderReleasesWouldMisreadIsOfVersionThree() throws IOException {
        VoronoiModel old = VoronoiModel.builder(new double[] {1, 2, 3, 4}, 2)
                .values(new double[] {5, 6})
                .strategy(Strategy.TREE)
                .fit();
        assertThat(bytes(old.withAdded(new double[] {7, 8}, new double[] {9}))[8])
                .isEqualTo((byte) 1);
        for (VoronoiModel model : List.of(
                VoronoiModel.builder(PointBuffer.of(new float[] {1, 2}), 2).fit(),
                VoronoiModel.empty(2),
                old.without(1),
                old.without(0, 1),
                old.toBuilder().metric(Metric.COSINE).skipInvalidQueries(true).fit(),
                old.toBuilder().metric(Metric.INNER_PRODUCT).maxDistance(-3).fit(),
                old.toBuilder().inverseDistance(1).fit(),
                old.toBuilder().metadata(Map.of("required.by", "key")).fit())) {
            byte[] bytes = bytes(model);
            assertThat(bytes[8]).isEqualTo((byte) 3);
            assertThat(describe(VoronoiModel.load(new ByteArrayInputStream(bytes))))
                    .isEqualTo(describe(model));
        }
    }

    @Test
    void theSizeOfAFileFollowsTheRowsThatRemainAndTheirPrecision() throws IOException {
        float[] floats = new float[100_000];
        Random random = new Random(1);
        IntStream.range(0, floats.length).forEach(i -> floats[i] = random.nextFloat());
        VoronoiModel model = VoronoiModel.builder(PointBuffer.of(floats), 100).fit();
        assertThat(bytes(model).length).isBetween(400_000, 560_000);
        assertThat(bytes(model.among(row -> row % 10 == 0)).length).isBetween(40_000, 44_000);
        double[] site = model.site(0);
        assertThat(bytes(model.withAdded(site)).length).isBetween(400_000, 410_000);
        site[99] = 0.1;
        byte[] widened = bytes(model.withAdded(site));
        assertThat(VoronoiModel.load(new ByteArrayInputStream(widened)).site(1000))
                .isEqualTo(site);
    }

    @Test
    void anInterruptedThreadSavesAndLoadsAndStaysInterrupted() throws IOException {
        VoronoiModel model = everyFeature();
        Thread.currentThread().interrupt();
        try {
            model.save(folder.resolve("m"));
            assertThat(VoronoiModel.isModelFile(folder.resolve("m"))).isTrue();
            assertThat(VoronoiModel.load(folder.resolve("m")).size()).isEqualTo(40);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void theVersionTwoFileOpensWhole() throws IOException {
        VoronoiModel model = VoronoiModel.load(VERSION_2);
        assertThat(describe(model)).isEqualTo(describe(everyLaterFeature()));
        assertThat(model.members(1.1, 190)).containsExactly(13, 7, 14);
    }

    @Test
    void onlyAModelThatUsesSomethingNewIsOfVersionTwo() throws IOException {
        VoronoiModel old = everyFeature();
        assertThat(bytes(old)[8]).isEqualTo((byte) 1);
        for (VoronoiModel.Builder builder : List.of(
                old.toBuilder().k(2),
                old.toBuilder().combine(Combine.VOTE),
                old.toBuilder().skipInvalidQueries(true),
                old.toBuilder().metadata(Map.of("long", "x".repeat(600_000))))) {
            byte[] bytes = bytes(builder.fit());
            assertThat(bytes[8]).isEqualTo((byte) 2);
            assertThat(describe(VoronoiModel.load(new ByteArrayInputStream(bytes))))
                    .isEqualTo(describe(builder.fit()));
        }
    }

    @Test
    void aStreamHoldsTheBytesOfTheFileAndMayGoOn() throws IOException {
        everyLaterFeature().save(folder.resolve("m"));
        byte[] bytes = bytes(everyLaterFeature());
        assertThat(folder.resolve("m")).hasBinaryContent(bytes);
        InputStream longer = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
        assertThat(VoronoiModel.load(longer).k()).isEqualTo(3);
        assertThat(longer.available()).isEqualTo(3);
        assertThatIOException()
                .isThrownBy(() -> VoronoiModel.load(new ByteArrayInputStream(changed(bytes, 18, 1))))
                .withMessage(
                        "the stream is truncated: it has %d of its %d bytes of content",
                        bytes.length - 24, bytes.length - 24 + (1L << 48));
    }

    private static byte[] bytes(VoronoiModel model) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        model.save(out);
        return out.toByteArray();
    }

    @Test
    void theVersionOneFileOpensWhole() throws IOException {
        VoronoiModel model = VoronoiModel.load(VERSION_1);
        assertThat(describe(model)).isEqualTo(describe(everyFeature()));
        assertThat(model.predict(1.1, 190)).isEqualTo(13);
        assertThat(model.evaluate(new double[] {1.1, 190}).text(0, 2)).isEqualTo("Zürich 1");
    }

    @Test
    void everyKindOfModelComesBack() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 60; i++) {
            int n = random.nextInt(1, 60);
            double unit = i % 7 == 0 ? 0x1p-700 : 1;
            double[] sites =
                    random.ints(2L * n, -9, 9).mapToDouble(x -> x * unit).toArray();
            VoronoiModel model = VoronoiModel.builder(sites, 2)
                    .values(random.doubles(n).toArray())
                    .strategy(List.of(Strategy.values()).get(i % 5))
                    .ties(List.of(TieRule.FIRST, TieRule.SUM, TieRule.MEAN).get(random.nextInt(3)))
                    .metric(i % 4 == 3 ? Metric.SPHERE : Metric.EUCLIDEAN)
                    .scale(List.of(Scale.values()).get(i % 4 % 3))
                    .fit();
            model.save(folder.resolve("m"));
            assertThat(describe(VoronoiModel.load(folder.resolve("m")))).isEqualTo(describe(model));
        }
        try (Stream<Path> files = Files.list(folder)) {
            assertThat(files).containsExactly(folder.resolve("m"));
        }
    }

    @Test
    void aModelLargeEnoughToBeReadInPartsComesBack() throws IOException {
        double[] sites = new Random(3).doubles(600_001).toArray();
        VoronoiModel.fit(sites, 1, sites).save(folder.resolve("m"));
        VoronoiModel model = VoronoiModel.load(folder.resolve("m"));
        assertThat(IntStream.range(0, sites.length)
                        .filter(row -> model.site(row)[0] != sites[row]
                                || model.columns().get(0).number(row) != sites[row]))
                .isEmpty();
    }

    @Test
    void aTruncatedAlteredOrNewerFileIsRefusedWithTheReason() throws IOException {
        byte[] bytes = Files.readAllBytes(VERSION_1);
        for (int length = 8; length < bytes.length; length += 13) {
            assertRefused(Arrays.copyOf(bytes, length), "is truncated");
        }
        for (int at = 20; at < bytes.length; at += 11) {
            assertRefused(changed(bytes, at, bytes[at] ^ 4), "checksum does not match");
        }
        assertRefused(Arrays.copyOf(bytes, bytes.length + 1), "longer than its header says");
        assertRefused(changed(bytes, 8, 4), "needs a newer Vornet");
        assertRefused(changed(bytes, 1, 'W'), "is not a Vornet model file");
    }

    @ParameterizedTest
    @CsvSource({"version-1.vornet, 40, 3", "version-3.vornet, 2, 1"})
    void damageUnderARightChecksumGivesAModelOrTheDocumentedError(String name, int rows, int step) throws IOException {
        byte[] bytes = Files.readAllBytes(VERSION_1.resolveSibling(name));
        Random random = new Random(2);
        int refused = 0;
        for (int at = ModelFormat.HEADER_BYTES; at < bytes.length; at += step) {
            Path file = write(signed(changed(bytes, at, random.nextInt(256))));
            try {
                assertThat(VoronoiModel.load(file).size()).isGreaterThanOrEqualTo(rows);
            } catch (IOException e) {
                assertThat(e).hasMessageContaining("is damaged");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(100);
    }

    /** A tree's file ends with the order of its sites, and two empty lists. */
    @Test
    void aWrongCacheIsBuiltAgain() throws IOException {
        byte[] bytes = bytes(everyFeature());
        List<Object> expected = describe(everyFeature());
        for (int row = 0; row < 45; row++) {
            for (int at : new int[] {bytes.length - 100, bytes.length - 48, bytes.length - 12}) {
                assertThat(describe(VoronoiModel.load(write(signed(changed(bytes, at, row))))))
                        .isEqualTo(expected);
            }
        }
    }

    private void assertRefused(byte[] bytes, String reason) throws IOException {
        Path file = write(bytes);
        assertThatIOException()
                .isThrownBy(() -> VoronoiModel.load(file))
                .withMessageContaining(file.toString())
                .withMessageContaining(reason);
    }

    private Path write(byte[] bytes) throws IOException {
        return Files.write(folder.resolve("damaged.vornet"), bytes);
    }

    private static byte[] changed(byte[] bytes, int at, int value) {
        byte[] changed = bytes.clone();
        changed[at] = (byte) value;
        return changed;
    }

    private static byte[] signed(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, ModelFormat.HEADER_BYTES, bytes.length - ModelFormat.HEADER_BYTES);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) checksum.getValue());
        return bytes;
    }

    /** Everything that a program can see of a model, and its answers at and between its sites. */
    private static List<Object> describe(VoronoiModel model) {
        List<Object> facts = new ArrayList<>(List.of(
                model.axisNames(),
                model.metadata(),
                model.k(),
                model.combine(),
                model.skipsInvalidQueries(),
                model.inverseDistance(),
                model.size(),
                model.ties(),
                model.strategy(),
                model.metric(),
                model.scale(),
                model.maxDistance(),
                model.fill()));
        for (int row = 0; row < model.size(); row++) {
            double[] x = model.site(row);
            facts.add(Arrays.toString(x) + model.isSkipped(row));
            Predictions near = model.evaluate(
                    !model.contains(row) ? new double[] {0, 0, 0, 0} : new double[] {x[0], x[1], x[0] + 0.5, x[1]});
            facts.add(Arrays.toString(near.members(0)) + Arrays.toString(near.members(1)));
            for (int i = 0; i < model.columns().size(); i++) {
                Column column = model.columns().get(i);
                facts.add(
                        List.of(column.name(), column.isNumeric(), column.text(row), near.text(0, i), near.text(1, i)));
            }
        }
        return facts;
    }
}
