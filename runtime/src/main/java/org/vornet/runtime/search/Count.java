package org.vornet.runtime.search;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** Counts the sites within the limit, and sorts nothing. */
public final class Count extends Collector {
    private static final Scratch<Count> OWN = new Scratch<>(Count::new);

    private @Nullable IntUnaryOperator copies;
    private int count;

    private Count(Workspace workspace) {
        super(workspace);
    }

    /**
     * Returns a workspace's count, prepared.
     *
     * @param copies gives for an id how many times its site counts, or is null if each counts once
     */
    public static Count of(Workspace workspace, Sites sites, Limit limit, @Nullable IntUnaryOperator copies) {
        Count collector = workspace.get(OWN);
        collector.prepare(sites, limit, ALL);
        collector.copies = copies;
        return collector;
    }

    @Override
    public void start(double[] x, int offset) {
        super.start(x, offset);
        count = 0;
    }

    @Override
    protected void take(int id, double key) {
        if (limit.plainlyAdmits(key) || limit.admits(query, 0, fetch(id, site))) {
            count += copies == null ? 1 : copies.applyAsInt(id);
        }
    }

    public int count() {
        return count;
    }
}
