package org.vornet.core;

/**
 * How the values of a tie's members become one value. With one member, every rule gives that member's value. For the k
 * nearest, a tie is more than k members, and the sum, mean and vote apply to all of them.
 */
public enum TieRule {
    /** The lowest row's value; for the k nearest, that of the first k members. */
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
