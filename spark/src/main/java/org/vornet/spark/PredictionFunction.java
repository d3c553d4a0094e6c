package org.vornet.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/** The prediction and the shares as functions of one cell of the features column, which Spark plans as it does any expression. */
final class PredictionFunction implements Serializable {
    private static final long serialVersionUID = 1;

    private final Broadcast<FittedSamples> samples;
    private final ModelSettings settings;

    /** Spares each row the lock on the model that an executor's tasks share. */
    private transient @Nullable VoronoiModel model;

    PredictionFunction(Broadcast<FittedSamples> samples, ModelSettings settings) {
        this.samples = samples;
        this.settings = settings;
    }

    Column prediction(Column features) {
        UDF1<@Nullable Object, @Nullable Double> function = this::predict;
        return functions.udf(function, DataTypes.DoubleType).withName("voronoi").apply(features);
    }

    Column shares(Column features, int classes) {
        UDF1<@Nullable Object, @Nullable Vector> function = cell -> sharesAt(cell, classes);
        return functions
                .udf(function, SQLDataTypes.VectorType())
                .withName("voronoi_shares")
                .apply(features);
    }

    private VoronoiModel model() {
        VoronoiModel local = model;
        if (local == null) {
            local = samples.value().model(settings);
            model = local;
        }
        return local;
    }

    private @Nullable Double predict(@Nullable Object features) {
        VoronoiModel local = model();
        double[] x = Features.query(features, local);
        if (x == null) {
            return null;
        }
        // NaN stands both for a query beyond the maximum distance and for a label that is NaN.
        double prediction = local.predict(x);
        return Double.isNaN(prediction) && local.nearestRow(x) < 0 ? null : Double.valueOf(prediction);
    }

    private @Nullable Vector sharesAt(@Nullable Object features, int classes) {
        double[] x = Features.query(features, model());
        Predictions found = x == null ? null : model().evaluate(x);
        if (found == null || !found.hasValue(0, 0)) {
            return null;
        }
        double[] shares = new double[classes];
        Arrays.setAll(shares, label -> found.share(0, 0, Integer.toString(label)));
        return Vectors.dense(shares);
    }
}
