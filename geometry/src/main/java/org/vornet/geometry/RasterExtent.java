package org.vornet.geometry;

import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/** The box that a raster covers when it is given none. */
final class RasterExtent {
    private RasterExtent() {}

    static int xAxis(VoronoiModel model) {
        return model.metric() == Metric.SPHERE ? 1 : 0;
    }

    static Clip around(VoronoiModel model, int width, int height) {
        Clip sites = Clip.around(model);
        if (model.dimension() == 1) {
            return sites;
        }
        int x = xAxis(model);
        double[] lower = {sites.lower(x), sites.lower(1 - x)};
        double[] upper = {sites.upper(x), sites.upper(1 - x)};
        double dx = (upper[0] - lower[0]) / width;
        double dy = (upper[1] - lower[1]) / height;
        int side = dx < dy ? 0 : 1;
        double growth = Math.abs(dx - dy) * (side == 0 ? width : height) / 2;
        AxisLimits limits = AxisLimits.of(model, side == 0 ? x : 1 - x, lower[side], upper[side]);
        // What one end has no room for goes to the other.
        double low = lower[side] - growth - Math.max(0, upper[side] + growth - limits.highest());
        double high = upper[side] + growth + Math.max(0, limits.lowest() - (lower[side] - growth));
        if (model.scale() == Scale.NONE && (low >= limits.lowest() || high <= limits.highest())) {
            lower[side] = Math.max(low, limits.lowest());
            upper[side] = Math.min(high, limits.highest());
        }
        return Clip.box(lower, upper);
    }
}
