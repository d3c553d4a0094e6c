package org.vornet.io.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.io.json.Json;

/**
 * What a file says of the reference system of its points.
 *
 * @param code the authority and its number, as in EPSG:25832, or null if the file names none
 * @param isGeographic whether x and y are said to be a longitude and a latitude, if only by the format's default
 */
public record ReferenceSystem(@Nullable String code, boolean isGeographic) {
    public static final ReferenceSystem UNKNOWN = new ReferenceSystem(null, false);

    /** Of a format whose points are degrees unless the file says otherwise. */
    public static final ReferenceSystem DEGREES = new ReferenceSystem(null, true);

    /** Reads a name such as EPSG:25832, urn:ogc:def:crs:EPSG::25832, OGC's address for it, or SRID=25832. */
    public static ReferenceSystem named(String name) {
        String upper = name.toUpperCase(Locale.ROOT);
        if (upper.endsWith("CRS84") || upper.endsWith("CRS84H")) {
            return named("EPSG:4326");
        }
        Matcher parts = Pattern.compile("(EPSG|ESRI|SRID)(?:[:/][\\d.]*)?[:/=]([1-9]\\d{0,8})$")
                .matcher(upper);
        if (!parts.find()) {
            return UNKNOWN;
        }
        int number = Integer.parseInt(parts.group(2));
        // EPSG's geographic systems began as the 4000s. These three are today's in the USA, Japan and Australia.
        boolean isGeographic = number / 1000 == 4 || number == 6318 || number == 6668 || number == 7844;
        return new ReferenceSystem(parts.group(1).replace("SRID", "EPSG") + ":" + number, isGeographic);
    }

    /** Reads what {@link Json} made of a name, of PROJJSON, or of the member "crs" that GeoJSON had before RFC 7946. */
    public static ReferenceSystem of(@Nullable Object json) {
        if (json instanceof String name) {
            return named(name);
        }
        if (Json.member(json, "properties") != null) {
            Object name = Json.member(json, "properties", "name");
            return of(name != null ? name : "EPSG:" + Json.member(json, "properties", "code"));
        }
        String code = named(Json.member(json, "id", "authority") + ":" + Json.member(json, "id", "code")).code;
        return new ReferenceSystem(code, "GeographicCRS".equals(Json.member(json, "type")));
    }
}
