package org.vornet.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vornet.model.VoronoiModel;

/** Prints the stage's figures for docs/performance.md. Its name keeps it out of the ordinary test run. */
class ThroughputReport {
    private static final int ROUNDS = 3;

    private static SparkSession spark;

    @BeforeAll
    static void start() {
        assertThat(VoronoiModel.kernels()).startsWith("vector");
        spark = SparkSession.builder().master("local[1]").getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @ParameterizedTest
    @CsvSource({"1000, 2, 2000000", "1000000, 3, 2000000", "10000, 64, 20000"})
    void rowsPerSecondOnOneCore(int sites, int d, int count) {
        VoronoiTransformer model =
                new VoronoiEstimator().fit(uniform(sites, d, 0).withColumn("label", rand(9)));
        VoronoiTransformer batched = model.copy(ParamMap.empty()).setBatched(true);
        Dataset<Row> queries = uniform(count, d, 3).cache();
        double[] flat = queries.collectAsList().stream()
                .flatMapToDouble(
                        row -> Arrays.stream(row.<Vector>getAs("features").toArray()))
                .toArray();
        double[] out = new double[count];
        VoronoiModel local = model.localModel();
        local.warmUp();

        System.out.printf(Locale.ROOT, "n = %,d, d = %d%n", sites, d);
        report("local batch call", count, () -> local.predict(flat, out));
        report("transform", count, () -> discard(model.transform(queries)));
        report("transform, batched", count, () -> discard(batched.transform(queries)));
        report("Spark reading the rows alone", count, () -> discard(queries));
        assertThat(model.transform(queries).agg(max(col("prediction"))).head().getDouble(0))
                .isEqualTo(Arrays.stream(out).max().orElseThrow());
        queries.unpersist();
    }

    private static Dataset<Row> uniform(int rows, int d, int seed) {
        Column[] axes = new Column[d];
        Arrays.setAll(axes, axis -> rand(seed * 10_000L + 20L * axis));
        return spark.range(0, rows, 1, 4)
                .withColumn("features", org.apache.spark.ml.functions.array_to_vector(array(axes)));
    }

    private static void discard(Dataset<Row> rows) {
        rows.write().format("noop").mode("overwrite").save();
    }

    /** The median of the rounds after a first that warms up. */
    private static void report(String name, int count, Runnable job) {
        job.run();
        long[] nanos = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            job.run();
            nanos[round] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        System.out.printf(Locale.ROOT, "  %s: %,.0f rows per second%n", name, 1e9 * count / nanos[ROUNDS / 2]);
    }
}
