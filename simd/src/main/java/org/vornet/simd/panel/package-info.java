/** Sites as neurons in panels of floats: what the scan and the sweep share. */
@NullMarked
package org.vornet.simd.panel;

import org.jspecify.annotations.NullMarked;
