/** The kernels of the k-d tree: for one query in doubles, and for a packet of queries in floats. */
@NullMarked
package org.vornet.simd.tree;

import org.jspecify.annotations.NullMarked;
