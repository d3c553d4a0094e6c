/** Tables and arrays in and out, cells as GeoJSON and rasters, and networks as ONNX. */
@NullMarked
package org.vornet.io;

import org.jspecify.annotations.NullMarked;
