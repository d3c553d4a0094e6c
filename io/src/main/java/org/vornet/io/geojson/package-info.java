/** GeoJSON: points as a table, and polygons as a clip, which may also be WKT. */
@NullMarked
package org.vornet.io.geojson;

import org.jspecify.annotations.NullMarked;
