/** Writes a network as an ONNX graph. */
@NullMarked
package org.vornet.io.onnx;

import org.jspecify.annotations.NullMarked;
