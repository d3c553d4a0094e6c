package org.vornet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vornet.spark.Grid.QUERIES;
import static org.vornet.spark.Grid.SAMPLES;
import static org.vornet.spark.Grid.predictionsById;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.Metadata;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

class VoronoiEstimatorTest {
    private static SparkSession spark;
    private static VoronoiTransformer byId;

    /** Label 10 at 0, and NaN at 2. */
    private static VoronoiTransformer line;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder().getOrCreate();
        byId = new VoronoiEstimator().setIdCol("id").fit(SAMPLES.frame(spark, 4));
        line = new VoronoiEstimator().fit(table("features, label", "(array(0d), 10d), (array(2d), double('NaN'))"));
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    private static Dataset<Row> table(String columns, String rows) {
        return spark.sql("select * from values " + rows + " as t(" + columns + ")");
    }

    /** Returns the predictions, after checking that batches give the same. */
    private static List<Double> inBothWays(VoronoiTransformer model, Dataset<Row> queries) {
        List<Double> predictions = predictionsById(model.transform(queries));
        assertThat(predictionsById(model.copy(ParamMap.empty()).setBatched(true).transform(queries)))
                .isEqualTo(predictions);
        return predictions;
    }

    @Test
    void everyTieRuleGivesTheLocalModelsBitsUnderAnyPartitioning() {
        int partitions = 1;
        for (TieRule ties : List.of(TieRule.FIRST, TieRule.SUM, TieRule.MEAN, TieRule.VOTE)) {
            VoronoiTransformer model = new VoronoiEstimator()
                    .setIdCol("id")
                    .setTies(ties.name().toLowerCase(Locale.ROOT))
                    .fit(SAMPLES.frame(spark, partitions));
            assertThat(inBothWays(model, QUERIES.frame(spark, partitions)))
                    .isEqualTo(QUERIES.predictedBy(SAMPLES.builder().ties(ties).fit()));
            partitions += 2;
        }
    }

    @Test
    void withoutAnIdTheOrderIsByFeaturesAndThenLabel() {
        List<Integer> order = IntStream.range(0, SAMPLES.points.length)
                .boxed()
                .sorted(Comparator.<Integer, double[]>comparing(row -> SAMPLES.points[row], Arrays::compare)
                        .thenComparingDouble(row -> SAMPLES.labels[row]))
                .toList();
        List<Double> expected = QUERIES.predictedBy(VoronoiModel.fit(
                order.stream().map(row -> SAMPLES.points[row]).toArray(double[][]::new),
                order.stream().mapToDouble(row -> SAMPLES.labels[row]).toArray()));
        assertThat(expected).isNotEqualTo(QUERIES.predictedBy(SAMPLES.builder().fit()));
        for (int partitions : new int[] {1, 5}) {
            VoronoiTransformer model = new VoronoiEstimator().fit(SAMPLES.frame(spark, partitions));
            assertThat(predictionsById(model.transform(QUERIES.frame(spark, 2))))
                    .isEqualTo(expected);
        }
    }

    @Test
    void equalIdsAndSignedZerosStillHaveOneOrder() {
        String plus = "('a', array(1f), 0d)";
        String minus = "('a', array(1f), double('-0.0'))";
        for (String rows : List.of(plus + ", " + minus, minus + ", " + plus)) {
            VoronoiTransformer model = new VoronoiEstimator()
                    .setIdCol("the.id")
                    .fit(table("`the.id`, features, label", "('b', array(1f), -5d), " + rows));
            assertThat(List.of(model.localModel().predict(1))).containsExactly(-0.0);
        }
    }

    @Test
    void paramsChangeOnACopyWithoutAnotherBroadcast() {
        VoronoiTransformer copy = byId.copy(new ParamMap().put(byId.strategy(), "sweep"))
                .setMetric("sphere")
                .setMaxDistance(50);
        assertThat(copy.localModel().strategy()).isEqualTo(Strategy.SWEEP);
        assertThat(copy.localModel().metric()).isEqualTo(Metric.SPHERE);
        assertThat(copy.localModel().maxDistance()).isEqualTo(50);
        assertThat(byId.copy(ParamMap.empty()).setScale("std").localModel().scale())
                .isEqualTo(Scale.STD);
        assertThat(byId.getStrategy()).isEqualTo("auto");
        assertThat(copy.parent()).isSameAs(byId.parent());
        assertThat(copy.samples().broadcast(spark.sparkContext()))
                .isSameAs(byId.samples().broadcast(spark.sparkContext()));
        assertThatIllegalArgumentException().isThrownBy(() -> copy.setTies("last"));
    }

