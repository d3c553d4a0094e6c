package org.vornet.spark;

import java.io.Serializable;
import java.util.Locale;
import org.vornet.core.TieRule;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** The params that go into building a local model, as a value that tasks carry. */
record ModelSettings(TieRule ties, Strategy strategy, Metric metric, Scale scale, double maxDistance)
        implements Serializable {
    static ModelSettings of(VoronoiParams<?> stage) {
        return new ModelSettings(
                TieRule.valueOf(stage.getTies().toUpperCase(Locale.ROOT)),
                Strategy.valueOf(stage.getStrategy().toUpperCase(Locale.ROOT)),
                Metric.valueOf(stage.getMetric().toUpperCase(Locale.ROOT)),
                Scale.valueOf(stage.getScale().toUpperCase(Locale.ROOT)),
                stage.getMaxDistance());
    }

    /** Uses one thread, since Spark gives each task one core. */
    VoronoiModel.Builder applyTo(VoronoiModel.Builder builder) {
        return builder.ties(ties)
                .strategy(strategy)
                .metric(metric)
                .scale(scale)
                .maxDistance(maxDistance)
                .threads(1);
    }
}
