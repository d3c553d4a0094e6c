package org.vornet.python;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Column;
import org.vornet.model.VoronoiModel;

/** A model's samples, to and from arrays. A mask has one bit for each row, the lowest bit of each byte first. */
public final class Samples {
    private Samples() {}

    /** Returns all sites, one after another. */
    public static double[] sites(VoronoiModel model) {
        int dimension = model.dimension();
        double[] sites = new double[Math.multiplyExact(model.size(), dimension)];
        for (int row = 0; row < model.size(); row++) {
            System.arraycopy(model.site(row), 0, sites, row * dimension, dimension);
        }
        return sites;
    }

    /** Returns whether each row takes part. */
    public static boolean[] contained(VoronoiModel model) {
        boolean[] contained = new boolean[model.size()];
        for (int row = 0; row < contained.length; row++) {
            contained[row] = model.contains(row);
        }
        return contained;
    }

    public static VoronoiModel among(VoronoiModel model, byte[] mask) {
        return model.among(BitSet.valueOf(mask)::get);
    }

    public static Column numbers(String name, double[] numbers, byte[] missing) {
        return Column.ofNumbers(name, numbers).withMissing(BitSet.valueOf(missing));
    }

    /** Returns each row's text, given its place among the distinct texts. A place of -1 gives null. */
    public static @Nullable String[] texts(String[] distinct, int[] codes) {
        @Nullable String[] texts = new String[codes.length];
        for (int row = 0; row < codes.length; row++) {
            texts[row] = codes[row] < 0 ? null : distinct[codes[row]];
        }
        return texts;
    }
}
