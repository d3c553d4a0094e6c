package org.vornet.model;

/** How the values of a query's first k members become one value. With one member, each gives that member's value. */
public enum Combine {
    /** Their exact mean, rounded once: the default for numbers. */
    MEAN,
    /** The most frequent value; of equally frequent ones, the nearest member's. It is the default for labels. */
    VOTE,
    /** Their exact sum, rounded once. */
    SUM
}
