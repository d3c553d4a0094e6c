package org.vornet.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;

/** A saved model: Spark's own {@code metadata} folder for the params, and the samples as Parquet in {@code data}. */
final class Storage {
    private static final StructType SCHEMA = StructType.fromDDL("row long, site array<double>, label double");

    private Storage() {}

    private static String data(String path) {
        return new Path(path, "data").toString();
    }

    static final class Writer extends MLWriter {
        private final MLWriter params;
        private final FittedSamples samples;

        Writer(MLWriter params, FittedSamples samples) {
            this.params = params;
            this.samples = samples;
        }

        @Override
        public void saveImpl(String path) {
            try {
                params.session(sparkSession()).save(path);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            Broadcast<FittedSamples> broadcast = samples.broadcast(sc());
            MapFunction<Long, Row> sample = row -> RowFactory.create(
                    row,
                    broadcast.value().site(row.intValue()),
                    broadcast.value().label(row.intValue()));
            sparkSession()
                    .range(samples.size())
                    .map(sample, Encoders.row(SCHEMA))
                    .write()
                    .parquet(data(path));
        }
    }

    static final class Reader extends MLReader<VoronoiTransformer> {
        @Override
        public VoronoiTransformer load(String path) {
            Object stage = new DefaultParamsReadable<Object>() {}.read()
                    .session(sparkSession())
                    .load(path);
            if (!(stage instanceof VoronoiTransformer model)) {
                throw new IllegalArgumentException(
                        path + " holds a " + stage.getClass().getName() + ", not a VoronoiTransformer");
            }
            Dataset<Row> data = sparkSession().read().schema(SCHEMA).parquet(data(path));
            return model.with(SampleCollector.collect(
                    data, data.col("row"), data.col("site"), data.col("label"), SampleCollector.MAX_BYTES));
        }
    }
}
