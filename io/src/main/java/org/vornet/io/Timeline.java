package org.vornet.io;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.vornet.core.Decimals;
import org.vornet.io.cell.Numerals;
import org.vornet.io.column.ExactValues;
import org.vornet.model.Metric;
import org.vornet.model.Scale;
import org.vornet.model.VoronoiModel;

/**
 * A model whose only axis is time, made exact to the digits that were given.
 *
 * <p>As doubles, seconds since 1970 hold no tenth of a second exactly, and no nanosecond at all. A timeline's model has the
 * same rows, values and options, but its coordinates count <em>ticks</em> from the middle of the samples, and those are whole
 * numbers. {@link Queries#countIn} reads queries in ticks. Whole numbers from 2^53 on, such as nanoseconds since 1970, have a
 * timeline too.
 */
public final class Timeline {
    /** In a model's metadata: what {@link ExactValues#residuals} gave for its sites. */
    static final String RESIDUALS = "residuals";

    private static final long BILLION = 1_000_000_000;

    /** Below this, doubles are at most a quarter apart, so there is one between any whole number and the next half. */
    private static final double MAX_TICKS = 0x1p51;

    private final boolean areTimes;
    private final Consumer<String> warnings;
    private final long origin;

    /** The ticks in a second: a power of ten. */
    private final long rate;

    /** The ticks that the model's scale makes a distance of 1. */
    private final BigDecimal ticksPerDistance;

    /** No site is more ticks than this from the origin. */
    private final double reach;

    private final VoronoiModel model;
    private volatile boolean isRoundingTold;

    private Timeline(VoronoiModel given, Consumer<String> warnings) {
        this.areTimes = given.metadata().containsKey(Schema.DATE_AXES);
        this.warnings = warnings;
        double[] sites = new double[given.size()];
        for (int row = 0; row < sites.length; row++) {
            sites[row] = given.site(row)[0];
        }
        ExactValues exact = ExactValues.of(sites, given.metadata().getOrDefault(RESIDUALS, ""), areTimes);
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        long needed = 1;
        for (int row = 0; row < sites.length; row++) {
            if (exact.has(row)) {
                low = Math.min(low, sites[row]);
                high = Math.max(high, sites[row]);
                while (exact.nanos(row) % (BILLION / needed) != 0) {
                    needed *= 10;
                }
            }
        }
        // A round origin keeps round times exact over a longer span.
        double middle = low / 2 + high / 2;
        origin = (long) middle - (areTimes ? 0 : (long) middle % BILLION);
        double span = Math.max(high - (double) origin, (double) origin - low)
                + Math.max(1, 2 * Math.ulp(Math.max(high, -low)));
        while (areTimes && needed < BILLION && span * 10 * (double) needed < MAX_TICKS) {
            needed *= 10;
        }
        rate = needed;
        reach = span * (double) rate;
        ticksPerDistance = decimal(given.axisDivisor(0)).multiply(BigDecimal.valueOf(rate));
        model = given.toBuilder(ticks(sites, exact))
                .skipInvalidSites(true)
                .metadata(Map.of())
                .scale(Scale.NONE)
                .maxDistance(fromDistance(given.maxDistance()))
                .fit();
    }

    /**
     * Returns the timeline of a model that {@link Samples#builder} began, loaded or not, if it has one.
     *
     * @param warnings is told once if the times span more ticks than a double counts, which is 208 days of nanoseconds
     */
    public static Optional<Timeline> of(VoronoiModel model, Consumer<String> warnings) {
        return existsFor(model.dimension(), model.metadata()) && model.metric() == Metric.EUCLIDEAN && model.count() > 0
                ? Optional.of(new Timeline(model, warnings))
                : Optional.empty();
    }

    static boolean existsFor(int dimension, Map<String, String> metadata) {
        return dimension == 1 && metadata.containsKey(RESIDUALS);
    }

    /** Returns the model whose coordinates and distances are ticks. */
    public VoronoiModel model() {
        return model;
    }

    /** Turns ticks into the distance of the original model: seconds, unless it has a scale. */
    public double toDistance(double ticks) {
        return ticks / ticksPerDistance.doubleValue();
    }

    /** Turns a distance of the original model, taken as the shortest decimal that spells it, into the most ticks within it. */
    public double fromDistance(double distance) {
        if (!Double.isFinite(distance)) {
            return distance;
        }
        BigDecimal exact = decimal(distance).multiply(ticksPerDistance);
        double ticks = nearestDouble(exact);
        return new BigDecimal(ticks).compareTo(exact) > 0 ? Math.nextDown(ticks) : ticks;
    }

    /** Returns coordinates in ticks, from their exact values where there are some. */
    double[] ticks(double[] coordinates, ExactValues exact) {
        double[] ticks = new double[coordinates.length];
        for (int row = 0; row < ticks.length; row++) {
            double x = coordinates[row];
            if (!Double.isFinite(x)) {
                ticks[row] = x;
            } else if (exact.has(row)) {
                ticks[row] = ticks(exact.whole(row), exact.nanos(row));
            } else {
                ticks[row] = areTimes && x == Math.rint(x) && Math.abs(x) < MAX_TICKS
                        ? ticks((long) x, 0)
                        : ticks(areTimes ? decimal(x) : new BigDecimal(x));
            }
        }
        return ticks;
    }

    private double ticks(long whole, int nanos) {
        long nanosPerTick = BILLION / rate;
        if (nanos % nanosPerTick != 0 || Math.abs((double) whole - (double) origin) * (double) rate >= 0x1p62) {
            return ticks(BigDecimal.valueOf(nanos, 9).add(BigDecimal.valueOf(whole)));
        }
        long exact = (whole - origin) * rate + nanos / nanosPerTick;
        double ticks = (double) exact;
        if ((long) ticks != exact) {
            warnOfRounding(ticks);
        }
        return ticks;
    }

    /**
     * Sites are whole, so every boundary between cells is a multiple of one half. A query that is rounded stays in its cell,
     * and keeps its order of sites, as long as it is not rounded onto such a multiple.
     */
    private double ticks(BigDecimal value) {
        BigDecimal exact = value.subtract(BigDecimal.valueOf(origin)).multiply(BigDecimal.valueOf(rate));
        double ticks = nearestDouble(exact);
        int side = exact.compareTo(new BigDecimal(ticks));
        if (side != 0 && Math.abs(ticks) >= MAX_TICKS) {
            warnOfRounding(ticks);
        } else if (side != 0 && 2 * ticks == Math.rint(2 * ticks)) {
            return side > 0 ? Math.nextUp(ticks) : Math.nextDown(ticks);
        }
        return ticks;
    }

    /** Beyond all sites, rounding changes no order. */
    private void warnOfRounding(double ticks) {
        if (Math.abs(ticks) <= reach && !isRoundingTold) {
            isRoundingTold = true;
            warnings.accept(
                    "the " + (areTimes ? "times" : "numbers") + " span too much to keep all their digits, and are"
                            + " rounded to steps of up to " + Decimals.toString(Math.ulp(reach) / (double) rate)
                            + (areTimes ? " seconds" : "") + "; split the samples into shorter spans to keep them");
        }
    }

    private static BigDecimal decimal(double number) {
        return new BigDecimal(Decimals.toString(number));
    }

    /** {@link BigDecimal#doubleValue} is not always the nearest on JDK 17. */
    private static double nearestDouble(BigDecimal number) {
        return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, Numerals.value(number.toString())));
    }
}
