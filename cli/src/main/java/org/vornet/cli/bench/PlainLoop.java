package org.vornet.cli.bench;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.vornet.core.Distances;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/**
 * The baseline: what a program would do without a library. It measures every site in doubles, on one thread, and keeps the k
 * nearest or those within a radius. It is not exact, and makes no value.
 */
final class PlainLoop {
    private static final double EARTH_KM = 6371.0088;

    private final VoronoiModel model;
    private final boolean isEuclidean;
    private final boolean isCosine;
    private final double[] sites;
    private final double[] x;

    /** The greatest key that counts, where a key is the squared distance, or minus a product. */
    private final double reach;

    /** The least keys so far and their sites, ascending. They are not kept where all sites in reach are wanted. */
    private final double[] keys;

    private final int[] nearest;

    PlainLoop(VoronoiModel model, int k, @Nullable Double radius) {
        this.model = model;
        isEuclidean = model.metric() == Metric.EUCLIDEAN;
        isCosine = model.metric() == Metric.COSINE;
        x = new double[model.metric() == Metric.SPHERE ? 3 : model.dimension()];
        double[] all = new double[Math.multiplyExact(model.size(), x.length)];
        int length = 0;
        for (int row = 0; row < model.size(); row++) {
            if (model.contains(row)) {
                map(model.site(row));
                System.arraycopy(x, 0, all, length, x.length);
                length += x.length;
            }
        }
        sites = length == all.length ? all : Arrays.copyOf(all, length);
        reach = radius == null ? Double.POSITIVE_INFINITY : key(radius);
        keys = new double[k == VoronoiModel.ALL ? 0 : Math.min(k, model.size())];
        nearest = new int[k == VoronoiModel.ALL ? model.size() : keys.length];
    }

    private double key(double distance) {
        if (model.metric() == Metric.SPHERE) {
            return -Math.cos(Math.min(Math.PI, distance / EARTH_KM));
        }
        return isEuclidean ? distance * distance : isCosine ? distance - 1 : distance;
    }

    /** Scales a point, or makes it a unit vector, into {@link #x}. */
    private void map(double[] point) {
        if (model.metric() == Metric.SPHERE) {
            double latitude = Math.toRadians(point[0]);
            x[0] = Math.cos(latitude) * Math.cos(Math.toRadians(point[1]));
            x[1] = Math.cos(latitude) * Math.sin(Math.toRadians(point[1]));
            x[2] = Math.sin(latitude);
            return;
        }
        if (!isCosine && model.scale() == Scale.NONE) {
            System.arraycopy(point, 0, x, 0, x.length);
            return;
        }
        double length = isCosine ? Distances.between(new double[x.length], 0, point) : 1;
        for (int axis = 0; axis < x.length; axis++) {
            x[axis] = (point[axis] - model.axisOffset(axis)) / model.axisDivisor(axis) / length;
        }
    }

    /** Answers a query, and returns how many sites it found. */
    int search(double[] query) {
        map(query);
        int found = 0;
        double bound = reach;
        for (int site = 0, at = 0; at < sites.length; site++, at += x.length) {
            double key = isEuclidean ? squaredDistance(at) : -product(at);
            if (key <= bound && keys.length == 0) {
                nearest[found++] = site;
            } else if (key <= bound && (found < keys.length || key < bound)) {
                found = Math.min(found + 1, keys.length);
                insert(found - 1, key, site);
                bound = found < keys.length ? reach : keys[found - 1];
            }
        }
        return found;
    }

    /** Returns one of the sites that the last search found, counted among those that take part. */
    int found(int place) {
        return nearest[place];
    }

    private double squaredDistance(int at) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            double difference = sites[at + axis] - x[axis];
            sum += difference * difference;
        }
        return sum;
    }

    private double product(int at) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += sites[at + axis] * x[axis];
        }
        return sum;
    }

    private void insert(int last, double key, int site) {
        int place = last;
        for (; place > 0 && keys[place - 1] > key; place--) {
            keys[place] = keys[place - 1];
            nearest[place] = nearest[place - 1];
        }
        keys[place] = key;
        nearest[place] = site;
    }
}
