package org.vornet.io;

import org.vornet.core.CompactNetwork;
import org.vornet.core.Network;
import org.vornet.core.NetworkSize;
import org.vornet.export.onnx.GraphForm;
import org.vornet.geometry.PrunedNetwork;
import org.vornet.model.VoronoiModel;

/** The three networks that have the same members for every query. */
public enum NetworkForm {
    /** The paper's {@link Network}: n(n-1) + n neurons. */
    PAPER,
    /** The {@link PrunedNetwork}: under 7n neurons, in 1 or 2 dimensions, for k = 1. */
    PRUNED,
    /** The {@link CompactNetwork}: 2n + 1 neurons. */
    COMPACT;

    /** Returns whether a model has this form. One without a sample, or of cosines or products, has none. On the sphere, sites are unit vectors in 3 dimensions. */
    public boolean existsFor(VoronoiModel model) {
        return graph().existsFor(model);
    }

    /**
     * Returns the size of this form of a model, on the rows that have a value in its first column.
     *
     * @throws IllegalArgumentException unless the form {@link #existsFor exists for} the model
     */
    public NetworkSize size(VoronoiModel model) {
        return graph().size(model);
    }

    GraphForm graph() {
        return GraphForm.valueOf(name());
    }
}
