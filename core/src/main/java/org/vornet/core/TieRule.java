package org.vornet.core;

/** How the values of a query's members become one value. With one member, every rule gives that member's value. */
public enum TieRule {
    /** The lowest row's value. */
    FIRST,
    /** The paper's formula: the members' exact sum, rounded once. */
    SUM,
    /** The members' exact mean, rounded once. */
    MEAN,
    /** The most frequent value among the members; of equally frequent ones, the one met first. */
    VOTE,
    /** No value: a {@link TieException}. */
    ERROR;

    /** Returns whether the rule computes a new number, where the others pick a member. */
    public boolean isArithmetic() {
        return this == SUM || this == MEAN;
    }
}
