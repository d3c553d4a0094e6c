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
    SPHERE,
    /**
     * By angle: 1 less the cosine, from 0 to 2. Members are exact for the numbers given, so positive multiples of a vector tie. A
     * zero vector is an invalid site or query, as one with a NaN is. It takes no scale.
     */
    COSINE,
    /**
     * By the inner product, the greatest first. The distance is minus the product, so a radius or a maximum distance may be
     * negative, and a site need not be nearest to itself. It takes no scale, and no inverse distances.
     */
    INNER_PRODUCT
}
