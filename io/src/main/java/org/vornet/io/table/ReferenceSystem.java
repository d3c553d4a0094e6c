package org.vornet.io.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vornet.io.json.Json;
import org.vornet.model.VoronoiModel;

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

    /** In a model's metadata: the {@link #code} of its samples' system. */
    public static final String METADATA_KEY = "crs";

    /** Runs of codes that hold every geographic system of EPSG's registry, version 10.076, and no projected one. */
    private static final String GEOGRAPHIC = """
            3819-3824 3888-3889 3906 4001-4025 4027-4036 4040-4047 4052-4055 4074-4081 4120-4216 4218-4388 4463-4466
            4469-4470 4472 4475-4483 4490 4555-4558 4600-4646 4657-4765 4801-4811 4813-4821 4823-4824 4883-5013 5132
            5228-5233 5245-5246 5251-5252 5263-5264 5323-5324 5340-5342 5353-5354 5359-5360 5364-5365 5370-5381
            5392-5393 5451 5464 5467 5488-5489 5524-5527 5545-5546 5560-5561 5592-5593 5681 5830 5885-5886 6134-6135
            6207 6310-6311 6318-6325 6364-6365 6667-6668 6705-6706 6782-6783 6881-6883 6892-6894 6979-6983 6986-6990
            7034-7042 7072-7073 7084-7088 7133-7139 7372-7373 7657-7686 7797-7798 7816 7843-7844 7880-7881 7885-7886
            7900-7931 8042-8043 8085-8086 8231-8255 8351 8399-8431 8449 8542-8545 8684-8685 8694-8818 8860-8902
            8906-8907 8916-8949 8972-9019 9053-9140 9147-9148 9152-9153 9183-9184 9248 9251 9253 9267 9293-9294 9299
            9308-9309 9332-9333 9364 9372 9379-9384 9403 9453 9469-9470 9474-9475 9546-9547 9695-9696 9701-9702 9739
            9754-9758 9763 9776-9784 9866 9871 9893 9939 9964 9969 9974 9989-9990 20033-20041""";

    /** Returns the system that a model's metadata names. */
    public static ReferenceSystem declaredBy(VoronoiModel model) {
        return named(model.metadata().getOrDefault(METADATA_KEY, ""));
    }

    /** Returns the number of an EPSG code, or 0 for any other. */
    public int epsg() {
        return code != null && code.startsWith("EPSG:") ? Integer.parseInt(code.substring(5)) : 0;
    }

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
        boolean isGeographic = false;
        for (String run : GEOGRAPHIC.split("\\s", -1)) {
            String[] ends = run.split("-", -1);
            isGeographic |= number >= Integer.parseInt(ends[0]) && number <= Integer.parseInt(ends[ends.length - 1]);
        }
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
