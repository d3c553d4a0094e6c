package org.vornet.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Finds the column that a param names. A column of exactly that name comes first, even if the name holds a dot. Any other
 * name is left to Spark, which knows letter case, nested fields and backticks.
 */
final class ColumnLookup {
    private ColumnLookup() {}

    static Column column(StructType schema, String name) {
        return functions.col(isExact(schema, name) ? "`" + name.replace("`", "``") + "`" : name);
    }

    /**
     * Returns the column's type and metadata.
     *
     * @throws IllegalArgumentException if Spark finds no such column, or several
     */
    static StructField field(StructType schema, String name) {
        if (isExact(schema, name)) {
            return schema.apply(name);
        }
        try {
            return analyse(schema, name);
        } catch (AnalysisException e) {
            throw new IllegalArgumentException("column " + name + " cannot be resolved: " + e.getSimpleMessage(), e);
        }
    }

    /** Runs no job. Scala does not declare what it throws, so this method does. */
    private static StructField analyse(StructType schema, String name) throws AnalysisException {
        return SparkSession.active()
                .createDataFrame(List.<Row>of(), schema)
                .select(name)
                .schema()
                .fields()[0];
    }

    private static boolean isExact(StructType schema, String name) {
        return Arrays.asList(schema.fieldNames()).contains(name);
    }
}
