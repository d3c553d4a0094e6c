/** Reads NumPy's .npy arrays. */
@NullMarked
package org.vornet.io.npy;

import org.jspecify.annotations.NullMarked;
