package org.vornet.cli.command;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vornet.cli.input.GeographicAxes;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.core.Decimals;
import org.vornet.geometry.Clip;
import org.vornet.io.Schema;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/** Tells the user which way round a clip's two axes were read, and warns where the other way is as likely meant. */
final class ClipOrder {
    private ClipOrder() {}

    /** Returns the clip's ends on each axis, in its own order and with the axes' names. */
    static String describe(Clip clip, VoronoiModel model, Schema schema) {
        List<String> sides = new ArrayList<>();
        for (int side = 0; side < clip.dimension(); side++) {
            int axis = model.metric() == Metric.SPHERE ? 1 - side : side;
            boolean isDates = schema.holdsDates(axis) && Math.max(-clip.lower(side), clip.upper(side)) < 1e12;
            String ends = isDates
                    ? Instant.ofEpochMilli(Math.round(clip.lower(side) * 1000)) + " to "
                            + Instant.ofEpochMilli(Math.round(clip.upper(side) * 1000))
                    : ends(clip, side);
            sides.add(model.axisNames().get(axis) + " " + ends);
        }
        return String.join(", ", sides);
    }

    /**
     * Warns if a clip that the user gave suits the sites better with its axes exchanged. On the sphere a clip has the
     * longitude first and the model the latitude, so there it is enough that it suits them as well.
     *
     * @param mayBeTurned whether the clip is a box for samples that name their northward axis first
     * @return the clip, or such a box with its axes exchanged if it holds samples only then
     */
    static Clip settle(Terminal terminal, Clip clip, VoronoiModel model, boolean mayBeTurned) {
        if (clip.dimension() != 2
                || model.dimension() != 2
                || (clip.lower(0) == clip.lower(1) && clip.upper(0) == clip.upper(1))) {
            return clip;
        }
        boolean isSphere = model.metric() == Metric.SPHERE;
        if (isSphere && Math.max(-clip.lower(0), clip.upper(0)) > 90) {
            return clip;
        }
        int east = isSphere ? 1 : 0;
        Overlap read = Overlap.of(clip, model, east);
        Overlap swapped = Overlap.of(clip, model, 1 - east);
        if (mayBeTurned && read.sites == 0 && swapped.sites > 0) {
            terminal.warn("--clip holds no sample with " + model.axisNames().get(0)
                    + " first, as in xmin,ymin,xmax,ymax," + " so it is read the other way round");
            return Clip.box(new double[] {clip.lower(1), clip.lower(0)}, new double[] {clip.upper(1), clip.upper(0)});
        }
        boolean isDoubtful = read.sites == 0
                ? swapped.sites > 0 || (isSphere && swapped.gap < read.gap)
                : isSphere && swapped.sites >= read.sites;
        if (isDoubtful
                || ((mayBeTurned || GeographicAxes.areDegrees(model.axisNames())) && swapped.sites > read.sites)) {
            String x = model.axisNames().get(east);
            String y = model.axisNames().get(1 - east);
            terminal.warn("--clip is read as " + x + " from " + ends(clip, 0) + " and " + y + " from " + ends(clip, 1)
                    + ", which holds " + Messages.count(read.sites, "sample", "samples")
                    + "; the other way round it would hold "
                    + swapped.sites + ". A clip has " + x + " first"
                    + (isSphere ? ", as in west,south,east,north" : ""));
        }
        return clip;
    }

    /** Returns whether every site is farther from a clip in the plane than that is long. */
    static boolean isFarFromSites(Clip clip, VoronoiModel model) {
        return model.dimension() == 2
                && Overlap.of(clip, model, model.metric() == Metric.SPHERE ? 1 : 0).gap
                        > Math.max(clip.upper(0) - clip.lower(0), clip.upper(1) - clip.lower(1));
    }

    private static String ends(Clip clip, int side) {
        return rounded(clip.lower(side)) + " to " + rounded(clip.upper(side));
    }

    /** Leaves out the last digits, which a margin fills with rounding noise. */
    private static String rounded(double end) {
        return Decimals.toString(new BigDecimal(end).round(new MathContext(14)).doubleValue());
    }

    /** How many sites lie in a clip's box, and how far from it the nearest is along either axis. */
    private record Overlap(int sites, double gap) {
        static Overlap of(Clip clip, VoronoiModel model, int firstAxis) {
            int sites = 0;
            double least = Double.POSITIVE_INFINITY;
            for (int row = 0; row < model.size(); row++) {
                if (model.contains(row)) {
                    double[] site = model.site(row);
                    double gap = Math.max(beyond(clip, 0, site[firstAxis]), beyond(clip, 1, site[1 - firstAxis]));
                    sites += gap <= 0 ? 1 : 0;
                    least = Math.min(least, gap);
                }
            }
            return new Overlap(sites, least);
        }

        private static double beyond(Clip clip, int side, double coordinate) {
            return Math.max(clip.lower(side) - coordinate, coordinate - clip.upper(side));
        }
    }
}
