package org.vornet.export.onnx;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vornet.core.CompactNetwork;
import org.vornet.core.Network;
import org.vornet.core.NetworkSize;
import org.vornet.core.Points;
import org.vornet.geometry.PrunedNetwork;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** The networks that a graph can hold. */
public enum GraphForm {
    /** The paper's {@link Network}: n(n-1) + n neurons. */
    PAPER,
    /** The {@link PrunedNetwork}: under 7n neurons, in 1 or 2 dimensions. */
    PRUNED,
    /** The {@link CompactNetwork}: 2n + 1 neurons. */
    COMPACT;

    /** Returns whether a model has this form. On the sphere, sites are unit vectors in 3 dimensions. */
    public boolean existsFor(VoronoiModel model) {
        return obstacle(model) == null
                && (this != PRUNED
                        || (model.k() == 1
                                && model.metric() == Metric.EUCLIDEAN
                                && model.dimension() <= PrunedNetwork.MAX_DIMENSION));
    }

    /** Returns why a model has none of the forms, or null. */
    private static @Nullable String obstacle(VoronoiModel model) {
        if (model.metric() == Metric.COSINE || model.metric() == Metric.INNER_PRODUCT) {
            return "the networks that can be exported compare Euclidean distances, not cosines or inner products";
        }
        for (int column = 0; column < Math.max(1, model.columns().size()); column++) {
            if (NetworkSites.rows(model, column).length == 0) {
                return "a network needs a site, and the model has no sample"
                        + (model.count() == 0
                                ? ""
                                : " with a value in column "
                                        + model.columns().get(column).name());
            }
        }
        return null;
    }

    /**
     * Returns the size of this form of a model, on the rows that have a value in its first column.
     *
     * @throws IllegalArgumentException unless the form {@link #existsFor exists for} the model
     */
    public NetworkSize size(VoronoiModel model) {
        require(model);
        int[] rows = NetworkSites.rows(model, 0);
        // Where unit vectors lie changes the size of no form that they can have.
        Points sites = model.metric() == Metric.SPHERE
                ? Points.of(new double[3 * rows.length], 3)
                : NetworkSites.scaled(model, rows, OnnxType.FLOAT64);
        return switch (this) {
            case PAPER -> Network.of(sites).size();
            case PRUNED -> PrunedNetwork.of(sites).size();
            case COMPACT -> CompactNetwork.of(sites).size();
        };
    }

    void require(VoronoiModel model) {
        String obstacle = obstacle(model);
        if (obstacle != null) {
            throw new IllegalArgumentException(obstacle);
        }
        if (this == PRUNED && model.k() > 1) {
            throw new IllegalArgumentException(
                    "the pruned form cannot use k = " + model.k() + ", since it compares a site"
                            + " with its neighbours only, which finds just the nearest; the compact and paper forms take any k");
        }
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
