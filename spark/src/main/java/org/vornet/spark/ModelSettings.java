package org.vornet.spark;

import java.io.Serializable;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.core.TieRule;
import org.vornet.model.Combine;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** The params that go into building a local model, as a value that tasks carry. */
record ModelSettings(
        TieRule ties,
        Strategy strategy,
        Metric metric,
        Scale scale,
        double maxDistance,
        int k,
        @Nullable Combine combine,
        double inverseDistance)
        implements Serializable {
    static ModelSettings of(VoronoiParams<?> stage) {
        TieRule ties = constant(TieRule.class, stage.getTies());
        Metric metric = constant(Metric.class, stage.getMetric());
        if (stage.getMaxDistance() < 0 && metric != Metric.INNER_PRODUCT) {
            throw new IllegalArgumentException("maxDistance must be 0 or more, unless the metric is inner-product");
        }
        boolean tiesCombine = ties != TieRule.FIRST && ties != TieRule.ERROR;
        boolean combineMatters = stage.isSet(stage.combine()) || (stage.getK() > 1 && !tiesCombine);
        return new ModelSettings(
                ties,
                constant(Strategy.class, stage.getStrategy()),
                metric,
                constant(Scale.class, stage.getScale()),
                stage.getMaxDistance(),
                stage.getK(),
                combineMatters ? constant(Combine.class, stage.getCombine()) : null,
                stage.getInverseDistance());
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Uses one thread, since Spark gives each task one core. */
    VoronoiModel.Builder applyTo(VoronoiModel.Builder builder) {
        return builder.ties(ties)
                .strategy(strategy)
                .metric(metric)
                .scale(scale)
                .maxDistance(maxDistance)
                .k(k)
                .combine(combine)
                .inverseDistance(inverseDistance)
                .threads(1);
    }
}
