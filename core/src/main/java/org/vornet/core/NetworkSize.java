package org.vornet.core;

/**
 * The size of a network's hidden layers. Every form adds the same output layer: for each value column, one neuron with
 * a weight for each site.
 *
 * @param firstLayer the neurons that read the query
 * @param neurons all hidden neurons, those of the first layer included
 * @param weights the connections into hidden neurons; thresholds are not counted
 */
public record NetworkSize(long firstLayer, long neurons, long weights) {}
