package org.vornet.spark;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.vornet.model.VoronoiModel;

/**
 * The sites and labels in their final order: what is broadcast.
 *
 * <p>An executor holds one copy of a broadcast value for all its tasks, so the model cached here is built once there.
 */
final class FittedSamples implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MAX_CLASSES = 10_000;

    private final double[] sites;
    private final double[] labels;

    private transient @Nullable Built built;
    private transient @Nullable Sent sent;

    private record Built(ModelSettings settings, VoronoiModel model) {}

    private record Sent(String application, Broadcast<FittedSamples> broadcast) {}

    FittedSamples(double[] sites, double[] labels) {
        this.sites = sites;
        this.labels = labels;
    }

    int size() {
        return labels.length;
    }

    int dimension() {
        return sites.length / labels.length;
    }

    double[] site(int row) {
        return Arrays.copyOfRange(sites, row * dimension(), (row + 1) * dimension());
    }

    double label(int row) {
        return labels[row];
    }

    /** Returns one more than the greatest label, and refuses labels that are no indices of classes. */
    int countClasses() {
        int classes = 0;
        for (double label : labels) {
            if (label != Math.rint(label) || Double.compare(label, 0) < 0 || label >= MAX_CLASSES) {
                throw new IllegalArgumentException("probabilityCol needs labels that are whole numbers from 0 to "
                        + (MAX_CLASSES - 1) + ", as StringIndexer gives them, not " + label);
            }
            classes = Math.max(classes, (int) label + 1);
        }
        return classes;
    }

    VoronoiModel build(ModelSettings settings) {
        return settings.applyTo(VoronoiModel.builder(sites, dimension()))
                .values(labels)
                .fit();
    }

    /** Keeps the latest settings' model only, so that a search over params does not pile models up. */
    synchronized VoronoiModel model(ModelSettings settings) {
        if (built == null || !built.settings().equals(settings)) {
            VoronoiModel model = build(settings);
            LoggerFactory.getLogger(VoronoiTransformer.class)
                    .info("Built a model of {} sites: {}, {}", size(), model.strategy(), VoronoiModel.kernels());
            built = new Built(settings, model);
        }
        return built.model();
    }

    synchronized Broadcast<FittedSamples> broadcast(SparkContext context) {
        if (sent == null || !sent.application().equals(context.applicationId())) {
            // A copy, so that Spark's estimate of the block's size does not follow the cached fields.
            FittedSamples copy = new FittedSamples(sites, labels);
            sent = new Sent(
                    context.applicationId(),
                    JavaSparkContext.fromSparkContext(context).broadcast(copy));
        }
        return sent.broadcast();
    }
}
