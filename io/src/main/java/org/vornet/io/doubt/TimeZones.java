package org.vornet.io.doubt;

import org.jspecify.annotations.Nullable;
import org.vornet.io.cell.Zoning;

/** Times without a zone, which are taken as UTC, beside times that have one. */
final class TimeZones {
    private static final String WITHOUT = " have no time zone and are taken as UTC, but ";

    private TimeZones() {}

    static @Nullable String doubt(Survey file) {
        return file.zonings.contains(Zoning.LOCAL) && file.zonings.contains(Zoning.ZONED)
                ? file.file + ": some times" + WITHOUT + "others state theirs; --time-zone names the zone of the first"
                : null;
    }

    static @Nullable String doubt(Survey samples, Survey queries) {
        if (hasOnly(queries, Zoning.LOCAL) && hasOnly(samples, Zoning.ZONED)) {
            return queries.file + ": the times" + WITHOUT + "the samples state theirs; --time-zone names it, as in"
                    + " --time-zone queries=Europe/Paris or queries=UTC";
        }
        if (hasOnly(samples, Zoning.LOCAL) && hasOnly(queries, Zoning.ZONED)) {
            return samples.file + ": the times" + WITHOUT + "the queries state theirs; --time-zone names it when the"
                    + " samples are read, as in --time-zone samples=Europe/Paris or samples=UTC";
        }
        return null;
    }

    private static boolean hasOnly(Survey file, Zoning zoning) {
        return file.zonings.contains(zoning) && doubt(file) == null;
    }
}
