package org.vornet.runtime.search;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** A few nearest sites, kept in order as they come. */
class KNearest extends Ranking {
    static final Scratch<Ranking> FEW = new Scratch<>(KNearest::new);

    /** For a larger k, moving the others aside for each newcomer costs more than {@link ManyNearest} does. */
    static final int MAX_K = 20;

    KNearest(Workspace workspace) {
        super(workspace);
    }

    @Override
    final void keep(int id, double key) {
        insert(id, key);
        if (size >= k) {
            tighten();
        }
    }
}
