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
        if (model.dimension() == 1 || model.scale() != Scale.NONE) {
            return sites;
        }
        int x = xAxis(model);
        double pole = model.metric() == Metric.SPHERE ? 90 : Double.MAX_VALUE;
        double[] lower = {sites.lower(x), Math.max(-pole, sites.lower(1 - x))};
        double[] upper = {sites.upper(x), Math.min(pole, sites.upper(1 - x))};
        double dx = (upper[0] - lower[0]) / width;
        double dy = (upper[1] - lower[1]) / height;
        int axis = dx < dy ? 0 : 1;
        double growth = Math.abs(dx - dy) * (axis == 0 ? width : height) / 2;
        double limit = axis == 0 ? Double.MAX_VALUE : pole;
        if (lower[axis] - growth >= -limit && upper[axis] + growth <= limit) {
            lower[axis] -= growth;
            upper[axis] += growth;
        }
        return Clip.box(lower, upper);
    }
}
