/** The vector kernels, their scalar twins, the sweep and the scan. Internal to Vornet: not an API for programs. */
@NullMarked
package org.vornet.simd;

import org.jspecify.annotations.NullMarked;
