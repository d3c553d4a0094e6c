package org.vornet.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.exists;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Brings the samples to the driver in an order that does not depend on partitioning.
 *
 * <p>Spark sorts them by id and then by a key: the coordinates and the label as bytes whose order is that of
 * {@link Double#compare}. Spark's own order of doubles would not do, since it leaves -0.0 and 0.0 in the order met.
 */
final class SampleCollector {
    /** The sites must fit one Java array. */
    static final long MAX_BYTES = 16_000_000_000L;

    private SampleCollector() {}

    static FittedSamples collect(Dataset<?> dataset, Column id, Column features, Column label, long maxBytes) {
        Dataset<Row> samples = dataset.select(
                id.as("id"),
                features.as("site"),
                label.cast(DataTypes.DoubleType).as("label"));
        if (!(samples.schema().apply("site").dataType() instanceof ArrayType)) {
            samples = samples.withColumn(
                    "site",
                    functions.when(
                            samples.col("site").isNotNull(),
                            org.apache.spark.ml.functions.vector_to_array(samples.col("site"), "float64")));
        }
        samples = samples.withColumn("site", samples.col("site").cast("array<double>"));
        Survey survey = survey(samples, maxBytes);

        UDF2<scala.collection.Seq<Double>, Double, byte[]> toKey = SampleCollector::key;
        Column key = functions.udf(toKey, DataTypes.BinaryType).apply(samples.col("site"), samples.col("label"));
        return unpack(
                samples.select(samples.col("id"), key.as("key"))
                        .orderBy("id", "key")
                        .select("key")
                        .toLocalIterator(),
                survey);
    }

    private record Survey(int size, int dimension) {}

    /** Refuses what cannot be fitted, before anything is sorted or moved. */
    private static Survey survey(Dataset<Row> samples, long maxBytes) {
        Column site = samples.col("site");
        Column length = functions.array_size(site);
        Column notFinite =
                exists(site, x -> x.isNull().or(isnan(x)).or(functions.abs(x).equalTo(Double.POSITIVE_INFINITY)));
        Row counts = samples.agg(
                        count(lit(1)),
                        count_if(coalesce(notFinite, lit(true))),
                        count_if(samples.col("label").isNull()),
                        count_if(samples.col("id").isNull()),
                        min(length),
                        max(length))
                .head();
        long size = counts.getLong(0);
        refuseIf(size == 0, "there are no samples to fit");
        refuseRows(counts.getLong(1), size, "features that are null, NaN or infinite");
        refuseRows(counts.getLong(2), size, "a null label");
        refuseRows(counts.getLong(3), size, "a null id");
        int d = counts.getInt(4);
        refuseIf(d != counts.getInt(5), "the samples' features differ in length, from " + d + " to " + counts.get(5));
        refuseIf(d == 0, "the samples' features are empty");
        long bytesPerSite = Double.BYTES * (d + 1L);
        refuseIf(
                size > maxBytes / bytesPerSite,
                String.format(
                        Locale.ROOT,
                        "too many sites to broadcast: %,d sites of %d features take %,d bytes, and the limit,"
                                + " maxBroadcastBytes, is %,d (%,d such sites). Fit fewer sites, or raise the limit"
                                + " with the driver's and the executors' memory",
                        size,
                        d,
                        size * bytesPerSite,
                        maxBytes,
                        maxBytes / bytesPerSite));
        return new Survey((int) size, d);
    }

    private static void refuseRows(long rows, long size, String fault) {
        refuseIf(rows > 0, rows + " of the " + size + " samples have " + fault + "; filter them out before fitting");
    }

    private static void refuseIf(boolean fault, String message) {
        if (fault) {
            throw new IllegalArgumentException(message);
        }
    }

    private static FittedSamples unpack(Iterator<Row> keys, Survey survey) {
        String changed = "the samples changed between two readings; cache or checkpoint them before fitting";
        int d = survey.dimension();
        double[] sites = new double[survey.size() * d];
        double[] labels = new double[survey.size()];
        for (int row = 0; row < labels.length; row++) {
            refuseIf(!keys.hasNext(), changed);
            ByteBuffer key = ByteBuffer.wrap(keys.next().<byte[]>getAs(0));
            refuseIf(key.remaining() != Double.BYTES * (d + 1), changed);
            for (int axis = 0; axis < d; axis++) {
                sites[row * d + axis] = fromOrdered(key.getLong());
            }
            labels[row] = fromOrdered(key.getLong());
        }
        refuseIf(keys.hasNext(), changed);
        return new FittedSamples(sites, labels);
    }

    private static byte[] key(scala.collection.Seq<Double> site, double label) {
        ByteBuffer key = ByteBuffer.allocate(Double.BYTES * (site.size() + 1));
        site.foreach(x -> key.putLong(toOrdered(x)));
        return key.putLong(toOrdered(label)).array();
    }

    /** Flips the sign bit, and a negative number's other bits too, so that unsigned order is numeric order. */
    private static long toOrdered(double x) {
        long bits = Double.doubleToLongBits(x);
        return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
    }

    private static double fromOrdered(long ordered) {
        return Double.longBitsToDouble(ordered < 0 ? ordered ^ Long.MIN_VALUE : ~ordered);
    }
}
