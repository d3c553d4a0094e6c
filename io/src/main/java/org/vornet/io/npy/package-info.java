/** Arrays of numbers: NumPy's .npy, and the .fvecs, .bvecs and .ivecs of public benchmarks. */
@NullMarked
package org.vornet.io.npy;

import org.jspecify.annotations.NullMarked;
