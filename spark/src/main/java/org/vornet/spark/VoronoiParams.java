package org.vornet.spark;

import org.apache.spark.ml.param.BooleanParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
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
    /**
     * The column of coordinates, a vector or an array of doubles or floats. It may be nested, as in {@code place.xy}. The
     * default is {@code features}.
     */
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

    /** The {@link Metric}, in lower case and with a hyphen, as in {@code inner-product}. The default is {@code euclidean}. */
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

    /**
     * The distance from the nearest site beyond which the prediction is null. Only under {@code inner-product} may it be negative.
     * The default is infinity.
     */
    default DoubleParam maxDistance() {
        return new DoubleParam(
                this,
                "maxDistance",
                "distance beyond which the prediction is null (>= 0, but for inner-product)",
                ParamValidators.gtEq(Double.NEGATIVE_INFINITY));
    }

    /** Returns the value of {@link #maxDistance}. */
    default double getMaxDistance() {
        return (Double) getOrDefault(maxDistance());
    }

    /** Sets {@link #maxDistance}. */
    default T setMaxDistance(double value) {
        return Stages.set(this, maxDistance(), value);
    }

    /** How many of the nearest samples make a prediction. The default is 1. */
    default IntParam k() {
        return new IntParam(
                this, "k", "number of nearest samples that make a prediction (>= 1)", ParamValidators.gtEq(1));
    }

    /** Returns the value of {@link #k}. */
    default int getK() {
        return (Integer) getOrDefault(k());
    }

    /** Sets {@link #k}. */
    default T setK(int value) {
        return Stages.set(this, k(), value);
    }

    /**
     * How the k nearest labels become one: a {@link Combine}, in lower case. The default is {@code mean}, but {@code vote}
     * in a model whose labels Spark marks as classes, as {@code StringIndexer} does. The tie rules {@code sum},
     * {@code mean} and {@code vote} take the place of the default, and refuse a value that differs from them.
     */
    default Param<String> combine() {
        return Stages.choice(this, "combine", "how the k nearest labels become one", Combine.values());
    }

    /** Returns the value of {@link #combine}. */
    default String getCombine() {
        return getOrDefault(combine());
    }

    /** Sets {@link #combine}. */
    default T setCombine(String value) {
        return Stages.set(this, combine(), value);
    }

    /** The power by which members {@linkplain org.vornet.model.VoronoiModel.Builder#inverseDistance weigh less} with distance. The default is 0. */
    default DoubleParam inverseDistance() {
        return new DoubleParam(
                this,
                "inverseDistance",
                "each member weighs its distance to the power of minus this (>= 0)",
                ParamValidators.inRange(0, Double.MAX_VALUE));
    }

    /** Returns the value of {@link #inverseDistance}. */
    default double getInverseDistance() {
        return (Double) getOrDefault(inverseDistance());
    }

    /** Sets {@link #inverseDistance}. */
    default T setInverseDistance(double value) {
        return Stages.set(this, inverseDistance(), value);
    }

    /**
     * A column of vectors to add, with each class's share of the vote at its index, as Spark's classifiers give it. The labels must
     * then be whole numbers from 0. The default is empty: none.
     */
    default Param<String> probabilityCol() {
        return new Param<>(this, "probabilityCol", "name of the column of the classes' shares, or empty for none");
    }

    /** Returns the value of {@link #probabilityCol}. */
    default String getProbabilityCol() {
        return getOrDefault(probabilityCol());
    }

    /** Sets {@link #probabilityCol}. */
    default T setProbabilityCol(String value) {
        return Stages.set(this, probabilityCol(), value);
    }

    /**
     * Whether rows go to the model in batches, which is faster where the search is most of the work and never changes a
     * prediction. Every row is then rebuilt, so Spark cannot see through the stage to the columns that it was given. The
     * default is false.
     */
    default BooleanParam batched() {
        return new BooleanParam(this, "batched", "whether to rebuild the rows in batches instead of adding a column");
    }

    /** Returns the value of {@link #batched}. */
    default boolean getBatched() {
        return (Boolean) getOrDefault(batched());
    }

    /** Sets {@link #batched}. */
    default T setBatched(boolean value) {
        return Stages.set(this, batched(), value);
    }
}
