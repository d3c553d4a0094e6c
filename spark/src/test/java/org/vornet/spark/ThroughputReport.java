package org.vornet.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.rand;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.vornet.model.VoronoiModel;

/** Prints the figures of docs/spark.md. Its name keeps it out of the ordinary test run. */
class ThroughputReport {
    private static final int SITES = 1_000_000;
    private static final int QUERIES = 2_000_000;
    private static final int ROUNDS = 5;

    @Test
    void rowsPerSecondOnOneCore() {
        SparkSession spark = SparkSession.builder().master("local[1]").getOrCreate();
        try {
            VoronoiTransformer model =
                    new VoronoiEstimator().fit(uniform(spark, SITES, 0).withColumn("label", rand(9)));
            Dataset<Row> queries = uniform(spark, QUERIES, 3).cache();
            double[] flat = queries.collectAsList().stream()
                    .flatMapToDouble(
                            row -> Arrays.stream(row.<Vector>getAs("features").toArray()))
                    .toArray();
            double[] out = new double[QUERIES];
            VoronoiModel local = model.localModel();

            report("local batch call", () -> local.predict(flat, out));
            report("Spark transform", () -> discard(model.transform(queries)));
            report("Spark reading the rows alone", () -> discard(queries));
            assertThat(model.transform(queries)
                            .agg(max(col("prediction")))
                            .head()
                            .getDouble(0))
                    .isEqualTo(Arrays.stream(out).max().orElseThrow());
        } finally {
            spark.stop();
        }
    }

    private static Dataset<Row> uniform(SparkSession spark, int rows, int seed) {
        return spark.range(0, rows, 1, 4)
                .withColumn(
                        "features",
                        org.apache.spark.ml.functions.array_to_vector(
                                array(rand(seed * 100L), rand(seed * 100L + 20), rand(seed * 100L + 40))));
    }

    private static void discard(Dataset<Row> rows) {
        rows.write().format("noop").mode("overwrite").save();
    }

    /** The median of the rounds after a first that warms up. */
    private static void report(String name, Runnable job) {
        job.run();
        long[] nanos = new long[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            job.run();
            nanos[round] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        System.out.printf(Locale.ROOT, "%s: %.2f million rows per second%n", name, 1e3 * QUERIES / nanos[ROUNDS / 2]);
    }
}
