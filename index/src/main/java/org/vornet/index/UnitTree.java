package org.vornet.index;

import java.util.Arrays;
import org.vornet.core.Measure;
import org.vornet.core.Points;
import org.vornet.runtime.Scratch;
import org.vornet.runtime.Workspace;
import org.vornet.runtime.search.Collector;
import org.vornet.runtime.search.Coordinates;
import org.vornet.runtime.search.Engine;
import org.vornet.runtime.search.Limit;

/**
 * The tree under cosines and inner products. Sites and queries are mapped to unit vectors with one more axis, whose straight
 * distances are in the measure's order. The tree over those only proposes sites: the collector measures them as they were given.
 *
 * <p>A query x becomes (x / |x|, 0). Under cosines so does a site, and the squared distance is twice the key. Under inner products
 * a site s is divided by a power of two M that no length passes, and the last axis makes up its length to 1. The squared distance
 * is then 2 + 2 key / (|x| M).
 *
 * <p><b>The bound.</b> With u = 2^-53, a computed length errs by a share (d / 2 + 2) u, so a unit vector by e = (d / 2 + 3) u, and
 * the square of the last axis by (d + 3) u. Between points at most 2 apart, that moves a squared distance by at most 8e + (d + 3) u,
 * and its rounding adds 4 (d + 3) u. Turning a key into a square errs by 4e more wherever the result is at most 4. That is under
 * 11 (d + 5) u, and {@link #ERROR} is 16u, which also covers the higher orders and all underflow.
 */
final class UnitTree implements Engine {
    private static final double ERROR = 0x1p-49;
    private static final Scratch<Proposals> PROPOSALS = new Scratch<>(Proposals::new);

    private final Coordinates sites;
    private final int[] order;
    private final Nodes nodes;
    private final Limit unlimited;

    /** The exponent of M. */
    private final int exponent;

    UnitTree(Coordinates sites, int[] indices, Measure measure, int threads) {
        if (!fits(sites.dimension, indices.length)) {
            throw new IllegalArgumentException(
                    indices.length + " sites are too many for the tree under this metric: use the scan");
        }
        this.sites = sites;
        int d = sites.dimension;
        double[] site = new double[d + 1];
        int largest = Double.MIN_EXPONENT;
        for (int index : indices) {
            sites.site(index, site);
            int power = exponentOf(site, d);
            largest = Math.max(largest, power + Math.getExponent(Math.sqrt(scale(site, d, power))) + 2);
        }
        exponent = largest;
        double[] mapped = new double[indices.length * (d + 1)];
        for (int i = 0; i < indices.length; i++) {
            sites.site(indices[i], site);
            if (measure == Measure.COSINE) {
                normalize(site, d, exponentOf(site, d));
            } else {
                site[d] = Math.sqrt(1 - scale(site, d, exponent));
            }
            System.arraycopy(site, 0, mapped, i * (d + 1), d + 1);
        }
        order = new int[indices.length];
        Arrays.setAll(order, i -> i);
        nodes = KdTree.nodes(new Coordinates(mapped, d + 1), order, threads);
        Arrays.setAll(order, place -> indices[nodes.order[place]]);
        unlimited = new Limit(Measure.EUCLIDEAN, d + 1, Double.POSITIVE_INFINITY);
    }

    /** Returns whether one array holds so many sites with their further axis. */
    static boolean fits(int dimension, int size) {
        return size * (dimension + 1L) <= Points.MAX_COORDINATES;
    }

    /** Returns the exponent of the largest of the first d coordinates. */
    private static int exponentOf(double[] point, int d) {
        int largest = Double.MIN_EXPONENT;
        for (int axis = 0; axis < d; axis++) {
            largest = Math.max(largest, Math.getExponent(point[axis]));
        }
        return largest;
    }

    /** Divides them by a power of two, and returns the sum of their squares. */
    private static double scale(double[] point, int d, int power) {
        double square = 0;
        for (int axis = 0; axis < d; axis++) {
            point[axis] = Math.scalb(point[axis], -power);
            square += point[axis] * point[axis];
        }
        return square;
    }

    /** Makes them a unit vector unless all are 0, and returns their length in units of a power of two. */
    private static double normalize(double[] point, int d, int power) {
        double length = Math.sqrt(scale(point, d, power));
        for (int axis = 0; length > 0 && axis < d; axis++) {
            point[axis] /= length;
        }
        return length;
    }

    @Override
    public int[] order() {
        return order;
    }

    @Override
    public void site(int place, double[] into) {
        sites.site(order[place], into);
    }

    @Override
    public void search(Collector collector) {
        Proposals proposals = collector.workspace.get(PROPOSALS);
        proposals.start(this, collector);
        Walk.climb(nodes, nodes.locate(proposals.query, 0), proposals);
    }

    /** Collects among the unit vectors on behalf of another collector. */
    private static final class Proposals extends Collector {
        private Collector client = this;
        private double length;
        private int power;

        Proposals(Workspace workspace) {
            super(workspace);
        }

        void start(UnitTree tree, Collector client) {
            this.client = client;
            prepare(tree, tree.unlimited, ALL);
            int d = client.query.length;
            System.arraycopy(client.query, 0, query, 0, d);
            query[d] = 0;
            int own = exponentOf(query, d);
            length = normalize(query, d, own);
            power = own + tree.exponent;
            follow();
        }

        @Override
        protected void take(int place, double key) {
            client.offer(place);
            follow();
        }

        /** The key is scaled before it is divided, so that the quotient underflows only where it is too small to matter. */
        private void follow() {
            double half = client.limit().measure == Measure.COSINE
                    ? client.bound
                    : length == 0 ? Double.POSITIVE_INFINITY : 1 + Math.scalb(client.bound, -power) / length;
            bound = Math.max(0, 2 * half) + (query.length + 4) * ERROR;
        }
    }
}
