package org.vornet.model.samples;

import java.util.List;
import org.vornet.runtime.Parallel;

/** All that a model holds, and that its file gives back. */
public record Fitted(Sites sites, List<ColumnData> columns, Settings settings) {
    /** Checks that the parts belong together, and builds the lookups that the sites lack. */
    public static Fitted of(Sites sites, List<ColumnData> columns, Settings settings) {
        if (settings.axisNames().size() != sites.space.given) {
            throw new IllegalArgumentException(
                    "there are " + settings.axisNames().size() + " axis names for " + sites.space.given + " axes");
        }
        for (ColumnData column : columns) {
            if (column.size != sites.size) {
                throw new IllegalArgumentException("column " + column.name + " has " + column.size
                        + " values, but there are " + sites.size + " sites");
            }
            settings.requireCombinable(column);
        }
        Sites built = settings.executor() == null
                ? sites.lookedUpFor(columns, settings)
                : Parallel.using(settings.executor(), () -> sites.lookedUpFor(columns, settings));
        return new Fitted(built, columns, settings);
    }
}
