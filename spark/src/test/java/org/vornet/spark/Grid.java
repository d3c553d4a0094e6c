package org.vornet.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.vornet.model.VoronoiModel;

/** Random points of a lattice, with many duplicates and ties, and a random label each. */
final class Grid {
    /** Sites at whole coordinates. */
    static final Grid SAMPLES = new Grid(500, 1);

    /** Queries at halves too, and enough of them that a partition spans several batches. */
    static final Grid QUERIES = new Grid(20_000, 2);

    final double[][] points;
    final double[] labels;

    private Grid(int size, int stepsPerUnit) {
        Random random = new Random(size);
        points = new double[size][];
        for (int row = 0; row < size; row++) {
            points[row] = random.ints(2, -10 * stepsPerUnit, 10 * stepsPerUnit)
                    .mapToDouble(step -> step / (double) stepsPerUnit)
                    .toArray();
        }
        labels = random.ints(size, -4, 5).mapToDouble(label -> label / 7.0).toArray();
    }

    /** The columns id, features and label, with the rows shuffled anew for each number of partitions. */
    Dataset<Row> frame(SparkSession spark, int partitions) {
        List<Row> rows = new ArrayList<>(IntStream.range(0, points.length)
                .mapToObj(row -> RowFactory.create(row, Vectors.dense(points[row]), labels[row]))
                .toList());
        Collections.shuffle(rows, new Random(partitions));
        return spark.createDataFrame(
                JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
                new StructType()
                        .add("id", "int")
                        .add("features", SQLDataTypes.VectorType())
                        .add("label", "double"));
    }

    VoronoiModel.Builder builder() {
        return VoronoiModel.builder(points).values(labels);
    }

    /** Boxed, since equality of Doubles is equality of bits. */
    List<Double> predictedBy(VoronoiModel model) {
        return Arrays.stream(points).map(x -> model.predict(x)).toList();
    }

    static List<Double> predictionsById(Dataset<Row> predicted) {
        return predicted.select("id", "prediction").collectAsList().stream()
                .sorted(Comparator.comparingInt(row -> row.getInt(0)))
                .map(row -> (Double) row.get(1))
                .toList();
    }
}
