package org.vornet.spark;

import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import org.vornet.model.VoronoiModel;

/** The prediction as a function of one cell of the features column, which Spark plans as it does any expression. */
final class PredictionFunction implements UDF1<@Nullable Object, @Nullable Double> {
    private static final long serialVersionUID = 1;

    private final Broadcast<FittedSamples> samples;
    private final ModelSettings settings;

    /** Spares each row the lock on the model that an executor's tasks share. */
    private transient @Nullable VoronoiModel model;

    PredictionFunction(Broadcast<FittedSamples> samples, ModelSettings settings) {
        this.samples = samples;
        this.settings = settings;
    }

    @Override
    public @Nullable Double call(@Nullable Object features) {
        VoronoiModel local = model;
        if (local == null) {
            local = samples.value().model(settings);
            model = local;
        }
        double[] x = Features.query(features, local.dimension());
        if (x == null) {
            return null;
        }
        // NaN stands both for a query beyond the maximum distance and for a label that is NaN.
        double prediction = local.predict(x);
        return Double.isNaN(prediction) && local.nearestRow(x) < 0 ? null : Double.valueOf(prediction);
    }
}
