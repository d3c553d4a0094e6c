package org.vornet.spark;

import java.util.Arrays;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.vornet.model.VoronoiModel;

/**
 * The model that {@link VoronoiEstimator} fits. Its predictions are those of {@link #localModel}, bit for bit.
 *
 * <p>The samples are broadcast once, at the first {@link #transform}, and each executor builds its search once.
 */
public final class VoronoiTransformer extends Model<VoronoiTransformer>
        implements VoronoiParams<VoronoiTransformer>, DefaultParamsWritable {
    private static final long serialVersionUID = 1;

    /** The stage's identifier. */
    private final String uid;

    /** Null only between Spark's reader making the stage and the samples being read. */
    private @Nullable FittedSamples samples;

    /** For Spark's reader, which makes stages by reflection. Programs call {@link VoronoiEstimator#fit} or {@link #load}. */
    public VoronoiTransformer(String uid) {
        this.uid = uid;
        Stages.setDefaults(this);
    }

    VoronoiTransformer with(FittedSamples fitted) {
        samples = fitted;
        return this;
    }

    FittedSamples samples() {
        if (samples == null) {
            throw new IllegalStateException("the model has no samples; get one from VoronoiEstimator.fit or from load");
        }
        return samples;
    }

    /** Returns the number of features. */
    public int numFeatures() {
        return samples().dimension();
    }

    /** Returns the same function for use without Spark. Its rows are the samples in the estimator's order. */
    public VoronoiModel localModel() {
        return samples().model(ModelSettings.of(this));
    }

    /**
     * Adds the prediction column, as {@link Dataset#withColumn} does unless the stage is {@link #batched}. It is null where
     * the features are null, hold a null or NaN, are all 0 under the cosine, or lie beyond {@link #maxDistance}. Features that are infinite or of the
     * wrong length fail the job.
     */
    @Override
    public Dataset<Row> transform(Dataset<?> dataset) {
        StructField[] fields = transformSchema(dataset.schema()).fields();
        Column features = ColumnLookup.column(dataset.schema(), getFeaturesCol());
        ModelSettings settings = ModelSettings.of(this);
        Broadcast<FittedSamples> broadcast =
                samples().broadcast(dataset.sparkSession().sparkContext());
        PredictionFunction function = new PredictionFunction(broadcast, settings);
        Dataset<Row> predicted = getBatched()
                ? inBatches(
                        dataset.withColumn(getPredictionCol(), features),
                        Arrays.copyOf(fields, dataset.schema().size() + 1),
                        broadcast,
                        settings)
                : dataset.withColumn(getPredictionCol(), function.prediction(features));
        return getProbabilityCol().isEmpty()
                ? predicted
                : predicted.withColumn(
                        getProbabilityCol(), function.shares(features, samples().countClasses()));
    }

    /** Rebuilds each row, with the prediction in place of the features in its last column. */
    private static Dataset<Row> inBatches(
            Dataset<Row> dataset, StructField[] fields, Broadcast<FittedSamples> broadcast, ModelSettings settings) {
        MapPartitionsFunction<Row, Row> predict =
                rows -> new PredictedRows(rows, broadcast.value().model(settings));

        // Columns go by position meanwhile, since their names may be doubled or hold dots.
        String[] positions = new String[fields.length];
        StructType predicted = new StructType();
        Column[] renamed = new Column[fields.length];
        for (int i = 0; i < fields.length; i++) {
            positions[i] = "c" + i;
            predicted = predicted.add(positions[i], fields[i].dataType(), fields[i].nullable());
            renamed[i] = functions.col(positions[i]).as(fields[i].name(), fields[i].metadata());
        }
        return dataset.toDF(positions)
                .mapPartitions(predict, Encoders.row(predicted))
                .select(renamed);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        return Stages.withPrediction(this, schema);
    }

    @Override
    public VoronoiTransformer copy(ParamMap extra) {
        return copyValues(new VoronoiTransformer(uid).with(samples()), extra).setParent(parent());
    }

    @Override
    public String uid() {
        return uid;
    }

    @Override
    public MLWriter write() {
        return new Storage.Writer(DefaultParamsWritable.super.write(), samples());
    }

    /** Returns a reader of saved models. */
    public static MLReader<VoronoiTransformer> read() {
        return new Storage.Reader();
    }

    /** Loads a saved model. */
    public static VoronoiTransformer load(String path) {
        return read().load(path);
    }
}
