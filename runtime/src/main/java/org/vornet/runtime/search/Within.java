package org.vornet.runtime.search;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** All sites within the limit, or many of the nearest. It sorts them at the end, and whenever it holds twice as many as asked for. */
final class Within extends Ranking {
    static final Scratch<Ranking> MANY = new Scratch<>(Within::new);

    private long nextSort;

    Within(Workspace workspace) {
        super(workspace);
    }

    @Override
    public void start(double[] x, int offset) {
        super.start(x, offset);
        nextSort = k;
    }

    @Override
    public void boundBy(double key) {
        super.boundBy(key);
        nextSort = 2L * k;
    }

    @Override
    void keep(int id, double key) {
        append(id, key);
        sortIfDue();
    }

    @Override
    protected void takeRun(int firstId, int bits) {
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
        sortIfDue();
    }

    private void sortIfDue() {
        if (size >= nextSort) {
            nextSort = 2L * k;
            sortByKey();
            tighten();
        }
    }

    @Override
    boolean keepsOrder() {
        return false;
    }
}
