package org.vornet.model;

/** How distance is measured. */
public enum Metric {
    /** In a straight line, in the coordinates' own units. */
    EUCLIDEAN,
    /**
     * Along a great circle, in kilometres on a sphere of radius 6371.0088. Coordinates are latitude, from -90 to 90, and
     * longitude, in degrees. Members are exact for the unit vectors that are computed from them, which are the same on
     * every machine, and equal for equal places.
     */
    SPHERE
}
