package org.vornet.geometry;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.vornet.model.Metric;
import org.vornet.model.Predictions;
import org.vornet.model.VoronoiModel;

/**
 * A model's values at the centres of the pixels that divide a clip's box. Pixels come line by line from the north, and
 * each line from the west. They are evaluated in batches as they are iterated, so any size takes little memory.
 *
 * <p>The clip is in map order, x then y. On the sphere that is longitude then latitude, the reverse of the model's
 * order. A model on a line has one line of pixels. Instances are immutable.
 */
public final class Raster implements Iterable<Raster.Pixel> {
    /** The most pixels that a raster may have. */
    public static final long MAX_PIXELS = 1_000_000_000;

    private static final int BATCH = 1 << 16;
    private static final int OUTSIDE = -1;

    private final VoronoiModel model;
    private final Clip clip;
    private final int width;
    private final int height;
    private final LongConsumer progress;

    private Raster(VoronoiModel model, Clip clip, int width, int height, LongConsumer progress) {
        this.model = model;
        this.clip = clip;
        this.width = width;
        this.height = height;
        this.progress = progress;
    }

    /**
     * Covers {@link Clip#around the box of the sites, with a margin}. Unless the model scales its axes, the box grows
     * along one axis until the pixels are square, where the globe and the doubles leave room for that.
     *
     * @throws IllegalArgumentException as {@link #of(VoronoiModel, Clip, int, int)} does
     */
    public static Raster of(VoronoiModel model, int width, int height) {
        requireShape(model, width, height);
        return of(model, RasterExtent.around(model, width, height), width, height);
    }

    /**
     * Covers a clip's box. Pixels whose centres lie outside a polygon have no value.
     *
     * @throws IllegalArgumentException if the model has more than two dimensions or compares vectors by cosine or product, the clip has another dimension or
     *     passes a pole, or there are no pixels or more than {@link #MAX_PIXELS}
     */
    public static Raster of(VoronoiModel model, Clip clip, int width, int height) {
        requireShape(model, width, height);
        clip.requireDimensionOf(model);
        if (model.metric() == Metric.SPHERE && (clip.lower(1) < -90 || clip.upper(1) > 90)) {
            throw new IllegalArgumentException("the clip's latitudes run from " + clip.lower(1) + " to " + clip.upper(1)
                    + ", past a pole: on the sphere, a clip has the longitude first");
        }
        return new Raster(model, clip, width, height, done -> {});
    }

    /** Returns this raster with a listener, which is told before each batch how many pixels have been iterated. */
    public Raster withProgress(LongConsumer listener) {
        return new Raster(model, clip, width, height, listener);
    }

    /** Returns the model that gives the values. */
    public VoronoiModel model() {
        return model;
    }

    /** Returns the clip whose box the pixels divide. */
    public Clip clip() {
        return clip;
    }

    /** Returns the number of pixels in a line. */
    public int width() {
        return width;
    }

    /** Returns the number of lines. */
    public int height() {
        return height;
    }

    /** Returns which of the model's axes runs east: the second on the sphere, else the first. */
    public int xAxis() {
        return RasterExtent.xAxis(model);
    }

    /** Returns the x of the centres of the i-th pixels from the west. */
    public double x(int i) {
        return clip.centre(0, i, width);
    }

    /** Returns the y of the centres of the j-th line from the north, or 0 for a model on a line. */
    public double y(int j) {
        return clip.dimension() == 1 ? 0 : clip.centre(1, height - 1 - j, height);
    }

    @Override
    public Iterator<Pixel> iterator() {
        return new Pixels();
    }

    private static void requireShape(VoronoiModel model, int width, int height) {
        ScaledSites.requirePlaces(model, "a grid");
        Cells.requirePlane(model, "a grid needs");
        if (width < 1 || height < 1 || (long) width * height > MAX_PIXELS) {
            throw new IllegalArgumentException(
                    "a grid has 1 to " + MAX_PIXELS + " pixels, not " + width + " x " + height);
        }
        if (model.dimension() == 1 && height != 1) {
            throw new IllegalArgumentException("the sites have d = 1, so a grid's height is 1, not " + height);
        }
    }

    /** One pixel, with a value for each of the model's columns. */
    public final class Pixel {
        private final int index;
        private final Predictions batch;
        private final int query;

        private Pixel(int index, Predictions batch, int query) {
            this.index = index;
            this.batch = batch;
            this.query = query;
        }

        /** Returns the place in its line, from 0 in the west. */
        public int i() {
            return index % width;
        }

        /** Returns the line, from 0 in the north. */
        public int j() {
            return index / width;
        }

        /** Returns the nearest row, or -1 if the centre is outside the clip or beyond the maximum distance. */
        public int row() {
            return query == OUTSIDE ? -1 : batch.row(query);
        }

        /** Returns whether the centre is in the clip and within the model's maximum distance of a site. */
        public boolean hasValue(int column) {
            return query != OUTSIDE && batch.hasValue(query, column);
        }

        /**
         * Returns the number in a column, or the model's fill if there is no value.
         *
         * @throws IllegalStateException if the value is a label
         */
        public double number(int column) {
            return hasValue(column) ? batch.number(query, column) : model.fill();
        }

        /** Returns a label's {@linkplain Predictions#share share of the vote} in a column, or NaN if there is no value. */
        public double share(int column, String label) {
            return query == OUTSIDE ? Double.NaN : batch.share(query, column, label);
        }

        /** Returns the value in a column as text, or nothing if there is none. */
        public String text(int column) {
            return hasValue(column) ? batch.text(query, column) : "";
        }
    }

    private final class Pixels implements Iterator<Pixel> {
        private final Predicate<Coordinate> inside = clip.locator();

        /** For each pixel of the batch, its query, or OUTSIDE. */
        private final int[] queries = new int[Math.min(BATCH, width * height)];

        private Predictions batch = evaluate(0);
        private int next;

        @Override
        public boolean hasNext() {
            return next < width * height;
        }

        @Override
        public Pixel next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            if (next > 0 && next % BATCH == 0) {
                batch = evaluate(next);
            }
            Pixel pixel = new Pixel(next, batch, queries[next % BATCH]);
            next++;
            return pixel;
        }

        private Predictions evaluate(int first) {
            progress.accept(first);
            int d = model.dimension();
            int pixels = Math.min(BATCH, width * height - first);
            double[] centres = new double[pixels * d];
            int xAxis = xAxis();
            int count = 0;
            Coordinate centre = new Coordinate(0, y(first / width));
            // In this order, neighbouring queries follow one another, which the model answers fastest.
            for (int pixel = 0, i = first % width; pixel < pixels; pixel++, i++) {
                if (i == width) {
                    i = 0;
                    centre.y = y((first + pixel) / width);
                }
                centre.x = x(i);
                if (inside.test(centre)) {
                    centres[count * d + xAxis] = centre.x;
                    if (d == 2) {
                        centres[count * d + 1 - xAxis] = centre.y;
                    }
                    queries[pixel] = count++;
                } else {
                    queries[pixel] = OUTSIDE;
                }
            }
            return model.evaluate(count == pixels ? centres : Arrays.copyOf(centres, count * d));
        }
    }
}
