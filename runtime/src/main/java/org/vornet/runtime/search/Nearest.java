package org.vornet.runtime.search;

import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;

/** The nearest site. Of a run it takes only the least, unless the next is close, and finds both with no branch on the data. */
final class Nearest extends KNearest {
    static final Scratch<Ranking> ONE = new Scratch<>(Nearest::new);

    Nearest(Workspace workspace) {
        super(workspace);
    }

    /**
     * The keys of a run are squares, whose leading bits keep their order as ints. The last four give way to the site's index, and
     * clearing them leaves a number that is no greater than the key.
     */
    @Override
    protected void takeRun(int firstId, int bits) {
        int least = Integer.MAX_VALUE;
        int second = 0x7FF0_0000;
        if (bits == (1 << RUN) - 1) {
            for (int i = 0; i < RUN; i++) {
                second = Math.min(second, Math.max(least, tagged(i)));
                least = Math.min(least, tagged(i));
            }
        } else {
            for (int left = bits; left != 0; left &= left - 1) {
                int tagged = tagged(Integer.numberOfTrailingZeros(left));
                second = Math.min(second, Math.max(least, tagged));
                least = Math.min(least, tagged);
            }
        }
        if (bits != 0) {
            int i = least & (RUN - 1);
            take(firstId + i, run[i]);
            if (Double.longBitsToDouble((long) (second & -RUN) << 32) <= bound) {
                super.takeRun(firstId, bits & ~(1 << i));
            }
        }
    }

    private int tagged(int i) {
        return ((int) (Double.doubleToRawLongBits(run[i]) >>> 32) & -RUN) | i;
    }
}
