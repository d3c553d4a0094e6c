package org.vornet.model;

import java.util.List;
import org.vornet.core.TieRule;

/** A model's options, but for those of its {@link Space}. */
record Options(List<String> axisNames, TieRule ties, Strategy strategy, int threads, double maxDistance, double fill) {
    Options {
        axisNames = List.copyOf(axisNames);
        if (threads < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + threads);
        }
        if (!(maxDistance >= 0)) {
            throw new IllegalArgumentException("the maximum distance must be 0 or more, not " + maxDistance);
        }
    }
}
