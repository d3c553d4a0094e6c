/** The tree's vector kernels, which take a packet of neighbouring queries at once. Internal to Vornet. */
@NullMarked
package org.vornet.simd.packet;

import org.jspecify.annotations.NullMarked;
