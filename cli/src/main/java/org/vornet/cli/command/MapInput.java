package org.vornet.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vornet.cli.input.GeographicAxes;
import org.vornet.cli.terminal.Terminal;
import org.vornet.geometry.Clip;
import org.vornet.io.geojson.ClipReader;
import org.vornet.io.table.ReferenceSystem;
import org.vornet.model.Metric;
import org.vornet.model.VoronoiModel;

/**
 * The samples and the clip of a command that works on a map, once they are known to fit each other.
 *
 * @param model off the sphere, its first axis runs east
 * @param clip null if none was given
 * @param isTurned whether the axes were exchanged for that, since the samples name the northward one first
 */
record MapInput(VoronoiModel model, @Nullable Clip clip, boolean isTurned) {
    /** Reads the samples, for what {@link ClipOption#read} gave. */
    static MapInput of(ModelOptions options, Path samples, ClipOption domain, ClipReader.@Nullable Contents read)
            throws IOException {
        Terminal terminal = options.terminal();
        VoronoiModel given = domain.crs.applyTo(options.model(samples), terminal);
        boolean isTurned = given.metric() == Metric.EUCLIDEAN && GeographicAxes.isNorthFirst(given.axisNames());
        VoronoiModel model = isTurned ? turned(given, samples) : given;
        if (read == null) {
            return new MapInput(model, null, isTurned);
        }
        compareSystems(terminal, model, read, String.valueOf(domain.given));
        boolean mayBeInGivenOrder = isTurned && read.parts().isEmpty();
        return new MapInput(model, ClipOrder.settle(terminal, read.union(), model, mayBeInGivenOrder), isTurned);
    }

    /** Returns the clip, or else the box around the sites. */
    Clip clipOrDefault() {
        return clip != null ? clip : Clip.around(model);
    }

    private static VoronoiModel turned(VoronoiModel model, Path samples) {
        double[] sites = new double[2 * model.size()];
        Arrays.fill(sites, Double.NaN);
        for (int row = 0; row < model.size(); row++) {
            if (model.contains(row)) {
                sites[2 * row] = model.site(row)[1];
                sites[2 * row + 1] = model.site(row)[0];
            }
        }
        VoronoiModel turned = model.toBuilder(sites)
                .skipInvalidSites(true)
                .axisNames(List.of(model.axisNames().get(1), model.axisNames().get(0)))
                .fit();
        if (turned.axisDivisor(0) != model.axisDivisor(1) || turned.axisDivisor(1) != model.axisDivisor(0)) {
            throw new IllegalArgumentException(samples + " has its northward axis first, and a scale that was measured"
                    + " on other rows than it has now, so it cannot be turned north up; fit the samples again");
        }
        return turned;
    }

    /** Geographic systems differ by metres, or some hundred, and all others by any amount. */
    private static void compareSystems(Terminal terminal, VoronoiModel model, ClipReader.Contents clip, String file) {
        ReferenceSystem own = ReferenceSystem.declaredBy(model);
        ReferenceSystem other = clip.system();
        String advice = ". Vornet does not reproject; ogr2ogr -t_srs does";
        if (own.code() != null && other.code() != null && !own.code().equals(other.code())) {
            String message = "the samples are in " + own.code() + ", but " + file + " is in " + other.code() + advice;
            if (!own.isGeographic() || !other.isGeographic()) {
                throw new IllegalArgumentException(message);
            }
            terminal.warn(message);
        } else if ((own.code() == null) != (other.code() == null)
                && !clip.parts().isEmpty()
                && ClipOrder.isFarFromSites(clip.union(), model)) {
            terminal.warn(file + " lies far from all samples. They declare " + describe(own) + ", and it declares "
                    + describe(other) + advice);
        }
    }

    private static String describe(ReferenceSystem system) {
        String code = system.code();
        return code != null ? code : "no reference system" + (system.isGeographic() ? ", which means EPSG:4326" : "");
    }
}
