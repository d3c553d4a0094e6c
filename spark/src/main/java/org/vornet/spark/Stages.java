package org.vornet.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** What the estimator and the model do alike with their params and schemas. */
final class Stages {
    private Stages() {}

    static void setDefaults(VoronoiParams<?> stage) {
        stage.setDefault(stage.featuresCol(), "features");
        stage.setDefault(stage.predictionCol(), "prediction");
        stage.setDefault(stage.ties(), "first");
        stage.setDefault(stage.strategy(), "auto");
        stage.setDefault(stage.metric(), "euclidean");
        stage.setDefault(stage.scale(), "none");
        stage.setDefault(stage.maxDistance(), Double.POSITIVE_INFINITY);
        stage.setDefault(stage.k(), 1);
        stage.setDefault(stage.combine(), "mean");
        stage.setDefault(stage.inverseDistance(), 0.0);
        stage.setDefault(stage.probabilityCol(), "");
        stage.setDefault(stage.batched(), false);
    }

    static Param<String> choice(Params stage, String name, String doc, Enum<?>[] constants) {
        List<String> names = Arrays.stream(constants)
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return new Param<>(stage, name, doc + ": " + String.join(", ", names), ParamValidators.inArray(names));
    }

    @SuppressWarnings("unchecked") // Each of the two permitted stages names itself as T.
    static <T extends VoronoiParams<T>, V> T set(VoronoiParams<T> stage, Param<V> param, V value) {
        return (T) stage.set(param, value);
    }

    /** Checks the features column and appends the prediction column, and that of the shares if there is one. */
    static StructType withPrediction(VoronoiParams<?> stage, StructType schema) {
        DataType type = ColumnLookup.field(schema, stage.getFeaturesCol()).dataType();
        boolean isArray = type instanceof ArrayType array
                && List.of(DataTypes.DoubleType, DataTypes.FloatType).contains(array.elementType());
        if (!isArray && !type.equals(SQLDataTypes.VectorType())) {
            throw new IllegalArgumentException("column " + stage.getFeaturesCol()
                    + " must be a vector or an array of doubles or floats, but is " + type.simpleString());
        }
        StructType predicted = with(schema, stage.getPredictionCol(), DataTypes.DoubleType);
        return stage.getProbabilityCol().isEmpty()
                ? predicted
                : with(predicted, stage.getProbabilityCol(), SQLDataTypes.VectorType());
    }

    private static StructType with(StructType schema, String column, DataType type) {
        if (Arrays.stream(schema.fieldNames()).anyMatch(column::equalsIgnoreCase)) {
            throw new IllegalArgumentException("column " + column + " already exists");
        }
        return schema.add(column, type, true);
    }
}
