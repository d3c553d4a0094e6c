/** Writes a network as an ONNX graph. */
@NullMarked
package org.vornet.export.onnx;

import org.jspecify.annotations.NullMarked;
