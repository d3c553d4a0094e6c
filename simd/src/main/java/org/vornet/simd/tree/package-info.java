/** The kernels of the k-d tree: in doubles for a ranking, and in floats for a clear winner or a packet of queries. */
@NullMarked
package org.vornet.simd.tree;

import org.jspecify.annotations.NullMarked;
