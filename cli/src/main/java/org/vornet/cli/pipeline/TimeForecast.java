package org.vornet.cli.pipeline;

import java.util.Locale;
import org.vornet.cli.terminal.EnumNames;
import org.vornet.cli.terminal.Messages;
import org.vornet.cli.terminal.Terminal;
import org.vornet.model.Strategy;
import org.vornet.model.VoronoiModel;

/** A rough forecast of how long the strategies that evaluate every neuron will take. */
public final class TimeForecast {
    /** Products per second and thread, to an order of magnitude. */
    private static final double NETWORK_RATE = 5e8;

    private static final double SWEEP_RATE = 1e10;
    private static final double LONG_SECONDS = 1800;

    private TimeForecast() {}

    /** Returns the seconds that one query takes on one thread, or 0 under a strategy that is not quadratic. */
    public static double secondsPerQuery(VoronoiModel model) {
        return secondsPerQuery(model, model.strategy());
    }

    /** Does what {@link #secondsPerQuery(VoronoiModel)} does for a model's samples under another strategy. */
    public static double secondsPerQuery(VoronoiModel model, Strategy strategy) {
        if (strategy != Strategy.NETWORK && strategy != Strategy.SWEEP) {
            return 0;
        }
        double sites = model.distinctSites();
        double products = sites * (sites - 1) * (model.dimension() + 1);
        return products / (strategy == Strategy.NETWORK ? NETWORK_RATE : SWEEP_RATE);
    }

    /** Warns, and returns true, if that many queries would take half an hour or more on one thread. */
    public static boolean warnIfLong(Terminal terminal, VoronoiModel model, long queries) {
        double seconds = secondsPerQuery(model) * queries;
        if (seconds >= LONG_SECONDS) {
            terminal.warn(String.format(
                    Locale.ROOT,
                    "%s evaluates every neuron for every query: with %d sites, %s may take hours (roughly %.1f hours"
                            + " of processor time); --strategy tree gives the same answers far sooner",
                    EnumNames.of(model.strategy()),
                    model.distinctSites(),
                    Messages.count(queries, "query", "queries"),
                    seconds / 3600));
        }
        return seconds >= LONG_SECONDS;
    }
}