    @Test
    void missingAndFarQueriesGiveNullAndANanLabelStaysNan() {
        Dataset<Row> queries = table(
                "id, features",
                "(0, array(1d)), (1, null), (2, array(double(null))), (3, array(double('NaN'))), (4, array(2d)),"
                        + " (5, array(-3d)), (6, array(-3.1d))");
        assertThat(inBothWays(line.copy(ParamMap.empty()).setMaxDistance(3), queries))
                .containsExactly(10.0, null, null, null, Double.NaN, 10.0, null);
        assertThat(predictionsById(byId.transform(QUERIES.frame(spark, 1)
                        .where("id < 2")
                        .selectExpr("id", "if(id = 0, null, features) features"))))
                .containsExactly(null, SAMPLES.builder().fit().predict(QUERIES.points[1]));
    }

    @Test
    void otherColumnsKeepTheirNamesValuesAndMetadata() {
        Dataset<Row> queries = spark.sql("select array(0.5d) features, 'é' `a.b`, 1 twice, 2.50 twice,"
                        + " map('k', named_struct('at', timestamp'2020-01-02 03:04:05.678901')) nested, x'00ff' c0")
                .withMetadata("c0", Metadata.fromJson("{\"unit\": \"m\"}"));
        for (boolean batched : new boolean[] {false, true}) {
            Dataset<Row> predicted =
                    line.copy(ParamMap.empty()).setBatched(batched).transform(queries);
            assertThat(predicted.schema()).isEqualTo(line.transformSchema(queries.schema()));
            assertThat(predicted.head())
                    .isEqualTo(queries.selectExpr("*", "10d").head());
        }
    }

    @Test
    void thePredictionIsAddedAsWithColumnAddsOne(@TempDir Path folder) {
        String path = folder.resolve("queries").toString();
        table("id, features, bytes", "(1, array(0.5d), cast(x'ff' as string)), (2, array(3d), 'a')")
                .repartition(2)
                .write()
                .parquet(path);
        Dataset<Row> queries = spark.read().parquet(path);
        Dataset<Row> predicted = line.transform(queries);

        assertThat(predicted.select(queries.col("id")).columns()).containsExactly("id");
        assertThat(predicted.drop(queries.col("id")).columns()).containsExactly("features", "bytes", "prediction");
        String[] kept = {"input_file_name()", "hex(bytes)"};
        assertThat(predicted.where("prediction = 10").selectExpr(kept).collectAsList())
                .isEqualTo(queries.where("id = 1").selectExpr(kept).collectAsList());
        assertThat(predicted.where("id = 2").queryExecution().executedPlan().toString())
                .contains("EqualTo(id,2)");
    }

    @Test
    void namesResolveAsSparkResolvesThem() {
        Dataset<Row> samples = table(
                "id, place",
                "(0, named_struct('x.y', array(0d), 'f', 5)), (1, named_struct('x.y', array(2d), 'f', 7))");
        VoronoiTransformer model = new VoronoiEstimator()
                .setFeaturesCol("PLACE.`x.Y`")
                .setLabelCol("place.f")
                .setIdCol("ID")
                .fit(samples);
        assertThat(inBothWays(model, samples)).containsExactly(5.0, 7.0);
        assertThat(inBothWays(line, table("id, FEATURES", "(0, array(0d))"))).containsExactly(10.0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> line.transform(samples))
                .withMessageContainingAll("column features", "place");
    }

    @Test
    void theKNearestAreCombinedAsTheLocalModelCombinesThem() {
        Dataset<Row> queries = QUERIES.frame(spark, 2);
        assertThat(inBothWays(byId.copy(ParamMap.empty()).setK(3), queries))
                .isEqualTo(QUERIES.predictedBy(SAMPLES.builder().k(3).fit()));
        assertThat(inBothWays(byId.copy(ParamMap.empty()).setK(5).setCombine("vote"), queries))
                .isEqualTo(QUERIES.predictedBy(
                        SAMPLES.builder().k(5).combine(Combine.VOTE).fit()));
        assertThat(byId.copy(ParamMap.empty())
                        .setK(2)
                        .setTies("sum")
                        .localModel()
                        .combine(0))
                .isEqualTo(Combine.SUM);
        assertThatIllegalArgumentException().isThrownBy(() -> new VoronoiEstimator().setK(0));
    }

