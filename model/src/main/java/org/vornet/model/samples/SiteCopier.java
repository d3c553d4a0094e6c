package org.vornet.model.samples;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vornet.runtime.search.Coordinates;

/** Collects sites from segments, one after another. Floats stay floats until a coordinate comes that is none. */
final class SiteCopier {
    private final double[] site;
    private float @Nullable [] floats;
    private double[] doubles;
    private int length;
    private boolean cameAsFloats;

    /** Makes room for so many sites of some segments. */
    SiteCopier(int capacity, int dimension, List<Segment> segments) {
        site = new double[dimension];
        boolean asFloats = false;
        for (Segment segment : segments) {
            cameAsFloats |= segment.isFloats;
            asFloats |= segment.isFloats || (segment.given != null && segment.given.floats != null);
        }
        floats = asFloats ? new float[capacity * dimension] : null;
        doubles = new double[asFloats ? 0 : capacity * dimension];
    }

    void add(Segment segment, int entry) {
        int d = site.length;
        Coordinates given = segment.given;
        if (given != null && given.floats != null && floats != null) {
            System.arraycopy(given.floats, entry * d, floats, length, d);
        } else if (given != null && given.doubles != null && floats == null) {
            System.arraycopy(given.doubles, entry * d, doubles, length, d);
        } else if (!segment.skipped.get(entry)) {
            segment.site(entry, site);
            if (floats != null && !Narrowing.copy(site, floats, length)) {
                widen();
            }
            if (floats == null) {
                System.arraycopy(site, 0, doubles, length, d);
            }
        }
        length += d;
    }

    private void widen() {
        float[] narrow = Objects.requireNonNull(floats);
        doubles = new double[narrow.length];
        for (int i = 0; i < length; i++) {
            doubles[i] = narrow[i];
        }
        floats = null;
    }

    Coordinates sites() {
        return floats != null
                ? new Coordinates(floats, site.length, cameAsFloats)
                : new Coordinates(doubles, site.length);
    }
}
