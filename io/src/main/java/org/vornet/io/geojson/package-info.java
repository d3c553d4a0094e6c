/** Reads clips, and writes cells, as GeoJSON. */
@NullMarked
package org.vornet.io.geojson;

import org.jspecify.annotations.NullMarked;
