/** The scan: the network in its factored form, with the work that bounds rule out skipped. */
@NullMarked
package org.vornet.simd.scan;

import org.jspecify.annotations.NullMarked;
