package org.vornet.model;

/** How a model finds members. All strategies give the same answers, and differ in speed alone. */
public enum Strategy {
    /** The paper's network, neuron by neuron: n(n-1)d operations a query. */
    NETWORK,
    /** Every neuron of that network, on the vector unit. */
    SWEEP,
    /** The same function factored into n scores, on the vector unit. */
    SCAN,
    /** A k-d tree with vector leaves: about log n operations a query where the data's own dimension is low. */
    TREE,
    /** Whichever of {@link #SCAN} and {@link #TREE} is expected to be faster on the sites at hand. */
    AUTO
}
