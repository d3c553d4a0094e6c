package org.vornet.model;

/**
 * How axes in different units are made comparable. Each coordinate x becomes the double (x - offset) / divisor, and
 * members are exact for those doubles. Distances are then in scaled units. An axis on which all sites agree has divisor 1.
 */
public enum Scale {
    /** Coordinates are used as they are. */
    NONE,
    /** The offset is the sites' least coordinate, and the divisor their range. */
    RANGE,
    /** The offset is the sites' mean, and the divisor their standard deviation (over n, not n - 1). */
    STD
}
