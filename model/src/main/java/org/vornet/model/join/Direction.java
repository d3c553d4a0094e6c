package org.vornet.model.join;

/** Which samples on a line may answer a query. */
public enum Direction {
    /** Those at or before it. */
    BACKWARD,
    /** Those at or after it. */
    FORWARD,
    /** All. */
    NEAREST
}
