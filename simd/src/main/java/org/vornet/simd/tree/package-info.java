/** The tree's vector kernels, for one query and for a packet of neighbouring ones. Internal to Vornet. */
@NullMarked
package org.vornet.simd.tree;

import org.jspecify.annotations.NullMarked;
