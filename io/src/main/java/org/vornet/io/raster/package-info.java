/** Writes rasters in the formats of GIS programs. */
@NullMarked
package org.vornet.io.raster;

import org.jspecify.annotations.NullMarked;