    @Test
    void indexedLabelsAreVotedOnAndStaySoWhenSaved(@TempDir Path folder) throws Exception {
        Dataset<Row> samples = table("features, soil", "(array(0d), 'clay'), (array(1d), 'peat'), (array(2d), 'peat')");
        StringIndexer indexer = new StringIndexer().setInputCol("soil").setOutputCol("label");
        String path = folder.resolve("saved").toString();
        new VoronoiEstimator()
                .setK(3)
                .fit(indexer.fit(samples).transform(samples))
                .save(path);
        assertThat(VoronoiTransformer.load(path).localModel().predict(0)).isEqualTo(0);
    }

    @Test
    void paramsThatDoNotSuitTheSamplesAreRefusedAtFit() {
        Dataset<Row> samples = table("features, label", "(array(1d, 2d, 3d), 1)");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new VoronoiEstimator().setMetric("sphere").fit(samples))
                .withMessageContaining("sphere");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new VoronoiEstimator()
                        .setK(2)
                        .setTies("sum")
                        .setCombine("vote")
                        .fit(samples))
                .withMessageContainingAll("sum", "vote");
    }

    @Test
    void cosinesAndProductsAreMetricsToo() {
        VoronoiTransformer model = new VoronoiEstimator()
                .setMetric("cosine")
                .fit(table("features, label", "(array(1d, 0d), 1), (array(9d, 9d), 2)"));
        Dataset<Row> queries = table("id, features", "(0, array(1d, 0.9d)), (1, array(5d, 0.1d)), (2, array(0d, 0d))");
        assertThat(inBothWays(model, queries)).containsExactly(2.0, 1.0, null);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.setMaxDistance(-20).transform(queries))
                .withMessageContaining("maxDistance must be 0 or more");
        assertThat(inBothWays(model.setMetric("inner-product"), queries)).containsExactly(null, 2.0, null);
    }

    @Test
    void distanceWeightsMakeThePredictionAndTheShares() {
        Dataset<Row> samples =
                table("features, label", "(array(1d), 2), (array(4d), 0), (array(-4d), 0), (array(90d), 3)");
        VoronoiEstimator estimator = new VoronoiEstimator()
                .setK(3)
                .setCombine("vote")
                .setInverseDistance(1)
                .setProbabilityCol("shares");
        VoronoiTransformer model = estimator.fit(samples);
        for (boolean isBatched : List.of(false, true)) {
            assertThat(model.setBatched(isBatched)
                            .transform(table("features", "(array(0d)), (null)"))
                            .select("prediction", "shares")
                            .collectAsList())
                    .containsExactly(
                            RowFactory.create(2.0, Vectors.dense(new double[] {0.5 / 1.5, 0, 1 / 1.5, 0})),
                            RowFactory.create(null, null));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> estimator.fit(table("features, label", "(array(1d), 0.5d)")))
                .withMessageContaining("whole numbers");
    }

    @Test
    void whatTheFirstReleaseSavedStillLoads() {
        String saved = "src/test/resources/saved-by-0.1.0/";
        Dataset<Row> gauges = table("id, x, y, rain", "(1, 0d, 0d, 12.5), (2, 4d, 0d, 20.0), (3, 0d, 4d, 31.0)");
        Dataset<Row> farms = table("id, x, y", "(0, 0.5d, 3d), (1, 2d, 0d), (2, 50d, 0d)");
        for (PipelineModel model : List.of(
                PipelineModel.load(saved + "model"),
                Pipeline.load(saved + "pipeline").fit(gauges))) {
            assertThat(predictionsById(model.transform(farms))).containsExactly(31.0, 16.25, null);
        }
    }

    @Test
    void whatTheSecondReleaseSavedStillLoads() {
        String saved = "src/test/resources/saved-by-0.2.0/";
        Dataset<Row> cores = table(
                "id, features, label",
                "(1, array(0d, 0d), 1), (2, array(1d, 0d), 2), (3, array(0d, 1d), 2), (4, array(9d, 9d), 7)");
        Dataset<Row> plots = table("id, features", "(0, array(0d, 0d)), (1, array(9d, 8d)), (2, array(50d, 0d))");
        for (VoronoiTransformer model : List.of(
                VoronoiTransformer.load(saved + "model"),
                VoronoiEstimator.load(saved + "estimator").fit(cores))) {
            assertThat(List.of(model.getK(), model.getCombine(), model.getBatched()))
                    .containsExactly(3, "vote", true);
            assertThat(predictionsById(model.transform(plots))).containsExactly(2.0, 7.0, null);
        }
    }

    @Test
    void wrongQueriesFailTheJobWithTheCause() {
        assertThatThrownBy(() ->
                        line.transform(table("features", "(array(1d, 2d))")).collect())
                .hasStackTraceContaining("a row has 2 features, but the model has 1");
        assertThatThrownBy(() -> line.transform(table("features", "(array(double('Infinity')))"))
                        .collect())
                .hasStackTraceContaining("an infinite feature");
        assertThatThrownBy(() -> line.copy(ParamMap.empty())
                        .setTies("error")
                        .transform(table("features", "(array(1d))"))
                        .collect())
                .hasStackTraceContaining("at [1.0] is tied between rows 0, 1");
    }

    @Test
    void wrongSamplesAreRefusedWithTheCause() {
        assertRefused(table("features, label", "(array(1d), 1)").limit(0), "no samples");
        assertRefused(
                table(
                        "features, label",
                        "(array(1d), 1), (null, 1), (array(double(null)), 1), (array(double('NaN')), 1),"
                                + " (array(double('-Infinity')), 1)"),
                "4 of the 5 samples have features that are null, NaN or infinite");
        assertRefused(
                SAMPLES.frame(spark, 1).selectExpr("if(id = 0, null, features) features", "label"), "1 of the 500");
        assertRefused(table("features, label", "(array(1d), 1), (array(2d), null)"), "a null label");
        assertRefused(table("features, label", "(array(1d), 1), (array(2d, 3d), 1)"), "from 1 to 2");
        assertRefused(table("features, label", "(array(1d), 'a')"), "label must be numeric");
        assertRefused(table("features, label", "(1d, 1)"), "features must be a vector or an array");
        assertRefused(table("features, label, prediction", "(array(1d), 1, 1)"), "prediction already exists");
    }

    private static void assertRefused(Dataset<Row> samples, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new VoronoiEstimator().fit(samples))
                .withMessageContaining(cause);
    }

    @Test
    void tooManySitesAreRefusedWithTheLimit() {
        Dataset<Row> samples = SAMPLES.frame(spark, 2);
        assertThat(new VoronoiEstimator()
                        .setMaxBroadcastBytes(12_000)
                        .fit(samples)
                        .numFeatures())
                .isEqualTo(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        new VoronoiEstimator().setMaxBroadcastBytes(11_999).fit(samples))
                .withMessageContainingAll("500 sites", "12,000 bytes", "maxBroadcastBytes, is 11,999 (499 such sites)");
    }

    @Test
    void aPipelineAndItsModelAreSavedAndLoaded(@TempDir Path folder) throws Exception {
        VoronoiEstimator estimator = new VoronoiEstimator()
                .setFeaturesCol("site")
                .setIdCol("id")
                .setTies("vote")
                .setStrategy("scan");
        VectorAssembler assembler =
                new VectorAssembler().setInputCols(new String[] {"features"}).setOutputCol("site");
        String path = folder.resolve("saved").toString();
        new Pipeline().setStages(new PipelineStage[] {assembler, estimator}).save(path);
        Pipeline.load(path).fit(SAMPLES.frame(spark, 3)).write().overwrite().save(path);

        PipelineModel loaded = PipelineModel.load(path);
        VoronoiTransformer model = (VoronoiTransformer) loaded.stages()[1];
        assertThat(model.uid()).isEqualTo(estimator.uid());
        assertThat(model.getStrategy()).isEqualTo("scan");
        assertThat(predictionsById(loaded.transform(QUERIES.frame(spark, 2))))
                .isEqualTo(
                        QUERIES.predictedBy(SAMPLES.builder().ties(TieRule.VOTE).fit()));
    }
}
