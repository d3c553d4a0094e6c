package org.vornet.runtime.search;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** All sites within the limit, which are sorted at the end. */
class Within extends Ranking {
    static final Scratch<Ranking> EVERY = new Scratch<>(Within::new);

    Within(Workspace workspace) {
        super(workspace);
    }

    /** Learns that there are more candidates. */
    void grew() {}

    @Override
    final void keep(int id, double key) {
        append(id, key);
        grew();
    }

    @Override
    protected final void takeRun(int firstId, int bits) {
        if (isCrowded) {
            super.takeRun(firstId, bits);
            return;
        }
        reserve(RUN);
        int at = size;
        for (; bits != 0; bits &= bits - 1, at++) {
            int i = Integer.numberOfTrailingZeros(bits);
            ids[at] = firstId + i;
            keys[at] = run[i];
        }
        size = at;
        isInOrder = false;
        grew();
    }
}
