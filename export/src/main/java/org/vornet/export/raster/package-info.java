/**
 * Writes rasters in the formats of GIS programs, pixel by pixel as they are evaluated. NGA's TIFF library 3.0.0 is not used
 * because it holds the whole image, which is 800 MB for 10,000 by 10,000 pixels.
 */
@NullMarked
package org.vornet.export.raster;

import org.jspecify.annotations.NullMarked;
