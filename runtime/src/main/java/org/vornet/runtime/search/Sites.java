package org.vornet.runtime.search;

/** Numbered sites, from wherever they are held. */
@FunctionalInterface
public interface Sites {
    /** Copies a site to the start of an array. */
    void site(int number, double[] into);
}
