package org.vornet.io.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column's name says that it holds, across spellings: lng, Longitude (deg), pickup_lon, decimalLongitude. */
public enum AxisRole {
    LATITUDE,
    LONGITUDE,
    DECLINATION,
    RIGHT_ASCENSION,
    X,
    Y,
    Z,
    NONE;

    /** Each pair has its northward axis first. */
    public static final List<List<AxisRole>> PAIRS =
            List.of(List.of(LATITUDE, LONGITUDE), List.of(DECLINATION, RIGHT_ASCENSION), List.of(Y, X));

    /** Words that say nothing about which axis a column is. */
    private static final Set<String> FILLERS = ColumnNames.setOf(
            "point coord coords coordinate geometry pos utm m deg degrees icrs j 2000 h hr hrs hour hours hms dms rad radians");

    private static final Set<String> LATITUDES =
            ColumnNames.setOf("lat lats latitudes latitud latitudine xlat ylat glat latdd intptlat breitengrad");
    private static final Set<String> LONGITUDES = ColumnNames.setOf(
            "lon lons long lng longitudes longitud longitudine xlon xlong glon londd longdd intptlon intptlong l\u00e4ngengrad");

    public static AxisRole of(String name) {
        List<String> words = ColumnNames.words(name);
        words.removeAll(FILLERS);
        for (String word : words) {
            if (LATITUDES.contains(word) || word.endsWith("latitude")) {
                return LATITUDE;
            }
            if (LONGITUDES.contains(word) || word.endsWith("longitude")) {
                return LONGITUDE;
            }
        }
        return switch (String.join("", words)) {
            case "dec", "de", "decl", "declination", "dej", "decj", "decdeg", "dedeg" -> DECLINATION;
            case "ra", "raj", "radeg", "rightascension" -> RIGHT_ASCENSION;
            case "x", "xcoord" -> X;
            case "y", "ycoord" -> Y;
            case "z", "zcoord" -> Z;
            default -> NONE;
        };
    }

    public boolean isNorthward() {
        return this == LATITUDE || this == DECLINATION || this == Y;
    }

    boolean isEastward() {
        return this == LONGITUDE || this == RIGHT_ASCENSION || this == X;
    }

    boolean isCartesian() {
        return this == X || this == Y || this == Z;
    }

    /** Returns the place of the one name with this role, or of several the one that is a single word, or -1. */
    int findIn(List<String> names) {
        List<Integer> found = new ArrayList<>();
        List<Integer> plain = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (of(names.get(i)) == this) {
                found.add(i);
                if (ColumnNames.words(names.get(i)).size() == 1) {
                    plain.add(i);
                }
            }
        }
        return found.size() == 1 ? found.get(0) : plain.size() == 1 ? plain.get(0) : -1;
    }

    /** Returns the places of the first pair among some names, the northward axis first, or null. */
    public static int @Nullable [] findPair(List<String> names, List<List<AxisRole>> pairs) {
        for (List<AxisRole> pair : pairs) {
            int north = pair.get(0).findIn(names);
            int east = north < 0 ? -1 : pair.get(1).findIn(names);
            if (east >= 0) {
                return new int[] {north, east};
            }
        }
        return null;
    }
}
