/** The sweep: every neuron of the network, on the vector unit. */
@NullMarked
package org.vornet.simd.sweep;

import org.jspecify.annotations.NullMarked;
