package org.vornet.spark;

import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Fits the function that is constant on each sample's Voronoi cell.
 *
 * <p>The tie rules {@code first} and {@code vote} need the samples in an order, which a dataset does not have. They are
 * sorted by {@link #idCol} if it is set, then by each feature in turn, then by label, all ascending.
 */
public final class VoronoiEstimator extends Estimator<VoronoiTransformer>
        implements VoronoiParams<VoronoiEstimator>, DefaultParamsWritable {
    private static final long serialVersionUID = 1;

    /** The stage's identifier. */
    private final String uid;

    /** Makes an estimator with the default params. */
    public VoronoiEstimator() {
        this(Identifiable.randomUID("voronoi"));
    }

    /** Makes an estimator with the default params and the given identifier. */
    public VoronoiEstimator(String uid) {
        this.uid = uid;
        Stages.setDefaults(this);
        setDefault(labelCol(), "label");
        setDefault(idCol(), "");
        setDefault(maxBroadcastBytes(), 256L << 20);
    }

    /** The numeric column of values, which are cast to double. The default is {@code label}. */
    public Param<String> labelCol() {
        return new Param<>(this, "labelCol", "label column name");
    }

    /** Returns the value of {@link #labelCol}. */
    public String getLabelCol() {
        return getOrDefault(labelCol());
    }

    /** Sets {@link #labelCol}. */
    public VoronoiEstimator setLabelCol(String value) {
        return Stages.set(this, labelCol(), value);
    }

    /** The column, of any type that Spark can sort, whose least value wins a tie. The default is empty: none. */
    public Param<String> idCol() {
        return new Param<>(this, "idCol", "name of the column that orders the samples for ties, or empty for none");
    }

    /** Returns the value of {@link #idCol}. */
    public String getIdCol() {
        return getOrDefault(idCol());
    }

    /** Sets {@link #idCol}. */
    public VoronoiEstimator setIdCol(String value) {
        return Stages.set(this, idCol(), value);
    }

    /** The most that the samples may take, at 8 bytes a feature or label: 256 MiB by default, and 16 GB at most. */
    public LongParam maxBroadcastBytes() {
        return new LongParam(
                this,
                "maxBroadcastBytes",
                "most bytes that the sites and labels may take (1 to " + SampleCollector.MAX_BYTES + ")",
                ParamValidators.inRange(1, (double) SampleCollector.MAX_BYTES));
    }

    /** Returns the value of {@link #maxBroadcastBytes}. */
    public long getMaxBroadcastBytes() {
        return (Long) getOrDefault(maxBroadcastBytes());
    }

    /** Sets {@link #maxBroadcastBytes}. */
    public VoronoiEstimator setMaxBroadcastBytes(long value) {
        return Stages.set(this, maxBroadcastBytes(), value);
    }

    /**
     * Collects the samples on the driver.
     *
     * @throws IllegalArgumentException if there are none or too many, if features are not finite or differ in length,
     *     if a label or id is null, or if the params do not suit each other or the samples
     */
    @Override
    public VoronoiTransformer fit(Dataset<?> dataset) {
        StructType schema = dataset.schema();
        transformSchema(schema);
        FittedSamples samples = SampleCollector.collect(
                dataset,
                getIdCol().isEmpty() ? functions.lit(0) : ColumnLookup.column(schema, getIdCol()),
                ColumnLookup.column(schema, getFeaturesCol()),
                ColumnLookup.column(schema, getLabelCol()),
                getMaxBroadcastBytes());
        VoronoiTransformer model = copyValues(new VoronoiTransformer(uid).with(samples), ParamMap.empty());
        if (holdsClasses(ColumnLookup.field(schema, getLabelCol()))) {
            model.setDefault(model.combine(), "vote");
        }
        // What the executors would refuse is refused here. The driver has no use for the search, and does not keep it.
        samples.build(ModelSettings.of(model));
        if (!getProbabilityCol().isEmpty()) {
            samples.countClasses();
        }
        return model.setParent(this);
    }

    private static boolean holdsClasses(StructField label) {
        return Attribute.fromStructField(label).isNominal();
    }

    @Override
    public StructType transformSchema(StructType schema) {
        DataType label = ColumnLookup.field(schema, getLabelCol()).dataType();
        if (!(label instanceof NumericType)) {
            throw new IllegalArgumentException("column " + getLabelCol() + " must be numeric, but is "
                    + label.simpleString() + "; StringIndexer turns text labels into numbers");
        }
        if (!getIdCol().isEmpty()) {
            ColumnLookup.field(schema, getIdCol());
        }
        return Stages.withPrediction(this, schema);
    }

    @Override
    public VoronoiEstimator copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    @Override
    public String uid() {
        return uid;
    }

    /** Returns a reader of saved estimators. */
    public static MLReader<VoronoiEstimator> read() {
        return new DefaultParamsReadable<VoronoiEstimator>() {}.read();
    }

    /** Loads a saved estimator. */
    public static VoronoiEstimator load(String path) {
        return read().load(path);
    }
}
