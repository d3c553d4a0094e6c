package org.vornet.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vornet.spark.Grid.QUERIES;
import static org.vornet.spark.Grid.SAMPLES;
import static org.vornet.spark.Grid.predictionsById;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import scala.reflect.ClassTag;

/** Runs two executors as processes of their own on loopback, so that everything they use is serialized. */
class ClusterTest {
    private static final Path HOME = Path.of(System.getenv("SPARK_HOME"));

    @Test
    void eachExecutorBuildsOnceAndGivesTheLocalModelsBits() throws IOException {
        Files.createDirectories(HOME.resolve("jars"));
        SparkSession spark = SparkSession.builder()
                .master("local-cluster[2,1,512]")
                .config("spark.executor.memory", "512m")
                .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
                .config(
                        "spark.executor.extraJavaOptions",
                        "--add-modules=jdk.incubator.vector -Dvornet.log=info -XX:+UseSerialGC"
                                + " -XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile=\""
                                + Path.of("../.mvn/test-compiler.json").toAbsolutePath() + "\"")
                .config("spark.executorEnv.JAVA_HOME", System.getProperty("java.home"))
                .config("spark.cores.max", 2)
                .config("spark.scheduler.minRegisteredResourcesRatio", 1.0)
                .config("spark.scheduler.maxRegisteredResourcesWaitingTime", "5m")
                .getOrCreate();
        String application = spark.sparkContext().applicationId();
        try {
            VoronoiTransformer model = new VoronoiEstimator().setIdCol("id").fit(SAMPLES.frame(spark, 3));
            List<Double> expected = QUERIES.predictedBy(SAMPLES.builder().fit());
            for (int partitions : new int[] {8, 3}) {
                model.setBatched(partitions == 3);
                assertThat(predictionsById(model.transform(QUERIES.frame(spark, partitions))))
                        .isEqualTo(expected);
            }
        } finally {
            spark.stop();
        }

        List<Path> logs;
        try (Stream<Path> files = Files.walk(HOME)) {
            logs = files.filter(file -> file.toString().contains(application) && file.endsWith("stderr"))
                    .toList();
        }
        assertThat(logs).hasSize(2);
        for (Path log : logs) {
            assertThat(Files.readAllLines(log))
                    .filteredOn(line -> line.startsWith("Built a model of 500 sites"))
                    .singleElement()
                    .asString()
                    .containsPattern("vector \\d+-bit$");
        }
    }

    @Test
    void kryoCarriesTheSamplesToo() {
        ModelSettings settings = ModelSettings.of(new VoronoiEstimator());
        FittedSamples samples = new FittedSamples(new double[] {0, 2}, new double[] {5, 7});
        assertThat(samples.model(settings).predict(1.5)).isEqualTo(7);
        SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
        ClassTag<FittedSamples> tag = ClassTag.apply(FittedSamples.class);
        assertThat(kryo.deserialize(kryo.serialize(samples, tag), tag)
                        .model(settings)
                        .predict(1.5))
                .isEqualTo(7);
    }
}
