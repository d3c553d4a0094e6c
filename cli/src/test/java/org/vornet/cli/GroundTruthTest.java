package org.vornet.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.cli.Run.vornet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vectors as public benchmarks keep them, in and out. The last axis decides each answer. */
class GroundTruthTest extends Folder {
    private static final int[][] BASE = {{0, 0, 200}, {1, 0, 0}, {5, 5, 5}};
    private static final int[][] QUERIES = {{0, 0, 0}, {1, 0, 190}};

    private Path vecs(String name, int[]... vectors) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1024).order(ByteOrder.LITTLE_ENDIAN);
        for (int[] vector : vectors) {
            bytes.putInt(vector.length);
            for (int cell : vector) {
                switch (name.charAt(name.indexOf('.') + 1)) {
                    case 'f' -> bytes.putFloat((float) cell);
                    case 'b' -> bytes.put((byte) cell);
                    default -> bytes.putInt(cell);
                }
            }
        }
        return Files.write(folder.resolve(name), Arrays.copyOf(bytes.array(), bytes.position()));
    }

    private Path npy(String name, int[][] vectors) throws IOException {
        double[] cells = Arrays.stream(vectors)
                .flatMapToInt(Arrays::stream)
                .asDoubleStream()
                .toArray();
        return array(name, cells, vectors.length, 3);
    }

    private int[] ivecs(String command, Object... inputs) throws IOException {
        Path truth = folder.resolve("truth.ivecs");
        assertThat(vornet(command + " -o " + truth, inputs).lines()).isEmpty();
        IntBuffer ints = ByteBuffer.wrap(Files.readAllBytes(truth))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer();
        int[] all = new int[ints.remaining()];
        ints.get(all);
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"fvecs", "bvecs", "ivecs"})
    void everyColumnIsACoordinate(String type) throws IOException {
        Path base = vecs("base." + type, BASE);
        Path queries = vecs("queries." + type, QUERIES);
        assertThat(ivecs("nearest {} {} --k 2", base, queries)).containsExactly(2, 1, 2, 2, 0, 2);
        Run audit = vornet("check {} {} --k 2 --against {}", base, queries, folder.resolve("truth.ivecs"));
        assertThat(audit.lines()).contains("right: 2", "recall: 1");
        assertThat(audit.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(strings = {"truth.npy", "truth.npy.gz"})
    void anArrayHasKRowsForEachQuery(String name) throws IOException {
        Path truth = folder.resolve(name);
        Run run = vornet("nearest {} {} --k 2 -o {}", npy("base.npy", BASE), npy("queries.npy", QUERIES), truth);
        assertThat(run.err())
                .contains("the last column is taken for a coordinate")
                .doesNotContain("for the value");
        try (InputStream file = Files.newInputStream(truth);
                InputStream in = name.endsWith(".gz") ? new GZIPInputStream(file) : file) {
            assertThat(new String(in.readNBytes(128), ISO_8859_1)).contains("'<i8'", "(2, 2)");
            ByteBuffer expected = ByteBuffer.allocate(32).order(ByteOrder.LITTLE_ENDIAN);
            expected.putLong(1).putLong(2).putLong(0).putLong(2);
            assertThat(in.readAllBytes()).isEqualTo(expected.array());
        }
    }

    @Test
    void aNamedValueIsNoCoordinate() throws IOException {
        assertThat(ivecs("nearest {} {} --values 3", npy("base.npy", BASE), npy("queries.npy", QUERIES)))
                .containsExactly(1, 0, 1, 1);
    }

    @Test
    void eachSampleGetsItsOwnNeighbours() throws IOException {
        assertThat(ivecs("nearest {}", npy("base.npy", BASE))).containsExactly(1, 2, 1, 2, 1, 1);
    }

    @Test
    void placesWithoutASampleHoldMinusOne() throws IOException {
        Path queries = file("q.csv", "x,y\n9,9\n0,1\n,1\n9,9\n");
        assertThat(ivecs("nearest {} {} --k 2 --within 1", samples(), queries))
                .containsExactly(2, -1, -1, 2, 0, -1, 2, -1, -1, 2, -1, -1);
        vornet("nearest {} {} --within 1 -o {}", samples(), queries, folder.resolve("t.npy"))
                .isRefused("needs --k");
    }

    @Test
    void damagedVectorsAreRefused() throws IOException {
        vornet("info {}", vecs("empty.fvecs")).isRefused("is empty");
        vornet("info {}", vecs("ragged.ivecs", new int[2], new int[3])).isRefused("row 1", "claims 3 columns");
        vornet("info {}", file("text.fvecs", "1,2,3\n")).isRefused("row 0", "another format");
        byte[] whole = Files.readAllBytes(vecs("base.fvecs", BASE));
        for (int lost : new int[] {1, 12, 14}) {
            Path cut = Files.write(folder.resolve("cut.fvecs"), Arrays.copyOf(whole, whole.length - lost));
            vornet("info {}", cut).isRefused("cut short in row 2");
        }
    }

    @Test
    void anHdf5FileGetsALineThatConvertsIt() throws IOException {
        Path file = Files.writeString(folder.resolve("sift.hdf5"), "\u0089HDF\r\n\u001a\n", ISO_8859_1);
        vornet("info {}", file).isRefused("HDF5", "import h5py");
    }
}
