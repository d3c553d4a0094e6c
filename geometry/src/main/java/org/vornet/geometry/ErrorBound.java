package org.vornet.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.vornet.core.Distances;
import org.vornet.geometry.triangulation.ConvexHull;
import org.vornet.model.VoronoiModel;

/**
 * The paper's error theorem for one model, one domain and one Lipschitz constant L: if |f(x) - f(x_k)| is at most L |x
 * - x_k|, then the root-mean-square error over the domain is at most L sqrt(sum over the cells of the integral of |x -
 * x_k|^2), by the uniform measure of total 1.
 *
 * <p>On a line and in the plane the figures are closed forms, evaluated in doubles on the {@link Cells}. In more
 * dimensions they are {@link #isEstimate estimates}. Lengths, L's among them, are the model's distances, so they are
 * scaled if the model is. Instances are immutable.
 */
public final class ErrorBound {
    /** How many random points an estimate uses, unless told otherwise. */
    public static final int DEFAULT_DRAWS = 100_000;

    /** The most random points that an estimate may use. */
    public static final int MAX_DRAWS = 100_000_000;

    private final double lipschitz;
    private final Figures figures;

    /** What the geometry gives, before L comes in. The point is in the samples' units. */
    record Figures(double rmsDistance, double standardError, double diameter, double farthest, List<Double> point) {}

    private ErrorBound(double lipschitz, Figures figures) {
        this.lipschitz = lipschitz;
        this.figures = figures;
    }

    /**
     * Finds the bound, with {@link #DEFAULT_DRAWS} and the seed 0 if it must be estimated.
     *
     * @throws IllegalArgumentException as {@link #of(VoronoiModel, Clip, double, int, long)} does
     */
    public static ErrorBound of(VoronoiModel model, Clip clip, double lipschitz) {
        return of(model, clip, lipschitz, DEFAULT_DRAWS, 0);
    }

    /**
     * Finds the bound. The number of random points and their seed matter only above two dimensions.
     *
     * @throws IllegalArgumentException if L is negative or not finite, the draws are not 2 to {@link #MAX_DRAWS}, the
     *     model has no sample, another metric than the Euclidean, a maximum distance or k above 1, the clip has another dimension, or a distance
     *     within it is too large for a double
     */
    public static ErrorBound of(VoronoiModel model, Clip clip, double lipschitz, int draws, long seed) {
        if (!Double.isFinite(lipschitz) || lipschitz < 0) {
            throw new IllegalArgumentException("the Lipschitz constant must be finite and 0 or more, not " + lipschitz);
        }
        if (draws < 2 || draws > MAX_DRAWS) {
            throw new IllegalArgumentException("the draws must number 2 to " + MAX_DRAWS + ", not " + draws);
        }
        ScaledSites sites = new ScaledSites(model, clip, "the bound");
        Figures figures = model.dimension() > 2
                ? new MonteCarlo(sites, seed).estimate(draws)
                : closedForm(new Cells(model, clip, sites), sites);
        if (!Double.isFinite(figures.farthest()) || !Double.isFinite(figures.diameter())) {
            throw new IllegalArgumentException("distances in the clip exceed the largest double: use a smaller clip");
        }
        return new ErrorBound(lipschitz, figures);
    }

    /** Returns the theorem's bound on the L2 error. */
    public double l2Bound() {
        return lipschitz * figures.rmsDistance();
    }

    /**
     * Returns whether the figures come from random points. The bound then has a standard error, and the diameter and
     * the worst point are the best that a search found: the true lengths are at least as large.
     */
    public boolean isEstimate() {
        return figures.point().size() > 2;
    }

    /** Returns the standard error of an estimated {@link #l2Bound}, or 0 for a closed form. */
    public double standardError() {
        return lipschitz * figures.standardError();
    }

    /**
     * Returns the corollary's delta, the largest diameter of a cell within the domain. If every site lies in the
     * domain, L times this is a bound too.
     */
    public double maxDiameter() {
        return figures.diameter();
    }

    /** Returns a point of the domain that is farthest from its nearest site, in the samples' units. */
    public double[] worstPoint() {
        return figures.point().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns the distance from the {@link #worstPoint} to its nearest site. L times this bounds the maximum error. */
    public double worstDistance() {
        return figures.farthest();
    }

    /** The distance to a site is convex, so it is greatest at a corner. Squares are taken in units of that distance. */
    private static Figures closedForm(Cells cells, ScaledSites sites) {
        int d = cells.clip().dimension();
        double farthest = 0;
        Coordinate worst = new Coordinate();
        double diameter = 0;
        double meanSquare = 0;
        for (int point = 0; point < sites.points().size(); point++) {
            int row = sites.row(point);
            Geometry shape = cells.lowestRow(row) == row ? cells.shape(row) : null;
            if (shape == null || shape.isEmpty()) {
                continue;
            }
            double[] site = sites.points().get(point);
            List<Coordinate> hull = ConvexHull.of(new ArrayList<>(Arrays.asList(shape.getCoordinates())));
            for (Coordinate corner : hull) {
                double distance = Distances.between(scale(sites, corner), 0, site);
                if (distance > farthest) {
                    meanSquare *= (farthest / distance) * (farthest / distance);
                    farthest = distance;
                    worst = corner;
                }
            }
            double unit = farthest;
            meanSquare += cells.integral(shape, corners -> meanSquare(sites, site, unit, corners));
            diameter = Math.max(
                    diameter,
                    ConvexHull.diameter(hull, (a, b) -> Distances.between(scale(sites, a), 0, scale(sites, b))));
        }
        List<Double> point = List.of(worst.x, worst.y).subList(0, d);
        return new Figures(farthest * Math.sqrt(meanSquare), 0, diameter, farthest, point);
    }

    /** Over a simplex with m corners v_i, the mean of |v|^2 is (sum |v_i|^2 + |sum v_i|^2) / (m (m + 1)). */
    private static double meanSquare(ScaledSites sites, double[] site, double unit, Coordinate[] corners) {
        double total = 0;
        for (int axis = 0; axis < site.length; axis++) {
            double sum = 0;
            for (Coordinate corner : corners) {
                double v = (sites.scale(axis, corner.getOrdinate(axis)) - site[axis]) / unit;
                total += v * v;
                sum += v;
            }
            total += sum * sum;
        }
        return total / (corners.length * (corners.length + 1));
    }

    private static double[] scale(ScaledSites sites, Coordinate point) {
        return sites.box().dimension() == 1 ? sites.scaleAll(point.x) : sites.scaleAll(point.x, point.y);
    }
}
