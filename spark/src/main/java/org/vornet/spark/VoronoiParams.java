package org.vornet.spark;

import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.vornet.core.TieRule;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;

/**
 * The params that the estimator hands to its model. Each can still be changed on the model, without fitting again.
 *
 * @param <T> the stage's own type, which the setters return
 */
public sealed interface VoronoiParams<T extends VoronoiParams<T>> extends Params
        permits VoronoiEstimator, VoronoiTransformer {
    /** The column of coordinates, a vector or an array of doubles or floats. The default is {@code features}. */
    default Param<String> featuresCol() {
        return new Param<>(this, "featuresCol", "features column name");
    }

    /** Returns the value of {@link #featuresCol}. */
    default String getFeaturesCol() {
        return getOrDefault(featuresCol());
    }

    /** Sets {@link #featuresCol}. */
    default T setFeaturesCol(String value) {
        return Stages.set(this, featuresCol(), value);
    }

    /** The column of doubles that the model adds. The default is {@code prediction}. */
    default Param<String> predictionCol() {
        return new Param<>(this, "predictionCol", "prediction column name");
    }

    /** Returns the value of {@link #predictionCol}. */
    default String getPredictionCol() {
        return getOrDefault(predictionCol());
    }

    /** Sets {@link #predictionCol}. */
    default T setPredictionCol(String value) {
        return Stages.set(this, predictionCol(), value);
    }

    /** The {@link TieRule}, in lower case. The default is {@code first}. */
    default Param<String> ties() {
        return Stages.choice(this, "ties", "how tied sites' labels become one", TieRule.values());
    }

    /** Returns the value of {@link #ties}. */
    default String getTies() {
        return getOrDefault(ties());
    }

    /** Sets {@link #ties}. */
    default T setTies(String value) {
        return Stages.set(this, ties(), value);
    }

    /** The {@link Strategy}, in lower case, which never changes a result. The default is {@code auto}. */
    default Param<String> strategy() {
        return Stages.choice(this, "strategy", "how the nearest sites are found", Strategy.values());
    }

    /** Returns the value of {@link #strategy}. */
    default String getStrategy() {
        return getOrDefault(strategy());
    }

    /** Sets {@link #strategy}. */
    default T setStrategy(String value) {
        return Stages.set(this, strategy(), value);
    }

    /** The {@link Metric}, in lower case. The default is {@code euclidean}. */
    default Param<String> metric() {
        return Stages.choice(this, "metric", "how distance is measured", Metric.values());
    }

    /** Returns the value of {@link #metric}. */
    default String getMetric() {
        return getOrDefault(metric());
    }

    /** Sets {@link #metric}. */
    default T setMetric(String value) {
        return Stages.set(this, metric(), value);
    }

    /** The {@link Scale}, in lower case. The default is {@code none}. */
    default Param<String> scale() {
        return Stages.choice(this, "scale", "how the axes are scaled", Scale.values());
    }

    /** Returns the value of {@link #scale}. */
    default String getScale() {
        return getOrDefault(scale());
    }

    /** Sets {@link #scale}. */
    default T setScale(String value) {
        return Stages.set(this, scale(), value);
    }

    /** The distance from the nearest site beyond which the prediction is null. The default is infinity. */
    default DoubleParam maxDistance() {
        return new DoubleParam(
                this, "maxDistance", "distance beyond which the prediction is null (>= 0)", ParamValidators.gtEq(0));
    }

    /** Returns the value of {@link #maxDistance}. */
    default double getMaxDistance() {
        return (Double) getOrDefault(maxDistance());
    }

    /** Sets {@link #maxDistance}. */
    default T setMaxDistance(double value) {
        return Stages.set(this, maxDistance(), value);
    }
}
