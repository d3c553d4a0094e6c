package org.vornet.simd.scan;

/** The numbered points from which tiles are made: the sites in their frame, or their sketches. */
interface Cloud {
    /** Returns the number of coordinates of a point. */
    int axes();

    /** Returns on how many leading axes the gaps between points bound their distance. An inner product uses no gaps. */
    int splitAxes();

    /** Returns a site's distance from the frame's origin. Its point is of no use unless the frame holds that. */
    double reach(int number);

    /** Returns the distance between points whose given coordinates differ by 1 on one axis, or NaN if there is no such. */
    double unit();

    double get(int number, int axis);

    /** Writes a point to the start of an array. */
    void read(int number, double[] into);
}
