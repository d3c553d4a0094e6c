package org.vornet.model.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.model.Strategy;
import org.vornet.model.samples.Fitted;
import org.vornet.model.search.Engines;
import org.vornet.model.search.Index;
import org.vornet.runtime.search.Cache;

/** The end of a model file: the arrays from which its engine is made again. The engine checks them against the sites. */
final class EngineCache {
    private EngineCache() {}

    /** A model that has changed has no one engine over its rows, and is fitted when it is loaded. */
    static void write(Fitted samples, Encoder out) throws IOException {
        if (!samples.isOneFit()) {
            out.putText("");
            return;
        }
        Index index = samples.segments[0].index();
        Cache cache = index.engine.cache();
        out.putText(index.strategy.name());
        out.putInt(cache.ints().size());
        for (int[] array : cache.ints()) {
            out.putInts(array);
        }
        out.putInt(cache.floats().size());
        for (float[] array : cache.floats()) {
            out.putFloats(array);
        }
        out.putInt(cache.doubles().size());
        for (double[] array : cache.doubles()) {
            out.putDoubles(array);
        }
    }

    static Engines.@Nullable Saved read(Decoder in) throws IOException {
        String strategy = in.getText();
        if (strategy.isEmpty()) {
            return null;
        }
        List<int[]> ints = new ArrayList<>();
        for (int left = in.getCount(Integer.BYTES); left > 0; left--) {
            ints.add(in.getInts());
        }
        List<float[]> floats = new ArrayList<>();
        for (int left = in.getCount(Integer.BYTES); left > 0; left--) {
            floats.add(in.getFloats());
        }
        List<double[]> doubles = new ArrayList<>();
        for (int left = in.getCount(Integer.BYTES); left > 0; left--) {
            doubles.add(in.getDoubles());
        }
        return new Engines.Saved(Strategy.valueOf(strategy), new Cache(ints, floats, doubles));
    }
}
