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
        @Nullable Combine combine)
        implements Serializable {
    static ModelSettings of(VoronoiParams<?> stage) {
        TieRule ties = constant(TieRule.class, stage.getTies());
        boolean tiesCombine = ties != TieRule.FIRST && ties != TieRule.ERROR;
        boolean combineMatters = stage.isSet(stage.combine()) || (stage.getK() > 1 && !tiesCombine);
        return new ModelSettings(
                ties,
                constant(Strategy.class, stage.getStrategy()),
                constant(Metric.class, stage.getMetric()),
                constant(Scale.class, stage.getScale()),
                stage.getMaxDistance(),
                stage.getK(),
                combineMatters ? constant(Combine.class, stage.getCombine()) : null);
    }

    private static <E extends Enum<E>> E constant(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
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
                .threads(1);
    }
}
